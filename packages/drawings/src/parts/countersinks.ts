import { distance, isCircle } from "@lamiera/geometry";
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
