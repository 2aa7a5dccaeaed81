import { sumOf } from "@lamiera/model";
import type { Fill, Host, Order } from "./order";
import { valueOf, type Pattern } from "./pattern";
import { Pool } from "./pool";
import { TUNING } from "./tuning";

/** What all steps of a pattern search share: the order in the forms that they need, the pool and the filler. */
export class Context<Layout> {
  readonly pool: Pool<Layout>;
  /** The cost of the dearest sheet, and about that of a unit of area. Both are above 0. */
  readonly scale: number;
  readonly rate: number;
  /** By part: its area, the cost of leaving a copy out, and the best guess at what a copy costs to cut. */
  readonly sizes: number[];
  readonly penalties: number[];
  readonly values: number[];

  constructor(
    readonly order: Order,
    readonly host: Host<Layout>,
  ) {
    const { parts, stocks } = order;
    this.scale = stocks.reduce((most, { cost }) => Math.max(most, cost), 0) || 1;
    this.rate = (sumOf(stocks, ({ cost }) => cost) || 1) / sumOf(stocks, ({ size }) => size);
    this.sizes = parts.map(({ size }) => size);
    const smallest = this.sizes.reduce((least, size) => Math.min(least, size), Infinity);
    // More than a sheet of its own, and by area, since that is what counts when stock runs out.
    this.penalties = parts.map(
      ({ size, worth }) =>
        worth ?? TUNING.penalty * this.scale * Math.min(size / smallest, TUNING.penaltyRange),
    );
    this.values = parts.map(({ size, worth }) => worth ?? size * this.rate);
    this.pool = new Pool(this.values);
  }

  /** Asks the filler, and pools its answer. */
  fill(request: Fill<Layout>): Pattern<Layout> {
    const pattern = this.host.fill(request);
    return pattern.parts.length > 0 ? this.pool.add(pattern) : pattern;
  }

  /** The pattern with what else fits beside its copies, of the `more` that are allowed. */
  topUp(start: Pattern<Layout>, more: readonly number[]): Pattern<Layout> {
    const values = this.sizes.slice();
    const limits = more.slice();
    // With its limit at its count, a copy that is worth more than a whole sheet stays.
    start.parts.forEach((part, entry) => {
      limits[part] = start.counts[entry];
      values[part] += this.order.stocks[start.stock].size;
    });
    const pattern = this.fill({ stock: start.stock, values, limits, effort: TUNING.topUpEffort, start });
    const keepsAll = start.parts.every(
      (part, i) => pattern.counts[pattern.parts.indexOf(part)] === start.counts[i],
    );
    return keepsAll ? pattern : start;
  }

  /** The share of its sheet that a pattern's copies cover. */
  shareOf(pattern: Pattern<Layout>): number {
    return valueOf(pattern, this.sizes) / this.order.stocks[pattern.stock].size;
  }
}
