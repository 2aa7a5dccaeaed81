import { endOf, sampleSegment, startOf, type Point, type Segment } from "@lamiera/geometry";
import type { Allowance } from "./limits";
import type { Stroke } from "./sketch";

export function endsOf({ segments }: Stroke): Point[] {
  return [startOf(segments[0]), endOf(segments[segments.length - 1])];
}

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
