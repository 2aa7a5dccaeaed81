import { partBounds } from "@lamiera/model";
import { completeInColumns } from "./columns";
import { remainingCopies, type StripDraft } from "./draft";
import type { StripPart } from "./strip";
import type { StripSolver } from "./solver";

/**
 * IGA (section 7.3.2): places the copies that `start` lacks in the given order, each in the orientation with
 * the best local evaluation. Those for which no time is left go in columns.
 */
export function completeGreedily(
  solver: StripSolver,
  order: readonly StripPart[],
  start: StripDraft | undefined,
): StripDraft | undefined {
  let draft = start;
  for (const part of remainingCopies(order, start)) {
    let best: StripDraft | undefined;
    for (const shape of part.shapes) {
      if (solver.search.budget.secondsLeft() <= 0) return completeInColumns(solver.strip, draft);
      const child = solver.heuristic.place(draft, shape);
      if (!best || child.cost < best.cost) best = child;
    }
    draft = best;
  }
  return draft;
}

/** Long parts are the hardest to fit late, so this order nests better than that by area. */
export function longestFirst(parts: readonly StripPart[]): StripPart[] {
  const lengths = parts.map((part) => partBounds(part)).map(({ width, height }) => Math.max(width, height));
  return parts.toSorted((a, b) => lengths[b.index] - lengths[a.index]);
}
