import { completeInColumns } from "./columns";
import { remainingCopies, type Nest } from "./nest";
import type { Run } from "./run";

/**
 * IGA (section 7.3.2): places the copies that `start` lacks, largest first, each in the orientation with
 * the best local evaluation. Those for which no time is left go in columns.
 */
export function completeGreedily(run: Run, start: Nest | undefined): Nest | undefined {
  let nest = start;
  for (const item of remainingCopies(run.problem.items, start)) {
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
