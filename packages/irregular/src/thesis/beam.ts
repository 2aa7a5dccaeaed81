import { completeGreedily } from "./greedy";
import { remainingCopies, type StripDraft } from "./draft";
import type { StripSolver } from "./solver";
import { TUNING } from "./tuning";

/** What tells the two beam searches of section 7.3.3 apart. */
export interface BeamEvaluation {
  /** Whether the filter goes by area, which needs no placement, or by the local evaluation. */
  filtersByArea: boolean;
  /** The value by which the beam is selected, least first. */
  rate(solver: StripSolver, child: StripDraft): number;
}

/** IBS selects by the local evaluation. */
export const LOCAL: BeamEvaluation = { filtersByArea: true, rate: (_solver, child) => child.cost };

/** IBSGE selects by the length of a greedy completion, which is itself a plan. */
export const GLOBAL: BeamEvaluation = {
  filtersByArea: false,
  rate: (solver, child) => {
    const complete = completeGreedily(solver, solver.strip.parts, child) ?? child;
    solver.offer(complete);
    return complete.length;
  },
};

/** Algorithm 9 for the strip. Each child that passes the filter is one iteration. */
export async function beamSearch(
  solver: StripSolver,
  evaluation: BeamEvaluation,
  beamWidth: number,
): Promise<void> {
  const { strip, search } = solver;
  const copies = remainingCopies(strip.parts, undefined).length;
  const mostShapes = strip.parts.reduce((most, { shapes }) => Math.max(most, shapes.length), 0);
  const filterWidth = search.options.filterWidth ?? Math.min(copies, TUNING.filterPerRotation * mostShapes);

  let beam: (StripDraft | undefined)[] = [undefined];
  for (let depth = 0; depth < copies; depth++) {
    const level: { child: StripDraft; value: number }[] = [];
    for (const node of beam) {
      for (const child of childrenOf(solver, node, evaluation, filterWidth)) {
        if (search.budget.isSpent()) return;
        search.budget.spend();
        level.push({ child, value: evaluation.rate(solver, child) });
        if (child.copies === copies) solver.offer(child);
      }
    }
    if (level.length === 0) return;
    level.sort((a, b) => a.value - b.value);
    beam = level.slice(0, beamWidth).map(({ child }) => child);
    await search.exchange();
  }
  solver.widestBeam = Math.max(solver.widestBeam, beamWidth);
}

/** Branches on each remaining part and orientation, and filters. The copies of a part are alike, and branch once. */
function childrenOf(
  solver: StripSolver,
  node: StripDraft | undefined,
  evaluation: BeamEvaluation,
  filterWidth: number,
): StripDraft[] {
  const largestFirst = [...new Set(remainingCopies(solver.strip.parts, node))].flatMap(
    ({ shapes }) => shapes,
  );
  const children: StripDraft[] = [];
  for (const shape of evaluation.filtersByArea ? largestFirst.slice(0, filterWidth) : largestFirst) {
    if (solver.search.budget.isSpent()) break;
    children.push(solver.heuristic.place(node, shape));
  }
  return children.sort((a, b) => a.cost - b.cost).slice(0, filterWidth);
}

/** Algorithm 11: the beam widens by the square root of 2 until the budget is spent. Workers take the widths in turn. */
export async function doubleSearchEffort(solver: StripSolver, evaluation: BeamEvaluation): Promise<void> {
  const { budget, worker, workers } = solver.search;
  // One copy or none leaves nothing to search for.
  if (remainingCopies(solver.strip.parts, undefined).length < 2) return beamSearch(solver, evaluation, 1);
  for (let round = 0, width = 1; !budget.isSpent(); round++) {
    if (round % workers === worker) await beamSearch(solver, evaluation, width);
    width = Math.min(TUNING.widestBeam, Math.ceil(Math.SQRT2 * width));
  }
}
