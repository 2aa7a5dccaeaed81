import { boxAt, boxOfEdge } from "./box";
import { BoxIndex, type SearchMeter } from "./box-index";
import { rayCrosses } from "./polygon";
import type { Point, Rect, Ring } from "./types";
import { distanceToEdge, turn } from "./vector";

export type Side = "inside" | "on" | "outside";

/** A polygon with its edges indexed, so that a plate with thousands of holes is not walked once for each. */
export class Region {
  private readonly index: BoxIndex;

  constructor(
    readonly ring: Ring,
    meter?: SearchMeter,
  ) {
    const boxes = ring.map((_, i) => boxOfEdge(...this.edge(i)));
    this.index = new BoxIndex(boxes, meter);
  }

  edgesNear(box: Rect, reach = 0): [Point, Point][] {
    return this.index.meeting(box, reach).map((i) => this.edge(i));
  }

  /** By the even-odd rule, on a ray to the right. */
  contains(point: Point): boolean {
    const edges = this.edgesNear({ ...boxAt(point), width: Infinity });
    return edges.filter(([a, b]) => rayCrosses(point, a, b)).length % 2 === 1;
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
