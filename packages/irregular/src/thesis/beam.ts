import { completeGreedily } from "./greedy";
import { remainingCopies, type Nest } from "./nest";
import type { Run } from "./run";
import { TUNING } from "./tuning";

/** What tells the two beam searches of section 7.3.3 apart. */
export interface Evaluation {
  /** Whether the filter goes by area, which needs no placement, or by the local evaluation. */
  filtersByArea: boolean;
  /** The value by which the beam is selected, least first. */
  rate(run: Run, child: Nest): number;
}

/** IBS selects by the local evaluation. */
export const LOCAL: Evaluation = { filtersByArea: true, rate: (_run, child) => child.cost };

/** IBSGE selects by the length of a greedy completion, which is itself a plan. */
export const GLOBAL: Evaluation = {
  filtersByArea: false,
  rate: (run, child) => {
    const complete = completeGreedily(run, run.problem.items, child) ?? child;
    run.offer(complete);
    return complete.length;
  },
};

/** Algorithm 9 for the strip. Each child that passes the filter is one iteration. */
export async function beamSearch(run: Run, evaluation: Evaluation, beamWidth: number): Promise<void> {
  const { problem, search } = run;
  const copies = remainingCopies(problem.items, undefined).length;
  const mostForms = problem.items.reduce((most, { forms }) => Math.max(most, forms.length), 0);
  const filterWidth = search.options.filterWidth ?? Math.min(copies, TUNING.filterPerRotation * mostForms);

  let beam: (Nest | undefined)[] = [undefined];
  for (let depth = 0; depth < copies; depth++) {
    const level: { child: Nest; value: number }[] = [];
    for (const node of beam) {
      for (const child of childrenOf(run, node, evaluation, filterWidth)) {
        if (search.budget.isSpent()) return;
        search.budget.spend();
        level.push({ child, value: evaluation.rate(run, child) });
        if (child.copies === copies) run.offer(child);
      }
    }
    if (level.length === 0) return;
    level.sort((a, b) => a.value - b.value);
    beam = level.slice(0, beamWidth).map(({ child }) => child);
    await search.exchange();
  }
  run.widestBeam = Math.max(run.widestBeam, beamWidth);
}

/** Branches on each remaining part and orientation, and filters. The copies of a part are alike, and branch once. */
function childrenOf(run: Run, node: Nest | undefined, evaluation: Evaluation, filterWidth: number): Nest[] {
  const largestFirst = [...new Set(remainingCopies(run.problem.items, node))].flatMap(({ forms }) => forms);
  const children: Nest[] = [];
  for (const form of evaluation.filtersByArea ? largestFirst.slice(0, filterWidth) : largestFirst) {
    if (run.search.budget.isSpent()) break;
    children.push(run.heuristic.place(node, form));
  }
  return children.sort((a, b) => a.cost - b.cost).slice(0, filterWidth);
}

/** Algorithm 11: the beam widens by the square root of 2 until the budget is spent. Workers take the widths in turn. */
export async function doubleSearchEffort(run: Run, evaluation: Evaluation): Promise<void> {
  const { budget, worker, workers } = run.search;
  // One copy or none leaves nothing to search for.
  if (remainingCopies(run.problem.items, undefined).length < 2) return beamSearch(run, evaluation, 1);
  for (let round = 0, width = 1; !budget.isSpent(); round++) {
    if (round % workers === worker) await beamSearch(run, evaluation, width);
    width = Math.min(TUNING.widestBeam, Math.ceil(Math.SQRT2 * width));
  }
}
