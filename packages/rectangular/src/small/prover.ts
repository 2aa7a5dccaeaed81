import type { Tactic } from "../auto/tactic";
import { TUNING } from "../tuning";
import { AssignmentSearch, type Goal } from "./assignment-search";
import type { Mix } from "./mixes";
import { wasteToBeat, type SetContext } from "./sets";

/**
 * Rules out one mix after another: first for less waste, then for fewer soft violations. A search that runs out of
 * work starts again later with twice as much, and the oracle's memory makes the repeated part cheap.
 */
export class Prover implements Tactic {
  private readonly context: SetContext;
  private readonly allowance = { waste: new Map<Mix, number>(), soft: new Map<Mix, number>() };

  constructor(context: SetContext) {
    this.context = context;
  }

  /** The mixes that may hold a plan which is better by the goal. */
  open(goal: Goal): Mix[] {
    const { mixes, best } = this.context;
    const waste = wasteToBeat(this.context);
    if (goal === "waste") return mixes.filter((mix) => mix.wasteBound < waste);
    return best.complete && best.violations > 0
      ? mixes.filter((mix) => mix.wasteBound <= waste && mix.softClosedAt !== waste)
      : [];
  }

  turn(): void {
    const { context } = this;
    const { best } = context;
    // Even while the waste is in doubt, a search for fewer violations may find them.
    const soft = this.open("soft");
    const goal = soft.length > 0 && (best.wasteProven || context.random.next() < 0.2) ? "soft" : "waste";
    const allowance = this.allowance[goal];
    const workFor = (mix: Mix): number => allowance.get(mix) ?? TUNING.firstProofWork;
    const open = this.open(goal);
    if (open.length > 0) {
      const mix = open.reduce((least, other) => (workFor(other) < workFor(least) ? other : least));
      const loads = mix.stocks.map((stock) => context.oracle.empty(stock));
      const closed = new AssignmentSearch(context, loads, goal, workFor(mix)).run();
      if (!closed) allowance.set(mix, 2 * workFor(mix));
      else if (goal === "waste") mix.wasteBound = wasteToBeat(context);
      else mix.softClosedAt = best.waste;
    }
    this.raiseBounds();
  }

  private raiseBounds(): void {
    const { best, mixes, restBound } = this.context;
    if (!best.complete) return;
    best.raiseBound(
      mixes.reduce((least, mix) => Math.min(least, mix.wasteBound), Math.min(restBound, best.waste)),
    );
    if (best.wasteProven && restBound > best.waste && this.open("soft").length === 0) {
      best.violationBound = best.violations;
    }
  }
}
