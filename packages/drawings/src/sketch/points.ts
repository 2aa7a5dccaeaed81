import { sampleSegment, type Point, type Segment } from "@lamiera/geometry";
import type { Allowance } from "./limits";

/** Points along joined segments, from the first start to the last end. */
export function pointsAlong(segments: readonly Segment[], tolerance: number, allowance: Allowance): Point[] {
  const points: Point[] = [];
  for (const segment of segments) {
    const sampled = sampleSegment(segment, tolerance);
    allowance.spend("points", sampled.length - 1);
    for (let i = points.length > 0 ? 1 : 0; i < sampled.length; i++) points.push(sampled[i]);
  }
  return points;
}
