import { fixedOn, gcd, runAlone, type Budget, type Method, type PunchingJob } from "@lamiera/model";
import { inCuttingOrder } from "../core/cutting-order";
import type { Incumbent } from "../core/incumbent";
import { countCopies } from "../core/score";
import { fromSolution } from "../core/solution";
import type { GridDraft, GridLayout } from "../core/types";
import { TUNING } from "../tuning";

const TENFOLD = 10;

/**
 * Where the quantities have a common factor, offers the plan that `method` makes of one kit, cut as many times. Ten
 * times an order so starts from the smaller plan repeated. Hard precedence would not allow that.
 */
export async function offerKits(method: Method<PunchingJob>, incumbent: Incumbent): Promise<void> {
  const { job, search } = incumbent;
  const copies = countCopies(job.parts);
  const factor = job.parts.reduce(
    (common, { optional, count }) => (optional ? common : gcd(common, count)),
    0,
  );
  if (factor < 2 || job.hardLevels > 0 || copies <= TUNING.smallCopies) return;
  // A tenth that is not small is divided further by its own run.
  const tenth = copies / TENFOLD > TUNING.smallCopies ? [TENFOLD] : [factor, TENFOLD];
  for (const times of new Set(factor % TENFOLD === 0 ? tenth : [factor])) {
    if (search.budget.isSpent()) return;
    incumbent.offer(inCuttingOrder(job, await repeatedKit(method, incumbent, times)));
  }
}

async function repeatedKit(
  method: Method<PunchingJob>,
  { job, search }: Incumbent,
  times: number,
): Promise<GridDraft> {
  const { source } = job;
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
