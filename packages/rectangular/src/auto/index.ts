import { Random, type Method, type PunchingJob, type Search } from "@lamiera/model";
import { leastStockArea } from "../core/bounds";
import { byPrecedence, quickPlan } from "../core/fill";
import { Incumbent } from "../core/incumbent";
import { totalArea } from "../core/score";
import { inCuttingOrder } from "../core/sheet-order";
import { TUNING } from "../tuning";
import { Remnant } from "./remnant";
import { Schedule } from "./schedule";
import type { Context } from "./tactic";

export const autoMethod: Method<PunchingJob> = { parallel: true, run };

async function run(job: PunchingJob, search: Search): Promise<void> {
  const best = new Incumbent(job, search);
  const { problem } = best;
  best.finishing = true;
  best.offer(quickPlan(problem));
  if (best.plan.length > 0) {
    const context = contextOf(best);
    best.raiseBound(Math.max(0, context.leastArea - totalArea(problem.items)));
    if (problem.softLevels > 0 && !search.budget.isSpent()) best.offer(quickPlan(problem, [], byPrecedence));
    best.offer(inCuttingOrder(problem, best.plan));
    const remnant = new Remnant(context);
    await improve(context, new Schedule(context, remnant));
    compact(context, remnant);
  }
  best.finishing = false;
  best.report();
}

function contextOf(best: Incumbent): Context {
  const { problem, search } = best;
  const compulsory = problem.items.filter((item) => !item.optional);
  const { budget } = search;
  let charged = 0;
  return {
    problem,
    best,
    random: new Random(search.seed, search.worker),
    leastArea: leastStockArea(problem),
    meanArea: totalArea(compulsory) / compulsory.reduce((copies, item) => copies + item.count, 0),
    spend(work) {
      budget.spend(work);
      charged += work;
    },
    spent: () => charged,
    mustStop: () => budget.isSpent(),
  };
}

/** Searches until both objectives are proven or the budget is spent. */
async function improve(context: Context, schedule: Schedule): Promise<void> {
  const { best } = context;
  for (let exchangeAt = 0; !best.proven && !context.mustStop();) {
    schedule.turn();
    if (context.spent() < exchangeAt) continue;
    exchangeAt = context.spent() + TUNING.exchangeEvery;
    await best.exchange();
  }
}

/** After a proof only the remnant can gain, and it gets a short while. */
function compact(context: Context, remnant: Remnant): void {
  const { best } = context;
  const copies = best.plan.reduce((sum, { pieces }) => sum + pieces.length, 0);
  const patience = Math.min(TUNING.remnantPatience * copies, TUNING.remnantPatienceCap);
  // The proof must reach the engine before the deadline does.
  const hasTime = (): boolean => !context.mustStop() && best.search.budget.progress() < TUNING.remnantFrom;
  for (remnant.fruitless = 0; remnant.fruitless < patience && hasTime();) remnant.turn();
}
