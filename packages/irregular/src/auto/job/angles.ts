/** The angles that geometry suggests for a part that may take any. All are in degrees, and none is mirrored. */
import {
  angleOf,
  applyPose,
  boundsOf,
  convexHull,
  distance,
  minus,
  normalAngle,
  restingAngles,
  signedArea,
  sizeOf,
  type Rect,
  type Ring,
} from "@lamiera/geometry";
import { fixedOn, isSheet, partsById, stocksOf, type LaserJob } from "@lamiera/model";
import { START_TUNING } from "../start/tuning";

const { angles: TUNED } = START_TUNING;

export type Size = Pick<Rect, "width" | "height">;

/** The kernel holds angles in millionths of a degree. */
export function tidyAngle(degrees: number): number {
  return Number(normalAngle(degrees).toFixed(6)) % 360;
}

export function boxAtAngle(ring: Ring, rotation: number): Rect {
  return boundsOf(applyPose(ring, { x: 0, y: 0, rotation }));
}

/** The directions, from 0 to 90, of the longest edges that are `leastLength` long and lie along no axis. */
export function slantsOf(rings: readonly Ring[], leastLength: number): number[] {
  const edges = rings.flatMap((ring) =>
    ring.map((point, i) => {
      const next = ring[(i + 1) % ring.length];
      return { length: distance(point, next), slant: normalAngle(angleOf(minus(next, point))) % 90 };
    }),
  );
  const slants = [0, 90];
  for (const { slant } of edges
    .filter(({ length }) => length >= leastLength)
    .sort((a, b) => b.length - a.length)) {
    if (slants.every((other) => Math.abs(other - slant) > TUNED.alike)) slants.push(slant);
    if (slants.length === 2 + TUNED.slants) break;
  }
  return slants.slice(2);
}

/** The slants of the long edges of offcuts, and of the copies that are fixed on the stock. */
export function stockSlants(job: LaserJob): number[] {
  const parts = partsById(job);
  const slants = stocksOf(job).flatMap((stock) => {
    const fixed = (fixedOn(stock)?.placements ?? []).map((pose) =>
      applyPose(parts.get(pose.part)?.outline ?? [], pose),
    );
    const border = isSheet(stock) ? [stock.outline ?? [], ...(stock.holes ?? [])] : [];
    return slantsOf(
      [...border, ...fixed],
      TUNED.longEdge * Math.min(stock.width, isSheet(stock) ? stock.height : Infinity),
    );
  });
  return slants.slice(0, TUNED.slants);
}

/** The rotations that lay the hull's longest edge along a slant, or across it. */
export function anglesAlong(hull: Ring, slant: number): number[] {
  const [resting] = restingAngles(hull, 1);
  return [0, 90, 180, 270].map((quarter) => resting + slant + quarter);
}

/** For a hull that is too long to stand upright in the room: the rotation at which it takes the least length. */
export function steepestAngle(hull: Ring, room: Size): number | undefined {
  const { width, height } = boundsOf(hull);
  if (Math.hypot(width, height) <= room.height) return undefined;
  const length = (angle: number): number => {
    const box = boxAtAngle(hull, angle);
    return box.height <= room.height && box.width <= room.width ? box.width : Infinity;
  };
  const angle = leastAngle(length);
  return length(angle) < Infinity ? angle : undefined;
}

/**
 * The rotations at which a hull may go into a hole as it is drawn: along the hole's longest edge, and along its
 * diagonal if it is too long for that. None if it cannot fit.
 */
export function anglesInHole(hull: Ring, hole: Ring, spacing: number): number[] {
  if (signedArea(hull) > Math.abs(signedArea(hole))) return [];
  const [level] = restingAngles(convexHull(hole), 1);
  const box = boxAtAngle(hole, level);
  const room = { width: box.width - 2 * spacing, height: box.height - 2 * spacing };
  if (Math.min(room.width, room.height) <= 0 || sizeOf(boundsOf(hull)) > Math.hypot(room.width, room.height))
    return [];
  const tightness = (angle: number): number => {
    const { width, height } = boxAtAngle(hull, angle);
    return Math.max(width / room.width, height / room.height);
  };
  const along = anglesAlong(hull, 0).filter((angle) => tightness(angle) <= 1 + 1e-9);
  if (along.length > 0) return along.map((angle) => angle - level);
  // Both diagonals, since the hole may be no rectangle.
  const diagonals = [0, 90].map((from) => leastAngle(tightness, anglesAlong(hull, from)[0], 90));
  return diagonals
    .filter((angle) => tightness(angle) <= 1)
    .flatMap((angle) => [angle - level, angle - level + 180]);
}

/** The angle in a span at which `measure` is least: by a scan, and then by ever smaller steps. */
function leastAngle(measure: (angle: number) => number, from = 0, span = 180): number {
  let best = { angle: from, value: Infinity };
  const consider = (angle: number): void => {
    const value = measure(tidyAngle(angle));
    if (value < best.value) best = { angle: tidyAngle(angle), value };
  };
  for (let angle = from; angle < from + span; angle += TUNED.scanStep) consider(angle);
  for (let step = TUNED.scanStep / 2; step > 5e-7; step /= 2)
    [best.angle - step, best.angle + step].forEach(consider);
  return best.angle;
}
