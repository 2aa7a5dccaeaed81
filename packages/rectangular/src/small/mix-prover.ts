import { compareScores } from "@lamiera/model";
import type { Tactic } from "../core/tactic";
import { TUNING } from "../tuning";
import { AssignmentSearch, type ProofGoal } from "./assignment-search";
import { emptyLoads, openMixes, wasteToBeat, type SetContext } from "./set-context";
import type { Bound, StockMix } from "./stock-mixes";

/**
 * Rules out one mix after another: first for a lower price or less waste, then for fewer soft violations. A search that runs out of
 * work starts again later with twice as much, and the oracle's memory makes the repeated work cheap.
 */
export class MixProver implements Tactic {
  private readonly allowance = { waste: new Map<StockMix, number>(), soft: new Map<StockMix, number>() };

  constructor(private readonly context: SetContext) {}

  /** The mixes that may hold a draft which is better by the goal. */
  private open(goal: ProofGoal): StockMix[] {
    const { mixes, incumbent } = this.context;
    const { price, waste } = incumbent;
    if (goal === "waste") return openMixes(this.context);
    return incumbent.complete && incumbent.violations > 0
      ? mixes.filter((mix) => mix.price === price && mix.wasteBound <= waste && mix.softClosedAt !== waste)
      : [];
  }

  turn(): void {
    const { context } = this;
    const { incumbent } = context;
    // Even while the waste is in doubt, a search for fewer violations may find them.
    const soft = this.open("soft");
    const goal =
      soft.length > 0 && (incumbent.wasteProven || context.random.next() < TUNING.earlySoftProof)
        ? "soft"
        : "waste";
    const allowance = this.allowance[goal];
    const workFor = (mix: StockMix): number => allowance.get(mix) ?? TUNING.firstProofWork;
    const open = this.open(goal);
    const work = open.reduce((least, mix) => Math.min(least, workFor(mix)), Infinity);
    const { draft } = incumbent;
    const end = context.spent() + TUNING.turn;
    // Of thousands of mixes most are ruled out at once, so a turn takes as many as it has time for.
    for (const mix of open.filter((one) => workFor(one) === work)) {
      const closed = new AssignmentSearch(context, emptyLoads(context, mix), goal, work).run();
      if (!closed) allowance.set(mix, 2 * work);
      else if (goal === "waste") mix.wasteBound = Math.max(mix.wasteBound, wasteToBeat(context, mix.price));
      else mix.softClosedAt = incumbent.waste;
      if (context.spent() >= end || incumbent.draft !== draft) break;
    }
    this.raiseBounds();
  }

  private raiseBounds(): void {
    const { incumbent, restBound } = this.context;
    if (!incumbent.complete) return;
    const own: Bound = [incumbent.price, incumbent.waste];
    const [price, waste] = openMixes(this.context)
      .map((mix): Bound => [mix.price, mix.wasteBound])
      .concat([restBound])
      .reduce((least, bound) => (compareScores(bound, least) < 0 ? bound : least), own);
    incumbent.raiseBound(waste, price);
    if (incumbent.wasteProven && compareScores(restBound, own) > 0 && this.open("soft").length === 0) {
      incumbent.violationBound = incumbent.violations;
    }
  }
}
