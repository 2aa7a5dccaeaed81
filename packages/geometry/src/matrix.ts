import type { Point, Pose } from "./types";
import { direction } from "./vector";

/** An affine map in SVG's order: (x, y) goes to (a x + c y + e, b x + d y + f). */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

export function scaling(x: number, y = x): Matrix {
  return [x, 0, 0, y, 0, 0];
}

export function rotation(degrees: number): Matrix {
  const [cos, sin] = direction(degrees);
  return [cos, sin, -sin, cos, 0, 0];
}

/** The product: the last matrix acts first. */
export function compose(...matrices: Matrix[]): Matrix {
  return matrices.reduce((outer, [a, b, c, d, e, f]) => [
    ...mapVector(outer, [a, b]),
    ...mapVector(outer, [c, d]),
    ...mapPoint(outer, [e, f]),
  ]);
}

export function matrixOfPose(pose: Pose): Matrix {
  return compose(translation(pose.x, pose.y), rotation(pose.rotation), scaling(pose.mirrored ? -1 : 1, 1));
}

export function mapPoint(m: Matrix, point: Point): Point {
  return [m[0] * point[0] + m[2] * point[1] + m[4], m[1] * point[0] + m[3] * point[1] + m[5]];
}

export function mapVector(m: Matrix, [x, y]: Point): Point {
  return [m[0] * x + m[2] * y, m[1] * x + m[3] * y];
}

/** The factor by which areas grow; negative if the map mirrors. */
export function determinant(m: Matrix): number {
  return m[0] * m[3] - m[1] * m[2];
}

export function applyPose(points: readonly Point[], pose: Pose): Point[] {
  const [cos, sin] = direction(pose.rotation);
  const flip = pose.mirrored ? -1 : 1;
  return points.map(([x, y]) => [flip * x * cos - y * sin + pose.x, flip * x * sin + y * cos + pose.y]);
}
