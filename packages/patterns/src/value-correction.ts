import { serves, type Chooser, type Stage } from "./build";
import type { Context } from "./context";
import { mostTimes, stocksLeft, take } from "./order";
import { valueOf, type Batch, type Pattern } from "./pattern";
import { TUNING } from "./tuning";

/**
 * Sequential value correction (Belov and Scheithauer, 2007), which needs no linear programme. The most valuable
 * pattern is cut while the quantities last, and then the next. Parts that ended up on wasteful sheets are worth more
 * in the next plan, so they are placed while there is still good company for them.
 */
export class ValueCorrection<Layout> {
  /** By part, in units of area. */
  private readonly firstValues: number[];
  private readonly values: number[];

  constructor(private readonly context: Context<Layout>) {
    const { sizes } = context;
    const mean = sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
    this.firstValues = sizes.map((size) => mean * (size / mean) ** TUNING.valueExponent);
    this.values = this.firstValues.slice();
  }

  chooser(effort: number): Chooser<Layout> {
    return (stage) => this.choose(stage, effort);
  }

  /** Moves each part's value towards its share of the sheets that it lies on. */
  correct(plan: readonly Batch<Layout>[]): void {
    const { context, values } = this;
    const charged = values.map(() => 0);
    const placed = values.map(() => 0);
    for (const { pattern, times } of plan) {
      const price = 1 / Math.max(TUNING.leastValuedShare, context.shareOf(pattern));
      pattern.parts.forEach((part, entry) => {
        charged[part] += times * pattern.counts[entry] * price;
        placed[part] += times * pattern.counts[entry];
      });
    }
    placed.forEach((count, part) => {
      if (count === 0) return;
      values[part] +=
        TUNING.valueCorrection * ((this.firstValues[part] * charged[part]) / count - values[part]);
    });
  }

  /** A stage of many parts is slow to set up, so it gets several batches at a time. */
  private *choose(whole: Stage, effort: number): Generator<void, Batch<Layout>[]> {
    const stage = { ...whole, copies: whole.copies.slice(), sheets: whole.sheets.slice() };
    // Any other copy cuts waste too, but saves less later on.
    const values = this.values.map((value, part) =>
      stage.needed[part] ? value : (TUNING.optionalValue * stage.penalties[part]) / this.context.rate,
    );
    const batches: Batch<Layout>[] = [];
    for (let count = values.length / TUNING.partsPerBatch; count > 0; count--) {
      const pattern = yield* this.richest(stage, values, effort);
      if (!pattern) break;
      const batch = { pattern, times: mostTimes(stage, pattern) };
      batches.push(batch);
      take(stage, batch);
    }
    return batches;
  }

  /** Each stock gets one plain fill, and the best of them all the effort. */
  private *richest(
    stage: Stage,
    values: readonly number[],
    effort: number,
  ): Generator<void, Pattern<Layout> | undefined> {
    const { context } = this;
    const { needed, copies: limits } = stage;
    const priceOf = (pattern: Pattern<Layout>): number =>
      (pattern.cost + TUNING.tolerance * context.scale) / valueOf(pattern, values);
    let best: Pattern<Layout> | undefined;
    for (const stock of stocksLeft(stage)) {
      let pattern = context.fill({ stock, values, limits, effort: 1 });
      if (pattern.parts.length > 0 && !serves(stage, pattern)) {
        const bare = limits.map((limit, part) => (needed[part] ? limit : 0));
        pattern = context.topUp(context.fill({ stock, values, limits: bare, effort: 1 }), limits);
      }
      if (serves(stage, pattern) && (!best || priceOf(pattern) < priceOf(best))) best = pattern;
      yield;
    }
    if (!best || effort <= 1) return best;
    const better = context.fill({ stock: best.stock, values, limits, effort, start: best });
    return serves(stage, better) ? better : best;
  }
}
