import type { EllipseSegment, Point, SplineSegment } from "../types";
import { direction, distanceToEdge, moved } from "../vector";

/** A control point in homogeneous coordinates: x and y are multiplied by the weight. */
export type Weighted = [x: number, y: number, weight: number];

/** A rational Bézier curve. It lies inside the convex hull of its control points. */
export type Bezier = Weighted[];

export function projected(point: Weighted): Point {
  return [point[0] / point[2], point[1] / point[2]];
}

function mix(a: Weighted, b: Weighted, t: number): Weighted {
  return [a[0] * (1 - t) + b[0] * t, a[1] * (1 - t) + b[1] * t, a[2] * (1 - t) + b[2] * t];
}

/** De Casteljau's algorithm. */
export function splitBezier(curve: Bezier, t: number): [Bezier, Bezier] {
  const before = [curve[0]];
  const after = curve.slice();
  for (let count = curve.length - 1; count > 0; count--) {
    for (let i = 0; i < count; i++) after[i] = mix(after[i], after[i + 1], t);
    before.push(after[0]);
  }
  return [before, after];
}

/** An upper bound on how far the curve strays from its chord. */
export function bulgeBound(curve: Bezier): number {
  const [from, to] = [projected(curve[0]), projected(curve[curve.length - 1])];
  let bound = 0;
  for (let i = 1; i < curve.length - 1; i++) {
    bound = Math.max(bound, distanceToEdge(projected(curve[i]), from, to));
  }
  return bound;
}

/** The indices of the knots at which a piece of the spline begins. */
export function spansOf({ degree, knots, controlPoints }: SplineSegment): number[] {
  const spans: number[] = [];
  for (let span = degree; span < controlPoints.length; span++) {
    if (knots[span + 1] > knots[span]) spans.push(span);
  }
  return spans;
}

/** One piece of a spline, by Boehm's knot insertion at both ends of its span. */
export function bezierOfSpan({ degree, knots, controlPoints, weights }: SplineSegment, span: number): Bezier {
  const first = span - degree;
  const points = controlPoints.slice(first, span + 1).map(([x, y], i): Weighted => {
    const weight = weights?.[first + i] ?? 1;
    return [x * weight, y * weight, weight];
  });
  const [low, high] = [knots[span], knots[span + 1]];
  for (let round = 1; round < degree; round++) {
    for (let i = 0; i < degree - round; i++) {
      const [left, right] = [knots[first + i + round], knots[span + i + 1]];
      points[i] = mix(points[i], points[i + 1], (low - left) / (right - left));
    }
  }
  for (let round = 1; round < degree; round++) {
    for (let i = degree; i > round; i--) {
      points[i] = mix(points[i - 1], points[i], (high - low) / (knots[span + i - round + 1] - low));
    }
  }
  return points;
}

export function pointOnEllipse({ center, major, ratio }: EllipseSegment, degrees: number, reach = 1): Point {
  const [cos, sin] = direction(degrees);
  return moved(moved(center, major, cos * reach), [-major[1], major[0]], sin * ratio * reach);
}

/** The same curve, exactly, in pieces. */
export function beziersOf(curve: EllipseSegment | SplineSegment): Bezier[] {
  if (curve.kind === "spline") return spansOf(curve).map((span) => bezierOfSpan(curve, span));
  const count = Math.max(1, Math.ceil(Math.abs(curve.sweep) / 90 - 1e-9));
  const step = curve.sweep / count;
  const [weight] = direction(step / 2);
  return Array.from({ length: count }, (_, i): Bezier => {
    const [x, y] = pointOnEllipse(curve, curve.start + (i + 0.5) * step, 1 / weight);
    return [
      [...pointOnEllipse(curve, curve.start + i * step), 1],
      [x * weight, y * weight, weight],
      [...pointOnEllipse(curve, curve.start + (i + 1) * step), 1],
    ];
  });
}
