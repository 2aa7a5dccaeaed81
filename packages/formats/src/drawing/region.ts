import { turn, type Point, type Rect, type Ring, type Segment } from "@lamiera/model";
import { distanceToEdge, sampleSegment } from "../curves";
import { boxAt, BoxIndex, boxOfEdge } from "./boxes";
import type { Allowance } from "./limits";

export type Side = "inside" | "on" | "outside";

/** Points along joined segments, from the first start to the last end. */
export function pointsAlong(segments: readonly Segment[], tolerance: number, allowance: Allowance): Point[] {
  const points: Point[] = [];
  for (const segment of segments) {
    const sampled = sampleSegment(segment, tolerance);
    allowance.spend("points", sampled.length - 1);
    for (let i = points.length > 0 ? 1 : 0; i < sampled.length; i++) points.push(sampled[i]);
  }
  return points;
}

/** A polygon with its edges indexed, so that a plate with thousands of holes is not walked once for each. */
export class Region {
  private readonly index: BoxIndex;

  constructor(
    readonly ring: Ring,
    allowance: Allowance,
  ) {
    const boxes = ring.map((_, i) => boxOfEdge(...this.edge(i)));
    this.index = new BoxIndex(boxes, allowance);
  }

  edgesNear(box: Rect, reach = 0): [Point, Point][] {
    return this.index.meeting(box, reach).map((i) => this.edge(i));
  }

  /** By the even-odd rule, on a ray to the right. */
  contains(point: Point): boolean {
    let inside = false;
    for (const [a, b] of this.edgesNear({ ...boxAt(point), width: Infinity })) {
      const rises = b[1] > point[1];
      if (a[1] > point[1] !== rises && turn(a, b, point) > 0 === rises) inside = !inside;
    }
    return inside;
  }

  isOn(point: Point, tolerance: number): boolean {
    return this.edgesNear(boxAt(point), tolerance).some(([a, b]) => distanceToEdge(point, a, b) <= tolerance);
  }

  sideOf(point: Point, tolerance: number): Side {
    return this.isOn(point, tolerance) ? "on" : this.contains(point) ? "inside" : "outside";
  }

  /** Where the line from `from` (0) to `to` (1) meets the boundary, in order, with its own two ends. */
  stopsAlong(from: Point, to: Point): number[] {
    const stops = [0, 1];
    for (const [a, b] of this.edgesNear(boxOfEdge(from, to))) {
      const [before, after] = [turn(a, b, from), turn(a, b, to)];
      if (before * after < 0 && turn(from, to, a) * turn(from, to, b) <= 0)
        stops.push(before / (before - after));
    }
    return stops.sort((a, b) => a - b);
  }

  private edge(i: number): [Point, Point] {
    return [this.ring[i], this.ring[(i + 1) % this.ring.length]];
  }
}
