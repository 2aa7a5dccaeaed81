import type { ArcSegment, Point, Segment } from "../types";
import { DEGREES_PER_RADIAN } from "../vector";
import { beziersOf, bulgeBound, projected, splitBezier, type Bezier } from "./bezier";
import { pointOnArc } from "./segment";

/** Bounds on the work for one curve, whatever its size and the tolerance. */
const MOST_ARC_STEPS = 4096;
const MOST_HALVINGS = 10;

/** Points on the segment, both ends included, whose chords stay within `tolerance` of it. */
export function sampleSegment(segment: Segment, tolerance: number): Point[] {
  if (segment.kind === "line") return [segment.from, segment.to];
  if (segment.kind === "arc") return sampleArc(segment, tolerance);
  const points: Point[] = [];
  const add = (curve: Bezier, halvings: number): void => {
    if (halvings < MOST_HALVINGS && bulgeBound(curve) > tolerance) {
      for (const half of splitBezier(curve, 0.5)) add(half, halvings + 1);
    } else points.push(projected(curve[curve.length - 1]));
  };
  for (const curve of beziersOf(segment)) {
    if (points.length === 0) points.push(projected(curve[0]));
    add(curve, 0);
  }
  return points;
}

function sampleArc(arc: ArcSegment, tolerance: number): Point[] {
  const widest = 2 * Math.acos(Math.max(1 - tolerance / arc.radius, Math.SQRT1_2)) * DEGREES_PER_RADIAN;
  const steps = Math.min(Math.ceil(Math.abs(arc.sweep) / widest - 1e-9), MOST_ARC_STEPS) || 1;
  const points: Point[] = [];
  for (let i = 0; i <= steps; i++) points.push(pointOnArc(arc, arc.start + (arc.sweep * i) / steps));
  return points;
}
