import {
  between,
  boxAt,
  boxHolds,
  distance,
  endOf,
  middleOf,
  pointAt,
  startOf,
  type Region,
  type Side,
} from "@lamiera/geometry";
import type { Point, Segment } from "@lamiera/model";
import { TOLERANCES } from "../sketch/tolerances";
import type { Loop } from "./loop";

export type Relation = { kind: "twin" | "apart" | "inside" } | { kind: "crosses" | "abuts"; at: Point };

/** Loops abut if they share so many mm at one end of a line, and this share of it; or a whole curve. */
const LEAST_SHARED = { length: 3, share: 0.1 };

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
  if (!sides.has("outside")) return { kind: "twin" };
  const along = (a: Loop, b: Loop): Segment | undefined =>
    a.segments.find((segment) => runsAlong(segment, b));
  const shared = sides.has("on") && (along(loop, other) ?? along(other, loop));
  return shared ? { kind: "abuts", at: middleOf(shared) } : { kind: "apart" };
}

/** Whether a good stretch of the segment lies on the loop. Curves that only touch it stay close for less long. */
function runsAlong(segment: Segment, { region, box }: Loop): boolean {
  const [from, to] = [startOf(segment), endOf(segment)];
  if (distance(from, to) < LEAST_SHARED.length) return false;
  const isOn = (share: number): boolean => {
    const point = pointAt(segment, share);
    return boxHolds(box, boxAt(point), TOLERANCES.gap) && region.isOn(point, TOLERANCES.gap);
  };
  const stretch = Math.max(LEAST_SHARED.share, LEAST_SHARED.length / distance(from, to));
  const reach = segment.kind === "line" ? stretch : 1;
  return [0, 1 - reach].some((start) => [0, 0.5, 1].every((step) => isOn(start + step * reach)));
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
