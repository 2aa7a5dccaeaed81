import { mapPoint, mapVector, type Matrix } from "../matrix";
import type { ArcSegment, EllipseSegment, Point, Segment } from "../types";
import { angleOf, cross, direction, dot, magnitude, moved, normalAngle } from "../vector";

/** Axes that differ by less than this share make a circle. */
const ROUND = 1e-7;

/** The image of a segment, exactly. Arcs stay arcs unless the map stretches them into ellipses. */
export function transformSegment(segment: Segment, matrix: Matrix): Segment {
  switch (segment.kind) {
    case "line":
      return { kind: "line", from: mapPoint(matrix, segment.from), to: mapPoint(matrix, segment.to) };
    case "spline":
      return { ...segment, controlPoints: segment.controlPoints.map((point) => mapPoint(matrix, point)) };
    case "arc":
    case "ellipse": {
      const [[x, y], ratio] =
        segment.kind === "arc" ? [[segment.radius, 0], 1] : [segment.major, segment.ratio];
      const [u, v] = [mapVector(matrix, [x, y]), mapVector(matrix, [-y * ratio, x * ratio])];
      return conicOf(mapPoint(matrix, segment.center), u, v, segment.start, segment.sweep);
    }
  }
}

/** The points `center + cos(t) u + sin(t) v`, restated on their principal axes. The ratio is at most 1. */
export function conicOf(
  center: Point,
  u: Point,
  v: Point,
  start: number,
  sweep: number,
): ArcSegment | EllipseSegment {
  const sense = cross(u, v) < 0 ? -1 : 1;
  const uneven: Point = [dot(u, u) - dot(v, v), 2 * dot(u, v)];
  if (magnitude(uneven) <= 2 * ROUND * dot(u, u)) {
    const first = normalAngle(angleOf(u) + sense * start);
    return { kind: "arc", center, radius: magnitude(u), start: first, sweep: sense * sweep };
  }
  const phase = angleOf(uneven) / 2;
  const [cos, sin] = direction(phase);
  const major = moved([u[0] * cos, u[1] * cos], v, sin);
  const ratio = Math.abs(cross(u, v)) / dot(major, major);
  return {
    kind: "ellipse",
    center,
    major,
    ratio,
    start: normalAngle(sense * (start - phase)),
    sweep: sense * sweep,
  };
}
