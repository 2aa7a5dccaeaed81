import { sumOf } from "@lamiera/model";
import { rowsOf, type Chooser, type Stage } from "./build";
import type { Context } from "./context";
import type { Batch } from "./pattern";
import type { Depth, PatternLp, Pricing } from "./pricing";
import { TUNING } from "./tuning";

export interface DiveSettings<Layout> {
  pricing: Pricing<Layout>;
  /** For the first programme of each level, and for those after it. */
  first: Depth;
  later: Depth;
  /** The plan is given up when it looks set to cost more, with the penalties of what it leaves out. */
  ceiling: number;
  /** Is shown the first programme of each level. */
  onFirst?(stage: Stage, lp: PatternLp<Layout>): void;
}

/** Turns a solved programme into the next batches. `slack` is how far it is under the ceiling. */
export type Rounding<Layout> = (
  stage: Stage,
  lp: PatternLp<Layout>,
  slack: number,
  plan: readonly Batch<Layout>[],
) => Batch<Layout>[] | undefined;

/** Solves the programme of what is left, cuts some of its patterns, and solves again. */
export function dive<Layout>(
  context: Context<Layout>,
  { pricing, first, later, ceiling, onFirst }: DiveSettings<Layout>,
  round: Rounding<Layout>,
): Chooser<Layout> {
  return function* (stage, plan) {
    const opens = pricing.opens(stage);
    const lp = yield* pricing.relax(stage, opens ? first : later);
    if (opens) onFirst?.(stage, lp);
    const cost = sumOf(plan, ({ pattern, times }) => times * pattern.cost) + (stage.isLast ? lp.cost : 0);
    const slack = ceiling - cost + TUNING.costSlack * context.scale;
    return slack < 0 ? undefined : round(stage, lp, slack, plan);
  };
}

/** Cuts each pattern as many whole times as the programme does. If that is never, it cuts the nearest once. */
export function roundDown<Layout>({ host: { random } }: Context<Layout>): Rounding<Layout> {
  return (stage, lp) => {
    const uses = lp.uses().filter(({ times }) => times > TUNING.wholeSlack);
    // A larger residue leaves more ways to end well.
    const heldBack = random.next() < TUNING.holdBack ? random.next() : 0;
    const whole = uses
      .map(({ pattern, times }) => ({ pattern, times: Math.floor(times + TUNING.wholeSlack - heldBack) }))
      .filter(({ times }) => times > 0);
    if (whole.length > 0) return whole.sort((a, b) => b.times - a.times);
    return uses
      .map(({ pattern, times }) => ({ pattern, times, rank: times * (1 + TUNING.diveNoise * random.next()) }))
      .sort((a, b) => b.rank - a.rank)
      .filter(({ times }, index) => index === 0 || (times > 0.5 && index < rowsOf(stage) / TUNING.rowsPerCut))
      .map(({ pattern }) => ({ pattern, times: 1 }));
  };
}
