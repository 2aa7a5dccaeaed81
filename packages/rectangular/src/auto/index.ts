import { guillotineOf, Random, sumOf, type Method, type PunchingJob, type Search } from "@lamiera/model";
import { inCuttingOrder } from "../core/cutting-order";
import { byPrecedence, quickDraft } from "../core/fill";
import { Incumbent } from "../core/incumbent";
import { countCopies, totalArea } from "../core/score";
import type { TacticContext } from "../core/tactic";
import { runGuillotine } from "../guillotine";
import { TUNING } from "../tuning";
import { offerKits } from "./kit";
import { TacticSchedule } from "./schedule";

export const autoMethod: Method<PunchingJob> = { parallel: true, run };

async function run(source: PunchingJob, search: Search): Promise<void> {
  if (guillotineOf(source)) return runGuillotine(source, search);
  const incumbent = new Incumbent(source, search);
  const { job } = incumbent;
  incumbent.finishing = true;
  if (incumbent.draft.length > 0 && job.hardLevels === 0) incumbent.offer(quickDraft(job, incumbent.draft));
  incumbent.offer(quickDraft(job));
  if (incumbent.draft.length > 0) {
    const context = contextOf(incumbent);
    if (job.softLevels > 0 && !search.budget.isSpent()) incumbent.offer(quickDraft(job, [], byPrecedence));
    incumbent.offer(inCuttingOrder(job, incumbent.draft));
    await offerKits(autoMethod, incumbent);
    const schedule = new TacticSchedule(context);
    await improve(context, schedule);
    finish(context, schedule);
    schedule.patterns.release();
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
    leastCost: incumbent.boundByStock(),
    meanArea: totalArea(compulsory) / countCopies(compulsory),
    spend(work) {
      budget.spend(work);
      charged += work;
    },
    spent: () => charged,
    mustStop: () => budget.isSpent(),
  };
}

/** Searches until the cost, the waste and the soft violations are proven, or the budget is spent. */
async function improve(context: TacticContext, schedule: TacticSchedule): Promise<void> {
  const { incumbent } = context;
  for (let exchangeAt = 0; !incumbent.proven && !context.mustStop();) {
    schedule.turn();
    if (context.spent() < exchangeAt) continue;
    exchangeAt = context.spent() + TUNING.exchangeEvery;
    await incumbent.exchange();
  }
}

/** After a proof only the last sheet and the number of layouts can gain, and they get a short while. */
function finish(context: TacticContext, schedule: TacticSchedule): void {
  const { incumbent } = context;
  const copies = sumOf(incumbent.draft, (layout) => layout.copies.length);
  const patience = Math.min(
    TUNING.finishPatience * copies,
    TUNING.finishPatienceCap * (schedule.mayRepeat ? TUNING.repeatPatience : 1),
  );
  // The proof must reach the engine before the deadline does.
  const hasTime = (): boolean =>
    !context.mustStop() && incumbent.search.budget.progress() < TUNING.remnantFrom;
  for (let gainedAt = context.spent(); context.spent() - gainedAt < patience && hasTime();) {
    const { draft } = incumbent;
    schedule.turn();
    if (incumbent.draft !== draft) gainedAt = context.spent();
  }
}
