/** The verifier's own lines and arcs, in mm and radians. They owe nothing to the code that plans the paths. */
import type { Box } from "../boxes";
import type { XY } from "../laser/edges";
import { boxOfPoints } from "../laser/region";

/** A line, or with `arc` an arc. A positive `turn` runs anticlockwise from the angle `start`. */
export interface Curve {
  from: XY;
  to: XY;
  arc?: { x: number; y: number; radius: number; start: number; turn: number };
}

const [QUARTER, FULL] = [Math.PI / 2, 2 * Math.PI];

export function apart(a: XY, b: XY): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

export function arcOf(from: XY, to: XY, centre: XY, turn: number): Curve {
  const x = centre[0];
  const y = centre[1];
  return {
    from,
    to,
    arc: { x, y, radius: apart(from, centre), start: Math.atan2(from[1] - y, from[0] - x), turn },
  };
}

export function lengthOf({ from, to, arc }: Curve): number {
  return arc ? arc.radius * Math.abs(arc.turn) : apart(from, to);
}

/** From 0 at its start to 1 at its end. */
export function along({ from, to, arc }: Curve, t: number): XY {
  if (t === 0 || t === 1) return t ? to : from;
  if (!arc) return [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])];
  const angle = arc.start + t * arc.turn;
  return [arc.x + arc.radius * Math.cos(angle), arc.y + arc.radius * Math.sin(angle)];
}

/** The unit vector to the left. */
export function normalAt({ from, to, arc }: Curve, t: number): XY {
  if (arc) {
    const angle = arc.start + t * arc.turn;
    const sense = Math.sign(arc.turn);
    return [-sense * Math.cos(angle), -sense * Math.sin(angle)];
  }
  const length = apart(from, to);
  return [(from[1] - to[1]) / length, (to[0] - from[0]) / length];
}

/** The point at `by` to the left. */
export function beside(curve: Curve, t: number, by: number): XY {
  const point = along(curve, t);
  const normal = normalAt(curve, t);
  return [point[0] + by * normal[0], point[1] + by * normal[1]];
}

/** With `last` under `first`, it runs backwards. */
export function partOf(curve: Curve, first: number, last: number): Curve {
  const { arc } = curve;
  const ends = { from: along(curve, first), to: along(curve, last) };
  return arc
    ? { ...ends, arc: { ...arc, start: arc.start + first * arc.turn, turn: (last - first) * arc.turn } }
    : ends;
}

/** Where an arc's circle has this angle: over 1 if the arc does not reach it. */
function atAngle({ start, turn }: NonNullable<Curve["arc"]>, angle: number): number {
  const swept = Math.sign(turn) * (angle - start);
  return (swept - FULL * Math.floor(swept / FULL)) / Math.abs(turn);
}

export function nearestOn(curve: Curve, point: XY): number {
  const { from, to, arc } = curve;
  if (arc) {
    const t = atAngle(arc, Math.atan2(point[1] - arc.y, point[0] - arc.x));
    return t <= 1 ? t : Number(apart(point, to) < apart(point, from));
  }
  const x = to[0] - from[0];
  const y = to[1] - from[1];
  const t = ((point[0] - from[0]) * x + (point[1] - from[1]) * y) / (x * x + y * y);
  return t > 0 ? Math.min(t, 1) : 0;
}

export function distanceTo(curve: Curve, point: XY): number {
  return apart(point, along(curve, nearestOn(curve, point)));
}

/** Its ends, and between them where it turns back in x or y. */
export function extremesOf(curve: Curve): XY[] {
  const { from, to, arc } = curve;
  if (!arc) return [from, to];
  const points = [from];
  const step = QUARTER / Math.abs(arc.turn);
  for (let t = atAngle(arc, 0) % step; t < 1; t += step) points.push(along(curve, t));
  points.push(to);
  return points;
}

export function boxOf(curve: Curve): Box {
  return boxOfPoints(extremesOf(curve));
}

