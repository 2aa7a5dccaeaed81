import type { Form } from "./problem";
import { TUNING } from "./tuning";

/** A position, with the value there of whatever is being made least. */
export interface Spot {
  x: number;
  y: number;
  cost: number;
}

/** Up to `count` of the cheapest spots, no two of them at the same position. */
export function bestDistinct(spots: Spot[], count: number, form: Form): Spot[] {
  const kept: Spot[] = [];
  for (const spot of spots.sort((a, b) => a.cost - b.cost)) {
    if (kept.length === count) break;
    if (!kept.some((other) => isSamePosition(spot, other, form))) kept.push(spot);
  }
  return kept;
}

function isSamePosition(a: Spot, b: Spot, { size }: Form): boolean {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y) < TUNING.samePosition * size;
}
