import {
  beziersOf,
  bulgeBound,
  cross,
  DEGREES_PER_RADIAN,
  distance,
  distanceToEdge,
  dot,
  isCircle,
  minus,
  monotonePieces,
  moved,
  pointOnArc,
  polar,
  projected,
  quadrantAngles,
  splitBezier,
  startOf,
  turn,
  type Bezier,
} from "@lamiera/geometry";
import type { ArcSegment, Point, Rect, Ring, Segment } from "@lamiera/model";
import type { Allowance } from "../sketch/limits";
import { TOLERANCES } from "../sketch/tolerances";

/** Bounds on the work for one curve, whatever its size and the tolerance. */
const MOST_ARC_STEPS = 6000;
const MOST_SPLITS = { ways: 8, depth: 4 };

/** In mm. A curve this near its chord needs no splitting, whichever way its control points run. */
const STRAIGHT = 1e-4;

/**
 * A polygon for a loop that has the material on its left. It leaves all the material on its left too, and lies within
 * `tolerance` of the loop: tangents stand for curves that bulge out of the material, and chords for those that bite
 * into it. There is a tangent at every extreme in x and y, so the polygon keeps to the loop's `box`.
 */
export function flatten(segments: Segment[], box: Rect, tolerance: number, allowance: Allowance): Ring {
  const ring: Ring = [];
  for (const segment of segments) {
    const before = ring.length;
    addSegment(ring, segment, tolerance);
    allowance.spend("points", ring.length - before);
  }
  const clamp = (value: number, low: number, range: number): number =>
    Math.min(Math.max(value, low), low + range);
  ring.forEach((point, i) => {
    const x = clamp(point[0], box.x, box.width);
    const y = clamp(point[1], box.y, box.height);
    if (x !== point[0] || y !== point[1]) ring[i] = [x, y];
  });
  return corners(ring);
}

/** From the segment's start up to, but without, its end. */
function addSegment(ring: Ring, segment: Segment, tolerance: number): void {
  if (segment.kind === "line") ring.push(segment.from);
  else if (segment.kind === "arc") (segment.sweep > 0 ? addTangents : addChords)(ring, segment, tolerance);
  else {
    for (const curve of beziersOf(segment)) {
      for (const piece of monotonePieces(curve)) addCover(ring, piece, tolerance, 0);
    }
  }
}

/** How many steps the sweep needs if the cosine of half a step must be at least `cosine`. */
function stepsFor(sweep: number, cosine: number): number {
  const widest = 2 * Math.acos(Math.max(cosine, Math.SQRT1_2)) * DEGREES_PER_RADIAN;
  return Math.max(1, Math.min(Math.ceil(Math.abs(sweep) / widest - 1e-9), MOST_ARC_STEPS));
}

function addTangents(ring: Ring, arc: ArcSegment, tolerance: number): void {
  const cosine = arc.radius / (arc.radius + tolerance);
  const around = (start: number, sweep: number, steps: number): void => {
    const step = sweep / steps;
    const reach = arc.radius / Math.cos(step / 2 / DEGREES_PER_RADIAN);
    for (let i = 0; i < steps; i++) ring.push(polar(arc.center, reach, start + step * (i + 0.5)));
  };
  // With a multiple of 12 sides, a disc has flats both on the axes and where its six neighbours touch it.
  if (isCircle(arc)) return around(0, 360, 12 * stepsFor(30, cosine));
  ring.push(startOf(arc));
  const angles = quadrantAngles(arc);
  for (let i = 1; i < angles.length; i++) {
    const sweep = angles[i] - angles[i - 1];
    around(angles[i - 1], sweep, stepsFor(sweep, cosine));
  }
}

function addChords(ring: Ring, arc: ArcSegment, tolerance: number): void {
  const cosine = 1 - tolerance / arc.radius;
  const [start, steps] = isCircle(arc)
    ? [0, 4 * stepsFor(90, cosine)]
    : [arc.start, stepsFor(arc.sweep, cosine)];
  for (let i = 0; i < steps; i++) ring.push(pointOnArc(arc, start + (arc.sweep * i) / steps));
}

/** A polyline to the right of the curve's control points, and so of the curve. */
function addCover(ring: Ring, curve: Bezier, tolerance: number, depth: number): void {
  const controls = curve.map(projected);
  const [from, to] = [controls[0], controls[controls.length - 1]];
  const hull = rightHull(controls);
  const apex = hull.length > 2 ? apexOf(hull, controls) : undefined;
  // The scan finds the hull only of points that advance along the chord, so any other curve is split.
  const advances = controls.every(
    (point, i) => dot(minus(point, controls[i && i - 1]), minus(to, from)) >= 0,
  );
  const error =
    !advances && bulgeBound(curve) > STRAIGHT
      ? Infinity
      : apex
        ? distanceToEdge(apex, from, to) - distanceToEdge(projected(splitBezier(curve, 0.5)[1][0]), from, to)
        : bulgeBound(curve) * (hull.length > 2 ? 2 : 1);
  if (!(error > tolerance) || depth === MOST_SPLITS.depth) {
    ring.push(...(apex ? [from, apex] : hull.slice(0, -1)));
    return;
  }

  // The error falls with the square of the number of pieces.
  let rest = curve;
  for (let ways = Math.min(Math.ceil(Math.sqrt(error / tolerance)), MOST_SPLITS.ways); ways > 1; ways--) {
    const [piece, after] = splitBezier(rest, 1 / ways);
    addCover(ring, piece, tolerance, depth + 1);
    rest = after;
  }
  addCover(ring, rest, tolerance, depth + 1);
}

/** The right-hand side of the convex hull of points that advance along a curve, by Graham's scan. */
function rightHull(points: Point[]): Point[] {
  const hull: Point[] = [];
  for (const point of points) {
    while (hull.length > 1 && turn(hull[hull.length - 2], hull[hull.length - 1], point) <= 0) hull.pop();
    hull.push(point);
  }
  return hull;
}

/** Where the hull's first and last edges meet, if the curve is convex and about as steep at one end as at the other. */
function apexOf(hull: Point[], controls: Point[]): Point | undefined {
  const [from, to] = [hull[0], hull[hull.length - 1]];
  if (controls.some((point) => turn(from, to, point) > 0)) return undefined;
  const [leaving, arriving] = [minus(hull[1], from), minus(to, hull[hull.length - 2])];
  const apex = moved(from, leaving, cross(minus(to, from), arriving) / cross(leaving, arriving));
  const [before, after] = [distance(from, apex), distance(apex, to)];
  const [near, far] = [Math.min(before, after), Math.max(before, after)];
  return cross(leaving, arriving) > 0 && far < 2 * near && far < distance(from, to) ? apex : undefined;
}

/** The ring without points that lie on the edge between their neighbours. */
function corners(ring: Ring): Ring {
  const isIdle = (a: Point, b: Point, c: Point): boolean => distanceToEdge(b, a, c) <= TOLERANCES.noise;
  const kept: Ring = [];
  for (const point of ring) {
    if (kept.length > 1 && isIdle(kept[kept.length - 2], kept[kept.length - 1], point)) kept.pop();
    kept.push(point);
  }
  if (kept.length > 3 && isIdle(kept[kept.length - 2], kept[kept.length - 1], kept[0])) kept.pop();
  return kept.length > 3 && isIdle(kept[kept.length - 1], kept[0], kept[1]) ? kept.slice(1) : kept;
}