export function boxAt(point: XY, reach: number): Box {
  return { left: point[0] - reach, bottom: point[1] - reach, right: point[0] + reach, top: point[1] + reach };
}

/** Positive if the curves, closed by a line, run anticlockwise. */
export function areaOf(curves: readonly Curve[]): number {
  const [x, y] = curves[0].from;
  let twice = 0;
  for (const { from, to, arc } of curves) {
    twice += (from[0] - x) * (to[1] - y) - (from[1] - y) * (to[0] - x);
    if (arc) twice += arc.radius ** 2 * (arc.turn - Math.sin(arc.turn));
  }
  return twice / 2;
}

/** True only if the curves are at least `reach` apart, as most are, by a glance at their whole lines or circles. */
export function arePlainlyApart(a: Curve, b: Curve, reach: number): boolean {
  if (a.arc && b.arc) {
    const centres = apart([a.arc.x, a.arc.y], [b.arc.x, b.arc.y]);
    return (
      Math.max(Math.abs(a.arc.radius - b.arc.radius) - centres, centres - a.arc.radius - b.arc.radius) >=
      reach
    );
  }
  if (a.arc) return arePlainlyApart(b, a, reach);
  if (b.arc) {
    const centre: XY = [b.arc.x, b.arc.y];
    const farthest = Math.max(apart(a.from, centre), apart(a.to, centre));
    return Math.max(b.arc.radius - farthest, distanceTo(a, centre) - b.arc.radius) >= reach;
  }
  return isBeside(a, b, reach) || isBeside(b, a, reach);
}

/** Whether the line `a` is all on one side of the whole line `b`, by `reach` or more. */
function isBeside(a: Curve, b: Curve, reach: number): boolean {
  const normal = normalAt(b, 0);
  const first = (a.from[0] - b.from[0]) * normal[0] + (a.from[1] - b.from[1]) * normal[1];
  const second = (a.to[0] - b.from[0]) * normal[0] + (a.to[1] - b.from[1]) * normal[1];
  return Math.min(first, second) >= reach || Math.max(first, second) <= -reach;
}

/**
 * The places along `curve` among which it is nearest to `other`, in order. Its height above the other's line or circle
 * rises or falls steadily between the first that are found, so bisection finds each crossing, to `precision`.
 */
export function stopsAgainst(curve: Curve, other: Curve, precision: number): number[] {
  const { from, to, arc: circle } = other;
  const stops = [0, 1, nearestOn(curve, from), nearestOn(curve, to)];
  if (curve.arc) {
    const { arc } = curve;
    const angle = circle
      ? Math.atan2(circle.y - arc.y, circle.x - arc.x)
      : Math.atan2(to[0] - from[0], from[1] - to[1]);
    for (const t of [atAngle(arc, angle), atAngle(arc, angle + Math.PI)]) if (t < 1) stops.push(t);
  } else if (circle) stops.push(nearestOn(curve, [circle.x, circle.y]));
  stops.sort((a, b) => a - b);

  const all = [0];
  let wasAbove = isAbove(curve.from, other);
  for (const stop of stops) {
    let low = all[all.length - 1];
    let high = stop;
    if (high === low) continue;
    if (isAbove(along(curve, high), other) !== wasAbove) {
      for (let span = (high - low) * lengthOf(curve); span > precision; span /= 2) {
        if (isAbove(along(curve, (low + high) / 2), other) === wasAbove) low = (low + high) / 2;
        else high = (low + high) / 2;
      }
      all.push(low);
      wasAbove = !wasAbove;
    }
    all.push(stop);
  }
  return all;
}

/** Whether a point is left of a curve's whole line, or outside its circle. */
function isAbove(point: XY, { from, to, arc }: Curve): boolean {
  if (arc) return apart(point, [arc.x, arc.y]) > arc.radius;
  return (to[0] - from[0]) * (point[1] - from[1]) > (to[1] - from[1]) * (point[0] - from[0]);
}
