import {
  direction,
  normalAngle,
  type ArcSegment,
  type DrawingText,
  type EllipseSegment,
  type Point,
  type Segment,
} from "@lamiera/model";
import { determinant, mapPoint, mapVector, type Matrix } from "./matrix";
import { angleOf, cross, dot, magnitude, moved } from "./vector";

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

/** Letters are never mirrored: under a mirror, the text keeps its anchor and its line, and reads forwards. */
export function transformText(text: DrawingText, matrix: Matrix): DrawingText {
  const baseline = mapVector(matrix, direction(text.rotation));
  const area = determinant(matrix);
  return {
    ...text,
    at: mapPoint(matrix, text.at),
    height: (text.height * Math.abs(area)) / magnitude(baseline),
    rotation: normalAngle(angleOf(baseline) + (area < 0 ? 180 : 0)),
  };
}
