import type { DrawingPath, EllipseSegment, Segment, SplineSegment } from "@lamiera/model";
import { Axis, type XY } from "../laser/edges";

/** An arc, or a span of a spline, gets at most 2 to this power of chords. One that needs more dwarfs its part. */
const MOST_HALVINGS = 13;

/** Points along a path, so close that the chords between them stay within `error` of it. */
export function pointsAlong({ segments }: DrawingPath, error: number): XY[] {
  return segments.flatMap((segment: Segment) => {
    if (segment.kind === "line") return [segment.from, segment.to];
    if (segment.kind === "spline") return alongSpline(segment, error);
    if (segment.kind === "ellipse") return alongEllipse(segment, error);
    return alongEllipse({ ...segment, kind: "ellipse", major: [segment.radius, 0], ratio: 1 }, error);
  });
}

/** A chord over a step of t radians strays by at most t * t / 8 of the longer half axis. */
function alongEllipse({ center, major: [x, y], ratio, start, sweep }: EllipseSegment, error: number): XY[] {
  const [first, turn] = [start % 360, sweep].map((degrees) => (degrees * Math.PI) / 180);
  const needed = Math.abs(turn) * Math.sqrt((Math.hypot(x, y) * Math.max(1, ratio)) / (8 * error));
  const steps = Math.min(Math.floor(needed) + 1, 2 ** MOST_HALVINGS);
  return Array.from({ length: steps + 1 }, (_, step) => {
    const angle = first + (turn * step) / steps;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle) * ratio];
    return [center[0] + cos * x - sin * y, center[1] + cos * y + sin * x];
  });
}

/** A stretch of a span lies in the hull of its Bézier points, so it is halved until they are near its chord. */
function alongSpline(spline: SplineSegment, error: number): XY[] {
  const { degree, knots, controlPoints } = spline;
  const points: XY[] = [];
  const add = (span: number, low: number, high: number, halvings: number): void => {
    const hull = Array.from({ length: degree + 1 }, (_, highs) =>
      blossom(spline, span, (round) => (round <= highs ? high : low)),
    );
    const chord = new Axis({ from: hull[0], to: hull[degree] });
    if (halvings < MOST_HALVINGS && hull.some((at) => chord.leastDistanceTo({ from: at, to: at }) > error)) {
      add(span, low, (low + high) / 2, halvings + 1);
      add(span, (low + high) / 2, high, halvings + 1);
    } else points.push(...(low === knots[span] ? [hull[0]] : []), hull[degree]);
  };
  for (let span = degree; span < controlPoints.length; span++) {
    if (knots[span] < knots[span + 1]) add(span, knots[span], knots[span + 1], 0);
  }
  return points;
}

/** De Boor's algorithm, with a parameter of its own in each round. */
function blossom(spline: SplineSegment, span: number, parameterOf: (round: number) => number): XY {
  const { degree, knots, controlPoints, weights } = spline;
  const first = span - degree;
  const points = controlPoints.slice(first, span + 1).map(([x, y], i) => {
    const weight = weights?.[first + i] ?? 1;
    return [x * weight, y * weight, weight];
  });
  for (let round = 1; round <= degree; round++) {
    for (let i = degree; i >= round; i--) {
      const share =
        (parameterOf(round) - knots[first + i]) / (knots[span + i + 1 - round] - knots[first + i]);
      for (let k = 0; k < 3; k++) points[i][k] = points[i - 1][k] * (1 - share) + points[i][k] * share;
    }
  }
  const [x, y, weight] = points[degree];
  return [x / weight, y / weight];
}
