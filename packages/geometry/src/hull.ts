import { signedArea } from "./polygon";
import type { Point, Ring } from "./types";
import { turn } from "./vector";

/** Counter-clockwise, by Andrew's monotone chain. Its points are the very objects given. */
export function convexHull(points: readonly Point[]): Ring {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const chain = (run: Point[]): Point[] => {
    const kept: Point[] = [];
    for (const point of run) {
      while (kept.length > 1 && turn(kept[kept.length - 2], kept[kept.length - 1], point) <= 0) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  return [...chain(sorted), ...chain(sorted.toReversed())];
}

/** The area of the largest stretch between a ring and one edge of its convex hull. */
export function largestPocket(ring: Ring): number {
  const onHull = new Set(convexHull(ring));
  const start = ring.findIndex((point) => onHull.has(point));
  let pocket = [ring[start]];
  let largest = 0;
  for (let i = 1; i <= ring.length; i++) {
    const point = ring[(start + i) % ring.length];
    pocket.push(point);
    if (!onHull.has(point)) continue;
    largest = Math.max(largest, Math.abs(signedArea(pocket)));
    pocket = [point];
  }
  return largest;
}

/** The rotations, in degrees, that lay the hull's longest edges along the x axis, longest first. */
export function restingAngles(hull: Ring, most: number): number[] {
  return hull
    .map(([x, y], i): Point => [hull[(i + 1) % hull.length][0] - x, hull[(i + 1) % hull.length][1] - y])
    .sort((a, b) => Math.hypot(...b) - Math.hypot(...a))
    .slice(0, most)
    .map(([dx, dy]) => (-Math.atan2(dy, dx) * 180) / Math.PI);
}
