import { boundsOfSegments, endOf, isCircle, middleOf, ringOf, startOf } from "@lamiera/geometry";
import { groupBy, type Point, type Segment } from "@lamiera/model";
import type { Loop } from "../contours/loop";
import type { FoundPart } from "./nesting";

/** Coordinates are compared in steps of this many mm... */
const STEP = 0.005;
/** ...shifted by this share of a step, so that round numbers do not fall where rounding is in doubt. */
const SHIFT = 0.37;

/**
 * Groups parts that are the same but for where they lie: in name, contours, marks and texts. A turned or mirrored
 * copy stays a part of its own, since its grain or its face differs.
 */
export function groupIdentical(parts: FoundPart[]): FoundPart[][] {
  // Most parts differ in size or in the reach of their corners, which is far quicker to see.
  const alike = groupBy(
    parts,
    ({ outline, holes }) =>
      `${steps(outline.box.width)} ${steps(outline.box.height)} ${reachOf(outline)} ${holes.length}`,
  );
  const groups = [...alike.values()].flatMap((group) =>
    group.length > 1 ? [...groupBy(group, signatureOf).values()] : [group],
  );
  return groups.sort(([a], [b]) => a.outline.order - b.outline.order);
}

/** A sum over the contour's joints, which does not depend on where it starts. */
function reachOf({ segments, box }: Loop): number {
  return segments.reduce(
    (sum, segment) => sum + (isCircle(segment) ? 0 : steps(startOf(segment)[0] - box.x) ** 2),
    0,
  );
}

function steps(length: number): number {
  return Math.floor(length / STEP + SHIFT);
}

function signatureOf({ outline, holes, slits, marks, texts }: FoundPart): string {
  const spot = ([x, y]: Point): string => `${steps(x - outline.box.x)},${steps(y - outline.box.y)}`;
  const shape = (segment: Segment): string =>
    isCircle(segment)
      ? `${spot(segment.center)} r${steps(segment.radius)}`
      : `${[startOf(segment), endOf(segment)].map(spot).sort().join(" ")} ${bodyOf(segment).map(spot).sort().join(" ")}`;
  const curves = [outline, ...holes, ...slits, ...marks].flatMap(({ segments, pen }) =>
    segments.map((segment) => `${shape(segment)} ${pen.layer} ${pen.lineType} ${pen.colour}`),
  );
  const words = texts.map(({ text, at }) => `${spot(at)} ${text}`);

  return [outline.pen.name, ...curves.sort(), ...words.sort()].join("\n");
}

/** Points that, with its ends, pin the segment down. */
function bodyOf(segment: Segment): Point[] {
  if (segment.kind === "spline") return [middleOf(segment), ...segment.controlPoints];
  return segment.kind === "ellipse"
    ? [middleOf(segment), segment.center, ...ringOf(boundsOfSegments([segment]))]
    : [middleOf(segment)];
}
