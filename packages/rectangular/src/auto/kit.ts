import { fixedOn, runAlone, type Budget, type Method, type PunchingJob } from "@lamiera/model";
import { gcd } from "../core/grid-job";
import type { Incumbent } from "../core/incumbent";
import { countCopies } from "../core/score";
import { fromSolution } from "../core/solution";
import type { GridDraft, GridLayout } from "../core/types";
import { TUNING } from "../tuning";

/**
 * Where the quantities have a common factor: the plan that `method` makes of one kit, cut as many times. So a multiple
 * of an order starts from the smaller plan repeated. Hard precedence would not allow that.
 */
export async function repeatedKit(
  method: Method<PunchingJob>,
  { job, search }: Incumbent,
): Promise<GridDraft | undefined> {
  const { source } = job;
  const times = job.parts.reduce(
    (factor, { optional, count }) => (optional ? factor : gcd(factor, count)),
    0,
  );
  if (times < 2 || job.hardLevels > 0 || countCopies(job.parts) <= TUNING.smallCopies) return undefined;
  const share = (count: number): number => Math.floor(count / times);
  const kit: PunchingJob = {
    ...source,
    parts: source.parts.map((part) => ({
      ...part,
      quantity: share(part.quantity),
      optionalQuantity: share(part.optionalQuantity),
    })),
    sheets: source.sheets
      .filter((sheet) => !fixedOn(sheet))
      .map((sheet) => ({ ...sheet, quantity: sheet.quantity && share(sheet.quantity) })),
  };
  const { seed, worker, budget } = search;
  const solution = await runAlone(method, kit, { seed, worker, budget: firstPart(budget, TUNING.kitShare) });
  return fromSolution(job, solution).flatMap((layout) => new Array<GridLayout>(times).fill(layout));
}

function firstPart(budget: Budget, share: number): Budget {
  const began = budget.progress();
  const progress = (): number => (budget.progress() - began) / share;
  return { ...budget, progress, isSpent: () => budget.isSpent() || progress() >= 1 };
}
