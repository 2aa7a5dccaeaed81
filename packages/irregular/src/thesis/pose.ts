import type { StripShape } from "./strip";
import { TUNING } from "./tuning";

/** A position, with the value there of whatever is being made least. */
export interface RatedPose {
  x: number;
  y: number;
  cost: number;
}

/** Up to `count` of the cheapest poses, no two of them at the same position. */
export function bestDistinct(poses: RatedPose[], count: number, shape: StripShape): RatedPose[] {
  const kept: RatedPose[] = [];
  for (const pose of poses.sort((a, b) => a.cost - b.cost)) {
    if (kept.length === count) break;
    if (!kept.some((other) => isSamePosition(pose, other, shape))) kept.push(pose);
  }
  return kept;
}

function isSamePosition(a: RatedPose, b: RatedPose, { size }: StripShape): boolean {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y) < TUNING.samePosition * size;
}
