import type { Point, Ring, Shape } from "./types";
import { turn } from "./vector";

/** Positive for a counter-clockwise ring. Summed about its first point, so it stays exact far from the origin. */
export function signedArea(ring: readonly Point[]): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) twice += turn(ring[0], ring[i - 1], ring[i]);
  return twice / 2;
}

/** The outline's area less the holes'. */
export function netArea({ outline, holes }: Shape): number {
  return holes.reduce((net, hole) => net - Math.abs(signedArea(hole)), Math.abs(signedArea(outline)));
}

export const counterClockwise = (ring: Ring): Ring => (signedArea(ring) > 0 ? ring : ring.toReversed());
export const clockwise = (ring: Ring): Ring => (signedArea(ring) < 0 ? ring : ring.toReversed());

/** Whether a ray from the point to the right crosses the edge from `a` to `b`. */
export function rayCrosses(point: Point, a: Point, b: Point): boolean {
  const rises = b[1] > point[1];
  return a[1] > point[1] !== rises && turn(a, b, point) > 0 === rises;
}

/** By the even-odd rule. A point on the boundary may fall on either side. */
export function ringContains(ring: readonly Point[], point: Point): boolean {
  let inside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    if (rayCrosses(point, ring[j], ring[i])) inside = !inside;
  }
  return inside;
}
