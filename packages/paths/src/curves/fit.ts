import {
  between,
  beziersOf,
  bulgeBound,
  DEGREES_PER_RADIAN,
  distance,
  minus,
  moved,
  pointOnArc,
  projected,
  splitBezier,
  type Bezier,
  type Point,
  type Segment,
} from "@lamiera/geometry";
import { angleBetween, distanceTo, edgeBetween, leftOf, line, sliceOf, type Edge } from "./edge";
import { joined } from "./loops";

/** How far arcs may stray from the spline or ellipse that they stand for. */
export const FIT_TOLERANCE = 0.004;
/** A controller that works in single precision loses the centre of a flatter arc, so that becomes chords. */
const LARGEST_RADIUS = 50_000;
const CHORD_TOLERANCE = 0.001;
const [MOST_HALVINGS, PROBES] = [14, 12];

/** A drawing's path as lines and arcs that join exactly. */
export function edgesOf(segments: readonly Segment[], closed: boolean): Edge[] {
  return joined(segments.flatMap(fitted).flatMap(withoutFlatArcs), closed);
}

function fitted(segment: Segment): Edge[] {
  if (segment.kind === "line") return [line(segment.from, segment.to)];
  if (segment.kind !== "arc") return beziersOf(segment).flatMap((curve) => biarcs(curve, 0));
  const count = Math.abs(segment.sweep) > 180 ? 2 : 1;
  const step = segment.sweep / count;
  const at = (i: number): Point => pointOnArc(segment, segment.start + i * step);
  return Array.from({ length: count }, (_, i) => edgeBetween(at(i), at(i + 1), step / DEGREES_PER_RADIAN));
}

function withoutFlatArcs(edge: Edge): Edge[] {
  if (edge.radius <= LARGEST_RADIUS) return [edge];
  const count = Math.ceil(edge.length / Math.sqrt(8 * edge.radius * CHORD_TOLERANCE));
  return Array.from({ length: count }, (_, i) => {
    const { from, to } = sliceOf(edge, i / count, (i + 1) / count);
    return line(from, to);
  });
}

/** Pairs of arcs with equal chords, which keep the curve's tangents, so that the machine need not slow at the joints. */
function biarcs(curve: Bezier, halvings: number): Edge[] {
  const points = curve.map(projected);
  const [from, to] = [points[0], points[points.length - 1]];
  if (halvings === MOST_HALVINGS || bulgeBound(curve) <= CHORD_TOLERANCE) return [line(from, to)];
  const isApart = (end: Point) => (point: Point) => distance(point, end) > 1e-9;
  const leaving = minus(points.find(isApart(from)) ?? to, from);
  const arriving = minus(to, points.findLast(isApart(to)) ?? from);
  const chord = minus(to, from);
  const [first, second] = [angleBetween(leaving, chord), angleBetween(chord, arriving)];
  if (Math.max(Math.abs(first), Math.abs(second)) < 1 && isApart(from)(to)) {
    const joint = moved(between(from, to), leftOf(chord), -Math.tan((first + second) / 4) / 2);
    const pair = [
      edgeBetween(from, joint, 2 * angleBetween(leaving, minus(joint, from))),
      edgeBetween(joint, to, 2 * angleBetween(minus(to, joint), arriving)),
    ];
    if (follows(pair, curve)) return pair;
  }
  return splitBezier(curve, 0.5).flatMap((half) => biarcs(half, halvings + 1));
}

/** Between probes the curve may stray a little farther than at them. */
function follows(edges: Edge[], curve: Bezier): boolean {
  for (let probe = 1; probe < PROBES; probe++) {
    const point = projected(splitBezier(curve, probe / PROBES)[1][0]);
    if (edges.every((edge) => distanceTo(edge, point) > 0.8 * FIT_TOLERANCE)) return false;
  }
  return true;
}
