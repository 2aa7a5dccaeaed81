import {
  boxOfEdge,
  cross,
  distance,
  distanceToEdge,
  dot,
  magnitude,
  minus,
  moved,
  pointAt,
  shareAlong,
  spansOf,
} from "@lamiera/geometry";
import type { Point, Segment } from "@lamiera/model";
import { TOLERANCES } from "../sketch/tolerances";

/** A straight stand-in for a segment between two shares of its parameter. It finds places, and the curve fixes them. */
export interface Chord {
  from: Point;
  to: Point;
  start: number;
  end: number;
}

/** How far a curve may stray from its chords, in mm and as a share of a chord's length. */
export const SAG = { length: 0.01, share: 0.05 };
const MOST_HALVINGS = 9;

/** A slanted line is halved while its box is wider than this, in mm, so that the box holds little else. */
const SLANT = { width: 10, halvings: 4 };

const NEWTON = { rounds: 6, step: 1e-6 };

export function chordsOf(segment: Segment): Chord[] {
  const chords: Chord[] = [];
  const add = (chord: Chord, halvings: number): void => {
    const { from, to, start, end } = chord;
    const share = (start + end) / 2;
    const middle = pointAt(segment, share);
    const { width, height } = boxOfEdge(from, to);
    const isCoarse =
      segment.kind === "line"
        ? halvings < SLANT.halvings && Math.min(width, height) > SLANT.width
        : halvings < MOST_HALVINGS &&
          distanceToEdge(middle, from, to) > Math.min(SAG.length, SAG.share * distance(from, to) + 1e-5);
    if (!isCoarse) return void chords.push(chord);
    add({ from, to: middle, start, end: share }, halvings + 1);
    add({ from: middle, to, start: share, end }, halvings + 1);
  };
  const shares = firstShares(segment);
  const points = shares.map((share) => pointAt(segment, share));
  for (let i = 1; i < shares.length; i++)
    add({ from: points[i - 1], to: points[i], start: shares[i - 1], end: shares[i] }, 0);
  return chords;
}

/** Close enough together that no stretch between them can bend both ways unseen. */
function firstShares(segment: Segment): number[] {
  if (segment.kind === "line") return [0, 1];
  if (segment.kind !== "spline") return [0, 0.25, 0.5, 0.75, 1];
  const { degree, knots, controlPoints } = segment;
  const [low, range] = [knots[degree], knots[controlPoints.length] - knots[degree]];
  const within = (span: number): number[] =>
    Array.from(
      { length: degree + 1 },
      (_, i) => knots[span] + (i * (knots[span + 1] - knots[span])) / (degree + 1),
    );
  return [
    ...spansOf(segment)
      .flatMap(within)
      .map((knot) => (knot - low) / range),
    1,
  ];
}

function clamp(share: number): number {
  return share > 0 ? Math.min(share, 1) : 0;
}

function velocityAt(segment: Segment, share: number): Point {
  const [before, after] = [clamp(share - NEWTON.step), clamp(share + NEWTON.step)];
  return moved([0, 0], minus(pointAt(segment, after), pointAt(segment, before)), 1 / (after - before));
}

/** The place on the segment that is nearest to `point`, sought from the share `guess`. */
export function footOn(segment: Segment, point: Point, guess: number): { share: number; at: Point } {
  let share = segment.kind === "line" ? shareAlong(point, segment.from, segment.to) : guess;
  let at = pointAt(segment, share);
  for (let round = 0; segment.kind !== "line" && round < NEWTON.rounds; round++) {
    const velocity = velocityAt(segment, share);
    const next = clamp(share + dot(minus(point, at), velocity) / dot(velocity, velocity));
    const nearer = pointAt(segment, next);
    if (!(distance(nearer, point) < distance(at, point))) break;
    [share, at] = [next, nearer];
  }
  return { share, at };
}

/** The shares at which two segments cross, if these chords of theirs do. */
export function crossingOf(a: Segment, p: Chord, b: Segment, q: Chord): [number, number] | undefined {
  const solve = (offset: Point, u: Point, v: Point): Point => [
    cross(offset, v) / cross(u, v),
    cross(offset, u) / cross(u, v),
  ];
  const along = solve(minus(q.from, p.from), minus(p.to, p.from), minus(q.to, q.from));
  if (!along.every((share) => share >= -1e-9 && share <= 1 + 1e-9)) return undefined;
  let [s, t] = [clamp(p.start + along[0] * (p.end - p.start)), clamp(q.start + along[1] * (q.end - q.start))];
  let miss = minus(pointAt(b, t), pointAt(a, s));
  for (let round = 0; round < NEWTON.rounds && dot(miss, miss) > 1e-20; round++) {
    const [ds, dt] = solve(miss, velocityAt(a, s), velocityAt(b, t));
    const closer = minus(pointAt(b, clamp(t + dt)), pointAt(a, clamp(s + ds)));
    if (!(dot(closer, closer) < dot(miss, miss))) break;
    [s, t, miss] = [clamp(s + ds), clamp(t + dt), closer];
  }
  return [s, t];
}

/** The shares at which an arc and a line or another arc touch near these chords, as at a fillet whose ends run on. */
export function touchOf(a: Segment, p: Chord, b: Segment, q: Chord): [number, number] | undefined {
  const [arc, other] = a.kind === "arc" ? [a, b] : [b, a];
  if (arc.kind !== "arc" || (other.kind !== "arc" && other.kind !== "line")) return undefined;
  const toward = minus(other.kind === "arc" ? other.center : footOn(other, arc.center, 0).at, arc.center);
  if (magnitude(toward) <= TOLERANCES.gap) return undefined;
  for (const side of [1, -1]) {
    const point = moved(arc.center, toward, (side * arc.radius) / magnitude(toward));
    if ([p, q].some(({ from, to }) => distanceToEdge(point, from, to) > 2 * SAG.length)) continue;
    const feet = [footOn(a, point, p.start), footOn(b, point, q.start)];
    if (feet.every(({ at }) => distance(at, point) <= TOLERANCES.snap)) return [feet[0].share, feet[1].share];
  }
  return undefined;
}
