import { partBounds } from "@lamiera/model";
import { completeInColumns } from "./columns";
import { remainingCopies, type Nest } from "./nest";
import type { Item } from "./problem";
import type { Run } from "./run";

/**
 * IGA (section 7.3.2): places the copies that `start` lacks in the given order, each in the orientation with
 * the best local evaluation. Those for which no time is left go in columns.
 */
export function completeGreedily(
  run: Run,
  order: readonly Item[],
  start: Nest | undefined,
): Nest | undefined {
  let nest = start;
  for (const item of remainingCopies(order, start)) {
    let best: Nest | undefined;
    for (const form of item.forms) {
      if (run.search.budget.secondsLeft() <= 0) return completeInColumns(run.problem, nest);
      const child = run.heuristic.place(nest, form);
      if (!best || child.cost < best.cost) best = child;
    }
    nest = best;
  }
  return nest;
}

/** Long parts are the hardest to fit late, so this order nests better than that by area. */
export function longestFirst(items: readonly Item[]): Item[] {
  const lengths = items
    .map(({ part }) => partBounds(part))
    .map(({ width, height }) => Math.max(width, height));
  return items.toSorted((a, b) => lengths[b.index] - lengths[a.index]);
}
