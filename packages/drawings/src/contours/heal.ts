import {
  compose,
  cross,
  distance,
  distanceToEdge,
  dot,
  endOf,
  magnitude,
  minus,
  moved,
  startOf,
  transformSegment,
  translation,
} from "@lamiera/geometry";
import type { Point, Segment } from "@lamiera/model";
import { TOLERANCES } from "../sketch/tolerances";

/** An end is moved by at most this share of the distance between the segment's ends; a wider gap gets a line. */
const MOST_STRETCH = 0.02;

/** The segments joined exactly end to start, and whole again where one line or arc was drawn in pieces. */
export function healed(given: readonly Segment[], closed: boolean): Segment[] {
  const segments = [...given];
  const bridges = new Map<number, Segment>();
  for (let i = 0; i < segments.length - (closed ? 0 : 1); i++) {
    const next = (i + 1) % segments.length;
    const [before, after] = [segments[i], segments[next]];
    const [from, to] = [endOf(before), startOf(after)];
    const gap = minus(to, from);
    if (magnitude(gap) <= TOLERANCES.noise) continue;
    const [costBefore, costAfter] = [costOfMoving(before, gap), costOfMoving(after, gap)];
    const corner = cornerOf(before, after, magnitude(gap));
    if (corner) {
      segments[i] = stretched(before, startOf(before), from, corner);
      segments[next] = stretched(after, endOf(after), to, corner);
    } else if (next === i && before.kind === "arc" && Math.abs(before.sweep) > 350) {
      segments[i] = { ...before, sweep: Math.sign(before.sweep) * 360 };
    } else if (Math.min(costBefore, costAfter) === Infinity) bridges.set(i, { kind: "line", from, to });
    else if (costBefore <= costAfter) segments[i] = stretched(before, startOf(before), from, to);
    else segments[next] = stretched(after, endOf(after), to, from);
  }
  const bridged =
    bridges.size > 0 ? segments.flatMap((segment, i) => [segment, bridges.get(i) ?? []].flat()) : segments;
  return merged(bridged, closed);
}

/** Where two lines that stop short of a corner, or overshoot it, were meant to meet. */
function cornerOf(a: Segment, b: Segment, gap: number): Point | undefined {
  if (a.kind !== "line" || b.kind !== "line") return undefined;
  const [along, onward] = [minus(a.to, a.from), minus(b.to, b.from)];
  if (Math.min(magnitude(along), magnitude(onward)) < 4 * gap) return undefined;
  const corner = moved(a.to, along, cross(minus(b.from, a.to), onward) / cross(along, onward));
  return distance(corner, a.to) <= 2 * gap ? corner : undefined;
}

/** Best is to lengthen a line, then to tilt one, and last to touch a curve. */
function costOfMoving(segment: Segment, gap: Point): number {
  const chord = minus(endOf(segment), startOf(segment));
  const stretch = magnitude(gap) / magnitude(chord);
  if (segment.kind !== "line") return stretch <= MOST_STRETCH ? 2 + stretch : Infinity;
  return stretch < 1 ? Math.abs(cross(chord, gap)) / (magnitude(chord) * magnitude(gap)) : Infinity;
}

/** The segment turned and scaled about its end `fixed`, so that its end `loose` comes to `target`. */
function stretched(segment: Segment, fixed: Point, loose: Point, target: Point): Segment {
  if (segment.kind === "line")
    return segment.from === fixed ? { ...segment, to: target } : { ...segment, from: target };
  const [was, is] = [minus(loose, fixed), minus(target, fixed)];
  const [cos, sin] = [dot(was, is) / dot(was, was), cross(was, is) / dot(was, was)];
  return transformSegment(
    segment,
    compose([cos, sin, -sin, cos, ...fixed], translation(-fixed[0], -fixed[1])),
  );
}

function merged(segments: Segment[], closed: boolean): Segment[] {
  const kept: Segment[] = [];
  for (const segment of segments) {
    const whole = kept.length > 0 && joined(kept[kept.length - 1], segment);
    if (whole) kept[kept.length - 1] = whole;
    else kept.push(segment);
  }
  const whole = closed && kept.length > 2 && joined(kept[kept.length - 1], kept[0]);
  return whole ? [whole, ...kept.slice(1, -1)] : kept;
}

/** The two as one, if they lie on one line or circle. A line that overshoots and comes back loses its spike. */
function joined(a: Segment, b: Segment): Segment | undefined {
  const { noise, snap } = TOLERANCES;
  if (a.kind === "line" && b.kind === "line") {
    const isStraight = distanceToEdge(a.to, a.from, b.to) <= noise;
    const isSpike =
      Math.min(distanceToEdge(b.to, a.from, a.to), distanceToEdge(a.from, b.from, b.to)) <= snap / 10;
    return (isStraight || isSpike) && distance(a.from, b.to) > noise ? { ...a, to: b.to } : undefined;
  }
  if (a.kind !== "arc" || b.kind !== "arc" || distance(a.center, b.center) > noise) return undefined;
  const sweep = a.sweep + b.sweep;
  if (Math.abs(Math.abs(sweep) - 360) < 1e-5) return { ...a, sweep: Math.sign(sweep) * 360 };
  return Math.abs(sweep) < 360 && a.sweep * b.sweep > 0 ? { ...a, sweep } : undefined;
}
