import { Random, sumOf, type Method, type PunchingJob, type Search } from "@lamiera/model";
import { leastStockCost } from "../core/bounds";
import { inCuttingOrder } from "../core/cutting-order";
import { byPrecedence, quickDraft } from "../core/fill";
import { Incumbent } from "../core/incumbent";
import { countCopies, totalArea } from "../core/score";
import type { TacticContext } from "../core/tactic";
import { runGuillotine } from "../guillotine";
import { TUNING } from "../tuning";
import { RemnantWidening } from "./remnant-widening";
import { TacticSchedule } from "./schedule";

export const autoMethod: Method<PunchingJob> = { parallel: true, run };

async function run(source: PunchingJob, search: Search): Promise<void> {
  if (source.guillotine) return runGuillotine(source, search);
  const incumbent = new Incumbent(source, search);
  const { job } = incumbent;
  incumbent.finishing = true;
  incumbent.offer(quickDraft(job));
  if (incumbent.draft.length > 0) {
    const context = contextOf(incumbent);
    incumbent.raiseBound(Math.max(0, context.leastCost - totalArea(job.parts)));
    if (job.softLevels > 0 && !search.budget.isSpent()) incumbent.offer(quickDraft(job, [], byPrecedence));
    incumbent.offer(inCuttingOrder(job, incumbent.draft));
    const remnant = new RemnantWidening(context);
    await improve(context, new TacticSchedule(context, remnant));
    compact(context, remnant);
  }
  incumbent.finishing = false;
  incumbent.report();
}

function contextOf(incumbent: Incumbent): TacticContext {
  const { job, search } = incumbent;
  const compulsory = job.parts.filter((part) => !part.optional);
  const { budget } = search;
  let charged = 0;
  return {
    job,
    incumbent,
    random: new Random(search.seed, search.worker),
    leastCost: leastStockCost(job),
    meanArea: totalArea(compulsory) / countCopies(compulsory),
    spend(work) {
      budget.spend(work);
      charged += work;
    },
    spent: () => charged,
    mustStop: () => budget.isSpent(),
  };
}

/** Searches until both objectives are proven or the budget is spent. */
async function improve(context: TacticContext, schedule: TacticSchedule): Promise<void> {
  const { incumbent } = context;
  for (let exchangeAt = 0; !incumbent.proven && !context.mustStop();) {
    schedule.turn();
    if (context.spent() < exchangeAt) continue;
    exchangeAt = context.spent() + TUNING.exchangeEvery;
    await incumbent.exchange();
  }
}

/** After a proof only the remnant can gain, and it gets a short while. */
function compact(context: TacticContext, remnant: RemnantWidening): void {
  const { incumbent } = context;
  const copies = sumOf(incumbent.draft, (layout) => layout.copies.length);
  const patience = Math.min(TUNING.remnantPatience * copies, TUNING.remnantPatienceCap);
  // The proof must reach the engine before the deadline does.
  const hasTime = (): boolean =>
    !context.mustStop() && incumbent.search.budget.progress() < TUNING.remnantFrom;
  for (remnant.fruitless = 0; remnant.fruitless < patience && hasTime();) remnant.turn();
}
