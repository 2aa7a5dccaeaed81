/** Lines and arcs, which are all that a controller follows. Everything in this folder is in mm and radians. */
import {
  between,
  boxOfEdge,
  cross,
  distance,
  distanceToEdge,
  dot,
  mapPoint,
  minus,
  moved,
  type Matrix,
  type Point,
  type Rect,
} from "@lamiera/geometry";

export interface Edge {
  from: Point;
  to: Point;
  /** Positive anticlockwise, and half a turn at most. A line has 0, and its `center` and `radius` mean nothing. */
  sweep: number;
  center: Point;
  radius: number;
  length: number;
}

/** An arc that turns less than this is a line. */
const LEAST_SWEEP = 1e-7;

export function line(from: Point, to: Point): Edge {
  return { from, to, sweep: 0, center: from, radius: 0, length: distance(from, to) };
}

export function arcAbout(center: Point, from: Point, to: Point, sweep: number): Edge {
  const radius = distance(center, from);
  return { from, to, sweep, center, radius, length: radius * Math.abs(sweep) };
}

export function edgeBetween(from: Point, to: Point, sweep: number): Edge {
  if (Math.abs(sweep) < LEAST_SWEEP) return line(from, to);
  const center = moved(between(from, to), leftOf(minus(to, from)), 0.5 / Math.tan(sweep / 2));
  return arcAbout(center, from, to, sweep);
}

export function linesRound(ring: readonly Point[]): Edge[] {
  return ring.map((from, i) => line(from, ring[(i + 1) % ring.length]));
}

export function leftOf(vector: Point): Point {
  return [-vector[1], vector[0]];
}

/** From -π to π, positive if `b` points left of `a`. */
export function angleBetween(a: Point, b: Point): number {
  return Math.atan2(cross(a, b), dot(a, b));
}

export function turnedAbout(center: Point, point: Point, angle: number): Point {
  const x = point[0] - center[0];
  const y = point[1] - center[1];
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return [center[0] + x * cos - y * sin, center[1] + x * sin + y * cos];
}

export function pointAt(edge: Edge, share: number): Point {
  if (share <= 0 || share >= 1) return share <= 0 ? edge.from : edge.to;
  if (!edge.sweep) return between(edge.from, edge.to, share);
  return turnedAbout(edge.center, edge.from, share * edge.sweep);
}

/** The unit vector along the edge, at one of its points. */
export function headingAt({ from, to, sweep, center, radius, length }: Edge, point: Point): Point {
  if (!sweep) return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const scale = Math.sign(sweep) / radius;
  return [(center[1] - point[1]) * scale, (point[0] - center[0]) * scale];
}

/** How far the path turns left where `before` ends and `after` starts. */
export function turnBetween(before: Edge, after: Edge): number {
  return angleBetween(headingAt(before, before.to), headingAt(after, after.from));
}

/** Where a point lies along the edge's line or circle: 0 at its start, 1 at its end. */
export function shareOf({ from, to, sweep, center, length }: Edge, point: Point): number {
  if (!sweep) return dot(minus(point, from), minus(to, from)) / (length * length);
  const angle = Math.sign(sweep) * angleBetween(minus(from, center), minus(point, center));
  return (angle < Math.abs(sweep) / 2 - Math.PI ? angle + 2 * Math.PI : angle) / Math.abs(sweep);
}

export function sliceOf(edge: Edge, start: number, end: number): Edge {
  if (start <= 0 && end >= 1) return edge;
  const from = pointAt(edge, start);
  const to = pointAt(edge, end);
  return edge.sweep ? arcAbout(edge.center, from, to, (end - start) * edge.sweep) : line(from, to);
}

export function backwards(edges: readonly Edge[]): Edge[] {
  return edges.map((edge) => ({ ...edge, from: edge.to, to: edge.from, sweep: -edge.sweep })).reverse();
}

/** By a map that only turns and shifts. */
export function mapEdge(matrix: Matrix, { from, to, sweep, center, radius, length }: Edge): Edge {
  const start = mapPoint(matrix, from);
  return {
    from: start,
    to: mapPoint(matrix, to),
    sweep,
    center: sweep ? mapPoint(matrix, center) : start,
    radius,
    length,
  };
}

/** Whether the direction (x, y) from an arc's centre points at the arc. */
export function faces({ from, to, sweep, center }: Edge, x: number, y: number): boolean {
  return (
    sweep * ((from[0] - center[0]) * y - (from[1] - center[1]) * x) >= 0 &&
    sweep * ((to[1] - center[1]) * x - (to[0] - center[0]) * y) >= 0
  );
}

export function distanceTo(edge: Edge, point: Point): number {
  if (!edge.sweep) return distanceToEdge(point, edge.from, edge.to);
  const x = point[0] - edge.center[0];
  const y = point[1] - edge.center[1];
  if (faces(edge, x, y)) return Math.abs(Math.sqrt(x * x + y * y) - edge.radius);
  return Math.min(distance(point, edge.from), distance(point, edge.to));
}

export function boxOf(edge: Edge): Rect {
  return edge.sweep ? boxOfAll([edge]) : boxOfEdge(edge.from, edge.to);
}

export function boxOfAll(edges: readonly Edge[]): Rect {
  let left = Infinity;
  let bottom = Infinity;
  let right = -Infinity;
  let top = -Infinity;
  for (const edge of edges) {
    const { from, to, sweep, center, radius } = edge;
    left = Math.min(left, from[0], to[0]);
    bottom = Math.min(bottom, from[1], to[1]);
    right = Math.max(right, from[0], to[0]);
    top = Math.max(top, from[1], to[1]);
    if (!sweep) continue;
    if (faces(edge, -1, 0)) left = Math.min(left, center[0] - radius);
    if (faces(edge, 0, -1)) bottom = Math.min(bottom, center[1] - radius);
    if (faces(edge, 1, 0)) right = Math.max(right, center[0] + radius);
    if (faces(edge, 0, 1)) top = Math.max(top, center[1] + radius);
  }
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}

export function lengthOfAll(edges: readonly Edge[]): number {
  return edges.reduce((sum, { length }) => sum + length, 0);
}

/** Positive for a loop that runs anticlockwise. */
export function areaOf(loop: readonly Edge[]): number {
  let twice = 0;
  for (const { from, to, sweep, radius } of loop)
    twice += cross(minus(from, loop[0].from), minus(to, from)) + radius ** 2 * (sweep - Math.sin(sweep));
  return twice / 2;
}
