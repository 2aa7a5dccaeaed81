import {
  applyPose,
  boundsOf,
  convexHull,
  restingAngles,
  signedArea,
  sizeOf,
  type Ring,
} from "@lamiera/geometry";
import type { Orientation } from "@lamiera/kernel";
import type { LaserPart } from "@lamiera/model";
import { START_TUNING } from "../start/tuning";
import { anglesAlong, anglesInHole, slantsOf, tidyAngle } from "./angles";
import { appendBetween } from "./orientations";

const { angles: TUNED } = START_TUNING;

interface OrientedPart extends LaserPart {
  families: number[];
  suggested: number[];
}

/**
 * Gives each part that turns freely the shapes that suit the job's other parts: those that go into their holes, that
 * rest on a long edge, and that lie along a long edge of a part whose angles are fixed. `hulls` are scaled.
 */
export function suggestShapes(
  shapes: Orientation[],
  parts: OrientedPart[],
  hulls: Ring[],
  spacing: number,
): void {
  const turning = parts.filter((part) => part.rotations === "any" && !part.sameGrain);
  if (turning.length === 0) return;
  const rotationsOf = ({ families: [family] }: OrientedPart): number[] =>
    shapes
      .slice(family, family + shapes[family].choices)
      .flatMap(({ mirrored, rotation }) => (mirrored ? [] : rotation))
      .slice(0, 4);
  const holes = parts
    .flatMap((host) => host.holes.map((ring) => ({ host, ring, area: Math.abs(signedArea(ring)) })))
    .sort((a, b) => b.area - a.area)
    .slice(0, TUNED.holes);
  const neighbours = parts
    .filter((part) => part.rotations !== "any")
    .map((part): Ring => applyPose(part.outline, { x: 0, y: 0, rotation: rotationsOf(part)[0] }));

  for (const part of turning) {
    const hull = convexHull(part.outline);
    const inHoles = holes
      .filter(({ host, area }) => host !== part && signedArea(hull) * START_TUNING.holes.largestRatio >= area)
      .flatMap(({ host, ring }) =>
        anglesInHole(hull, ring, spacing).flatMap((angle) => rotationsOf(host).map((turn) => angle + turn)),
      );
    const resting = restingAngles(hull, TUNED.restingEdges).flatMap((angle) =>
      [0, 90, 180, 270].map((quarter) => angle + quarter),
    );
    const alongside = slantsOf(neighbours, TUNED.longEdge * sizeOf(boundsOf(hull))).flatMap((slant) =>
      anglesAlong(hull, slant),
    );
    const angles = new Set([...inHoles, ...alongside, ...resting].map(tidyAngle));
    const [family] = part.families;
    part.suggested = appendBetween(
      shapes,
      family,
      hulls[shapes[family].body],
      [...angles].slice(0, TUNED.most),
    );
  }
}
