import { boundsOf } from "../box";
import type { ArcSegment, Point, Rect, Segment } from "../types";
import { between, DEGREES_PER_RADIAN, distance, turn } from "../vector";
import { beziersOf, projected, splitBezier, type Bezier } from "./bezier";
import { sampleSegment } from "./sample";
import { endOf, pointOnArc, startOf } from "./segment";

/** Lengths and areas of ellipses and splines are summed over chords that stray by this share of the curve's size. */
const CHORD_SHARE = 1e-3;

/** A Bézier piece is searched for its extremes in this many steps, each narrowed by this many bisections. */
const SCAN_STEPS = 16;
const BISECTIONS = 24;

/** The angles at which the arc starts, passes an axis, and ends, in its own order. */
export function quadrantAngles({ start, sweep }: ArcSegment): number[] {
  const sense = Math.sign(sweep);
  const angles = [start];
  const first = Math.floor((sense * start) / 90 + 1e-9) + 1;
  for (let axis = first; axis * 90 < sense * (start + sweep) - 1e-7; axis++) angles.push(sense * axis * 90);
  return [...angles, start + sweep];
}

/** The curve cut at its extremes in x and y, so that each piece lies in the box of its own two ends. */
export function monotonePieces(curve: Bezier): Bezier[] {
  const cuts = [...extremesOf(curve, 0), ...extremesOf(curve, 1)].sort((a, b) => a - b);
  const pieces: Bezier[] = [];
  let [rest, done] = [curve, 0];
  for (const t of cuts) {
    if (t - done < 1e-6 || t > 1 - 1e-6) continue;
    const [piece, after] = splitBezier(rest, (t - done) / (1 - done));
    pieces.push(piece);
    [rest, done] = [after, t];
  }
  return [...pieces, rest];
}

/** Where the coordinate turns back. The last two points of de Casteljau's algorithm give the tangent. */
function extremesOf(curve: Bezier, axis: 0 | 1): number[] {
  const steps = curve.slice(1).map((point, i) => point[axis] / point[2] - curve[i][axis] / curve[i][2]);
  if (steps.every((step) => step > -1e-10) || steps.every((step) => step < 1e-10)) return [];
  // The slope of a plain cubic is a quadratic, whose roots are taken in the form that does not cancel.
  if (steps.length === 3 && curve.every((point) => point[2] === curve[0][2])) {
    const [a, b, c] = [steps[0] - 2 * steps[1] + steps[2], steps[1] - steps[0], steps[0]];
    const q = -b - (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c);
    return [q / a, c / q].filter((t) => t > 0 && t < 1);
  }
  const [values, weights] = [curve.map(() => 0), curve.map(() => 0)];
  const rises = (t: number): boolean => {
    curve.forEach((point, i) => {
      values[i] = point[axis];
      weights[i] = point[2];
    });
    for (let count = curve.length - 1; count > 1; count--) {
      for (let i = 0; i < count; i++) {
        values[i] += t * (values[i + 1] - values[i]);
        weights[i] += t * (weights[i + 1] - weights[i]);
      }
    }
    return values[1] * weights[0] > values[0] * weights[1];
  };
  const extremes: number[] = [];
  let rising = rises(1e-6);
  for (let step = 1; step <= SCAN_STEPS; step++) {
    let [low, high] = [(step - 1) / SCAN_STEPS, Math.min(step / SCAN_STEPS, 1 - 1e-6)];
    if (rises(high) === rising) continue;
    for (let i = 0; i < BISECTIONS; i++) {
      if (rises((low + high) / 2) === rising) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    extremes.push(low);
    rising = !rising;
  }
  return extremes;
}

/** The exact bounding box of the curves. */
export function boundsOfSegments(segments: readonly Segment[]): Rect {
  const points: Point[] = [];
  for (const segment of segments) for (const point of extremePoints(segment)) points.push(point);
  return boundsOf(points);
}

function extremePoints(segment: Segment): Point[] {
  if (segment.kind === "line") return [segment.from, segment.to];
  if (segment.kind === "arc") return quadrantAngles(segment).map((angle) => pointOnArc(segment, angle));
  const pieces = beziersOf(segment).flatMap(monotonePieces);
  return pieces.flatMap((piece) => [projected(piece[0]), projected(piece[piece.length - 1])]);
}

/** A point in the middle of the segment, the same whichever way it runs. */
export function middleOf(segment: Segment): Point {
  if (segment.kind === "line") return between(segment.from, segment.to);
  if (segment.kind === "arc") return pointOnArc(segment, segment.start + segment.sweep / 2);
  const pieces = beziersOf(segment);
  const piece = pieces[pieces.length >> 1];
  return projected(pieces.length % 2 ? splitBezier(piece, 0.5)[1][0] : piece[0]);
}

/** Points along the segment, close enough together to measure it by. */
function finePoints(segment: Segment): Point[] {
  const { width, height } = boundsOf(
    segment.kind === "spline" ? segment.controlPoints : sampleSegment(segment, Infinity),
  );
  return sampleSegment(segment, CHORD_SHARE * (width + height));
}

export function lengthOf(segment: Segment): number {
  if (segment.kind === "line") return distance(segment.from, segment.to);
  if (segment.kind === "arc") return (segment.radius * Math.abs(segment.sweep)) / DEGREES_PER_RADIAN;
  return finePoints(segment).reduce((sum, point, i, all) => sum + distance(all[i && i - 1], point), 0);
}

/** The area inside segments that are joined into a loop; positive if they run counter-clockwise. */
export function areaOfLoop(segments: readonly Segment[]): number {
  const origin = startOf(segments[0]);
  let twice = 0;
  for (const segment of segments) {
    if (segment.kind === "arc") {
      const sweep = segment.sweep / DEGREES_PER_RADIAN;
      twice +=
        turn(origin, startOf(segment), endOf(segment)) + segment.radius ** 2 * (sweep - Math.sin(sweep));
    } else {
      const points = segment.kind === "line" ? [segment.from, segment.to] : finePoints(segment);
      for (let i = 1; i < points.length; i++) twice += turn(origin, points[i - 1], points[i]);
    }
  }
  return twice / 2;
}
