import type { ArcSegment, Point, Segment } from "../types";
import { direction, moved, normalAngle, polar } from "../vector";
import { bezierOfSpan, pointOnEllipse, projected, spansOf } from "./bezier";

/** Exact at right angles. */
export function pointOnArc({ center, radius }: ArcSegment, degrees: number): Point {
  return degrees % 90 === 0 ? moved(center, direction(degrees), radius) : polar(center, radius, degrees);
}

export function startOf(segment: Segment): Point {
  switch (segment.kind) {
    case "line":
      return segment.from;
    case "arc":
      return pointOnArc(segment, segment.start);
    case "ellipse":
      return pointOnEllipse(segment, segment.start);
    case "spline":
      return projected(bezierOfSpan(segment, spansOf(segment)[0] ?? segment.degree)[0]);
  }
}

export function endOf(segment: Segment): Point {
  switch (segment.kind) {
    case "line":
      return segment.to;
    case "arc":
      return pointOnArc(segment, segment.start + (segment.sweep % 360));
    case "ellipse":
      return pointOnEllipse(segment, segment.start + (segment.sweep % 360));
    case "spline":
      return projected(bezierOfSpan(segment, spansOf(segment).at(-1) ?? segment.degree)[segment.degree]);
  }
}

/** The same curve, run the other way. */
export function reversed(segment: Segment): Segment {
  switch (segment.kind) {
    case "line":
      return { kind: "line", from: segment.to, to: segment.from };
    case "arc":
    case "ellipse":
      return { ...segment, start: normalAngle(segment.start + (segment.sweep % 360)), sweep: -segment.sweep };
    case "spline": {
      const { knots, controlPoints, weights } = segment;
      const ends = knots[0] + knots[knots.length - 1];
      return {
        ...segment,
        knots: knots.map((knot) => ends - knot).reverse(),
        controlPoints: controlPoints.toReversed(),
        ...(weights && { weights: weights.toReversed() }),
      };
    }
  }
}

export function reversedPath(segments: readonly Segment[]): Segment[] {
  return segments.map(reversed).reverse();
}

export function isCircle(segment: Segment): segment is ArcSegment & { sweep: 360 | -360 } {
  return segment.kind === "arc" && Math.abs(segment.sweep) === 360;
}

/** Lines from point to point, and back to the first if `closed`. */
export function linesThrough(points: readonly Point[], closed: boolean): Segment[] {
  const starts = closed ? points : points.slice(0, -1);
  return starts.map((from, i) => ({ kind: "line", from, to: points[(i + 1) % points.length] }));
}
