import { grown, indexBoxes, type Box, type BoxSearch } from "../boxes";
import type { XY } from "../laser/edges";
import { boxOfPoints } from "../laser/region";
import {
  along,
  arePlainlyApart,
  boxAt,
  boxOf,
  distanceTo,
  extremesOf,
  lengthOf,
  nearestOn,
  partOf,
  stopsAgainst,
  type Curve,
} from "./curve";

/** In mm. Curves this near each other meet. */
const TOUCH = 1e-5;

/** Curves with an index. Where they close, they bound a region. */
export class Curves {
  private search?: BoxSearch;

  constructor(readonly all: Curve[]) {}

  get box(): Box {
    const points: XY[] = [];
    for (const curve of this.all) points.push(...extremesOf(curve));
    return boxOfPoints(points);
  }

  indexesIn(box: Box): number[] {
    this.search ??= indexBoxes(this.all.map(boxOf));
    return this.search(box);
  }

  /** The nearest curve, if any is within `reach`. */
  nearest(point: XY, reach: number): Curve | undefined {
    let found: Curve | undefined;
    for (const index of this.indexesIn(boxAt(point, reach))) {
      const distance = distanceTo(this.all[index], point);
      if (distance > reach) continue;
      reach = distance;
      found = this.all[index];
    }
    return found;
  }

  isWithin(point: XY, reach: number): boolean {
    return this.indexesIn(boxAt(point, reach)).some((index) => distanceTo(this.all[index], point) <= reach);
  }

  /** A point of `curve` that is nearer than `reach`. */
  pointWithin(curve: Curve, reach: number): XY | undefined {
    const middle = along(curve, 0.5);
    const beyond = lengthOf(curve) / 2 + reach;
    for (const other of reach > 0 ? this.around(curve, reach) : []) {
      if (arePlainlyApart(curve, other, reach) || distanceTo(other, middle) >= beyond) continue;
      for (const t of stopsAgainst(curve, other, reach / 4)) {
        const point = along(curve, t);
        if (distanceTo(other, point) < reach) return point;
      }
    }
    return undefined;
  }

  /** Whether all of `curve` lies on these, to `reach`. It can leave them only where one of them ends. */
  carry(curve: Curve, reach: number): boolean {
    const ends = this.around(curve, reach).flatMap(({ from, to }) => [from, to]);
    const stops = [0, 1, ...ends.map((end) => nearestOn(curve, end))].sort((a, b) => a - b);
    return stops.every((t, i) =>
      [t, (t + stops[i && i - 1]) / 2].every((share) => this.nearest(along(curve, share), reach)),
    );
  }

  /** `curve` in parts, none of which crosses any of these. */
  divide(curve: Curve): Curve[] {
    const stops = this.around(curve, TOUCH).flatMap((other) =>
      stopsAgainst(curve, other, TOUCH / 10).filter((t) => distanceTo(other, along(curve, t)) < TOUCH),
    );
    const sorted = [0, ...stops.sort((a, b) => a - b), 1];
    return sorted.slice(1).flatMap((t, i) => (t > sorted[i] ? partOf(curve, sorted[i], t) : []));
  }

  /** By the even-odd rule. Reliable for points off the curves. */
  contains([x, y]: XY): boolean {
    let inside = false;
    for (const index of this.indexesIn({ left: x, right: Infinity, bottom: y, top: y })) {
      const { arc } = this.all[index];
      const points = extremesOf(this.all[index]);
      for (let i = 1; i < points.length; i++) {
        const [[x0, y0], [x1, y1]] = [points[i - 1], points[i]];
        if (y0 > y === y1 > y) continue;
        const crossing = arc
          ? arc.x +
            Math.sign(arc.turn * (y1 - y0)) * Math.sqrt(Math.max(0, arc.radius ** 2 - (y - arc.y) ** 2))
          : x0 + ((x1 - x0) * (y - y0)) / (y1 - y0);
        if (crossing > x) inside = !inside;
      }
    }
    return inside;
  }

  /** A point of `curve` on the given side, and farther than `depth` from the boundary. */
  pointBeyond(curve: Curve, side: "inside" | "outside", depth: number): XY | undefined {
    return [curve.from, ...this.divide(curve).map((part) => along(part, 0.5)), curve.to].find(
      (point) => this.contains(point) === (side === "inside") && !this.nearest(point, depth),
    );
  }

  private around(curve: Curve, reach: number): Curve[] {
    return this.indexesIn(grown(boxOf(curve), reach)).map((index) => this.all[index]);
  }
}
