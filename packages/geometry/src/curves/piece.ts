import type { Point, Segment, SplineSegment } from "../types";
import { between, normalAngle } from "../vector";
import { projected, type Weighted } from "./bezier";
import { startOf } from "./segment";

/** The stretch of a segment between two shares of its parameter, exactly: 0 is its start, and 1 its end. */
export function pieceOf(segment: Segment, from: number, to: number): Segment {
  if (segment.kind === "spline") return pieceOfSpline(segment, from, to);
  if (segment.kind === "line")
    return { kind: "line", from: pointAt(segment, from), to: pointAt(segment, to) };
  const { start, sweep } = segment;
  return { ...segment, start: normalAngle(start + from * sweep), sweep: (to - from) * sweep };
}

/** The same curve with knots that pin it to its first and last control points, as every program expects. */
export function clamped(spline: SplineSegment): SplineSegment {
  return { ...pieceOfSpline(spline, 0, 1), ...(spline.closed && { closed: true }) };
}

/** The point at a share of the segment's parameter. */
export function pointAt(segment: Segment, share: number): Point {
  if (segment.kind === "line") return share === 1 ? segment.to : between(segment.from, segment.to, share);
  if (segment.kind !== "spline") return startOf(pieceOf(segment, share, 1));
  const knot = knotAt(segment, share);
  return projected(blossom(segment, spanAt(segment, knot), () => knot));
}

function knotAt({ degree, knots, controlPoints }: SplineSegment, share: number): number {
  const [low, high] = [knots[degree], knots[controlPoints.length]];
  return share === 1 ? high : low + share * (high - low);
}

/** The last span that begins at or before `knot`, and is not empty. */
function spanAt({ degree, knots, controlPoints: { length } }: SplineSegment, knot: number): number {
  let [low, high] = [degree, length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= knot && knots[middle] < knots[length]) low = middle;
    else high = middle;
  }
  return low;
}

/** De Boor's algorithm, with a knot of its own for each round. */
function blossom(spline: SplineSegment, span: number, knotOf: (round: number) => number): Weighted {
  const { degree, knots, controlPoints, weights } = spline;
  const first = span - degree;
  const points = controlPoints.slice(first, span + 1).map(([x, y], i): Weighted => {
    const weight = weights?.[first + i] ?? 1;
    return [x * weight, y * weight, weight];
  });
  for (let round = 1; round <= degree; round++) {
    for (let i = degree; i >= round; i--) {
      const t = (knotOf(round) - knots[first + i]) / (knots[span + i - round + 1] - knots[first + i]);
      for (let k = 0; k < 3; k++) points[i][k] = points[i - 1][k] * (1 - t) + points[i][k] * t;
    }
  }
  return points[degree];
}

/** Each control point is the blossom of the knots that follow it. */
function pieceOfSpline(spline: SplineSegment, from: number, to: number): SplineSegment {
  const { degree } = spline;
  const [low, high] = [knotAt(spline, from), knotAt(spline, to)];
  const noise = 1e-9 * (high - low);
  const inner = spline.knots
    .slice(spanAt(spline, low), spanAt(spline, high) + 1)
    .filter((knot) => knot > low + noise && knot < high - noise);
  const knots = [...Array<number>(degree + 1).fill(low), ...inner, ...Array<number>(degree + 1).fill(high)];
  const points = knots.slice(degree + 1).map((_, i) => {
    const next = knots.slice(i + 1, i + degree + 2).find((knot) => knot > knots[i]) ?? high;
    return blossom(spline, spanAt(spline, (knots[i] + next) / 2), (round) => knots[i + round]);
  });
  return {
    kind: "spline",
    degree,
    knots,
    controlPoints: points.map(projected),
    ...(spline.weights && { weights: points.map((point) => point[2]) }),
  };
}
