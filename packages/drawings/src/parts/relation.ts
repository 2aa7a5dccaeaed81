import { between, distance, type Region, type Side } from "@lamiera/geometry";
import type { Point } from "@lamiera/model";
import type { Loop } from "../contours/loop";

export type Relation = { kind: "twin" | "apart" | "inside" } | { kind: "crosses"; at: Point };

/** How `loop` lies to `other`, which is at least as large. Loops that only touch do not cross. */
export function relationOf(loop: Loop, other: Loop): Relation {
  const { region } = other;
  if (region.edgesNear(loop.box, other.tolerance).length === 0) {
    return region.contains(loop.start) ? { kind: "inside" } : { kind: "apart" };
  }
  const sides = new Set<Side>();
  for (const { side, at } of sidesAlong([...loop.region.ring, loop.region.ring[0]], region, loop.tolerance)) {
    sides.add(side);
    if (sides.has("inside") && sides.has("outside")) return { kind: "crosses", at };
  }
  if (sides.has("inside")) return { kind: "inside" };
  return { kind: sides.has("outside") ? "apart" : "twin" };
}

/**
 * The side of the region on which each corner of a polyline lies, and each stretch between corners and crossings.
 * `at` is the last place before it where the polyline met the boundary.
 */
export function* sidesAlong(
  points: Point[],
  region: Region,
  tolerance: number,
): Generator<{ side: Side; at: Point }> {
  let at = points[0];
  yield { side: region.sideOf(at, tolerance), at };
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1], points[i]];
    const stops = region.stopsAlong(from, to);
    for (let stop = 1; stop < stops.length; stop++) {
      if (stop > 1) at = between(from, to, stops[stop - 1]);
      if (distance(from, to) < tolerance) continue;
      yield { side: region.sideOf(between(from, to, (stops[stop - 1] + stops[stop]) / 2), tolerance), at };
    }
    const side = region.sideOf(to, tolerance);
    if (side === "on") at = to;
    yield { side, at };
  }
}
