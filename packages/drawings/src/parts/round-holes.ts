import { boxAt, BoxIndex, distance, endOf, isCircle, startOf } from "@lamiera/geometry";
import type { Loop } from "../contours/loop";
import type { Stroke } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";
import type { Branch } from "./tree";

/** A plain disc in the very middle of a small round hole: CAD programs export both edges of a countersink or counterbore. */
export function isCountersunk({ loop, parent, children }: Branch): boolean {
  if (!parent || children.length > 0 || parent.children.length > 1) return false;
  const [[inner], [outer]] = [loop.segments, parent.loop.segments];
  return (
    isCircle(inner) &&
    isCircle(outer) &&
    distance(inner.center, outer.center) <= loop.tolerance &&
    2 * outer.radius <= TOLERANCES.countersinkDiameter &&
    inner.radius >= TOLERANCES.countersinkShare * outer.radius
  );
}

/**
 * The straight lines that start at the very centre of a round hole and leave it: they point at it, for a note. So do
 * the other lines of their layer, if it has no contour.
 */
export function callOutsAmong(open: Stroke[], loops: Loop[]): Set<Stroke> {
  const circles = open.length > 0 ? loops.map(({ segments }) => segments[0]).filter(isCircle) : [];
  const index = new BoxIndex(circles.map(({ center }) => boxAt(center)));
  const pointers = open.filter(({ segments }) => {
    if (segments.some(({ kind }) => kind !== "line")) return false;
    const ends = [startOf(segments[0]), endOf(segments[segments.length - 1])];
    return ends.some((end, i) =>
      index.nearest(end, 1, TOLERANCES.gap).some((k) => distance(end, ends[1 - i]) > circles[k].radius),
    );
  });
  const layers = new Set(pointers.map(({ pen }) => pen.layer));
  for (const { pen } of loops) layers.delete(pen.layer);
  return new Set([...pointers, ...open.filter(({ pen }) => layers.has(pen.layer))]);
}
