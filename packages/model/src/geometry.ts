export type Point = [x: number, y: number];

/** A closed polygon in either direction. The first point is not repeated at the end. */
export type Ring = Point[];

/** An axis-aligned rectangle by its lower-left corner. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Negate x if `mirrored`, rotate counter-clockwise about the origin by `rotation` degrees, then add `x`, `y`. */
export interface Pose {
  x: number;
  y: number;
  rotation: number;
  mirrored?: boolean;
}

/** Positive for a counter-clockwise ring. Summed about its first point, so it stays exact far from the origin. */
export function signedArea(ring: readonly Point[]): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) twice += turn(ring[0], ring[i - 1], ring[i]);
  return twice / 2;
}

/** Twice the signed area of a triangle: positive when `c` lies left of the line from `a` to `b`. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

export function boundsOf(points: readonly Point[]): Rect {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}

/** The corners, counter-clockwise from the lower left. */
export function ringOf({ x, y, width, height }: Rect): Ring {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

/** By the even-odd rule. A point on the boundary may fall on either side. */
export function ringContains(ring: readonly Point[], [x, y]: Point): boolean {
  let inside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const [a, b] = [ring[j], ring[i]];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0])) inside = !inside;
  }
  return inside;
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

export function applyPose(points: readonly Point[], pose: Pose): Point[] {
  const [cos, sin] = direction(pose.rotation);
  const flip = pose.mirrored ? -1 : 1;
  return points.map(([x, y]) => [flip * x * cos - y * sin + pose.x, flip * x * sin + y * cos + pose.y]);
}
