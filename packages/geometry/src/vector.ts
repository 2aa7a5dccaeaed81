import { orient2d } from "robust-predicates";
import type { Point } from "./types";

export const DEGREES_PER_RADIAN = 180 / Math.PI;

export function minus(a: Point, b: Point): Point {
  return [a[0] - b[0], a[1] - b[1]];
}

/** `from` plus `times` the vector `by`. */
export function moved(from: Point, by: Point, times = 1): Point {
  return [from[0] + times * by[0], from[1] + times * by[1]];
}

/** The point at `radius` from `center`, in the direction `degrees`. */
export function polar(center: Point, radius: number, degrees: number): Point {
  const angle = degrees / DEGREES_PER_RADIAN;
  return [center[0] + radius * Math.cos(angle), center[1] + radius * Math.sin(angle)];
}

export function between(a: Point, b: Point, share = 0.5): Point {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

export function dot(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1];
}

export function cross(a: Point, b: Point): number {
  return a[0] * b[1] - a[1] * b[0];
}

export function magnitude(vector: Point): number {
  return Math.sqrt(dot(vector, vector));
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/** In degrees, from -180 to 180. */
export function angleOf([x, y]: Point): number {
  return Math.atan2(y, x) * DEGREES_PER_RADIAN;
}

/** Where the point nearest to `point` lies on the edge from `a` to `b`: 0 at `a`, 1 at `b`. */
export function shareAlong(point: Point, a: Point, b: Point): number {
  const x = b[0] - a[0];
  const y = b[1] - a[1];
  const share = ((point[0] - a[0]) * x + (point[1] - a[1]) * y) / (x * x + y * y);
  return share > 0 ? Math.min(share, 1) : 0;
}

export function distanceToEdge(point: Point, a: Point, b: Point): number {
  return distance(point, between(a, b, shareAlong(point, a, b)));
}

/** Twice the signed area of a triangle: positive when `c` lies left of the line from `a` to `b`. Its sign is exact. */
export function turn(a: Point, b: Point, c: Point): number {
  return orient2d(c[0], c[1], b[0], b[1], a[0], a[1]);
}

/** The same direction in [0, 360). */
export function normalAngle(degrees: number): number {
  const rest = degrees % 360;
  return rest < 0 ? (rest + 360) % 360 : Math.abs(rest);
}

/** Cosine and sine, exact at right angles. */
export function direction(degrees: number): Point {
  const quarter = normalAngle(degrees) / 90;
  if (Number.isInteger(quarter)) return [[1, 0, -1, 0][quarter], [0, 1, 0, -1][quarter]];
  return [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
}
