import { sumOf } from "@lamiera/model";
import { CoveringLp } from "@lamiera/patterns";
import type { SearchContext } from "../context";
import type { RepeatedLayout } from "../job/draft";
import type { Order } from "../start/construct";
import { nextSeries } from "./dive";
import { areaOfCounts, orderLess } from "./order";
import type { PatternSearch } from "./stages";
import { PRODUCTION_TUNING } from "./tuning";
import { trimmed, type LaserPattern, type Pass, type Workspace } from "./workspace";

const PRICING = PRODUCTION_TUNING.pricing;

type Programme = CoveringLp<LaserPattern>;

/** Of the sheets that it uses. */
function meanCost(lp: Programme): number {
  const uses = lp.uses();
  return sumOf(uses, ({ pattern, times }) => pattern.cost * times) / sumOf(uses, ({ times }) => times);
}

/**
 * Column generation, for sheets that hold few copies: the duals of the covering programme over the pool say what each
 * part is worth, and the filler looks for a sheet that is worth more than it costs.
 */
export class PricingSearch implements PatternSearch {
  private readonly context: SearchContext;

  /** `fallback` takes over from a dive that has run out of good patterns. */
  constructor(
    private readonly workspace: Workspace,
    private readonly fallback: PatternSearch,
  ) {
    this.context = workspace.context;
  }

  /** Pricing goes on for what is left after each series. */
  cover(whole: Order, pass: Pass): RepeatedLayout[] {
    const { context, workspace } = this;
    const { job, budget } = context;
    const cut: RepeatedLayout[] = [];
    let target: number | undefined;
    for (let order = whole; budget.progress() < pass.horizon; order = orderLess(job, order, cut.slice(-1))) {
      const [stock] = workspace.stocksFor(order);
      const area = areaOfCounts(job, order.quantities);
      if (!stock || area <= PRICING.residueSheets * stock.capacity * workspace.densityOn(stock)) break;
      const lp = this.price(
        order,
        context.partWay(pass.until, PRICING.shares[cut.length === 0 ? "whole" : "rest"]),
      );
      target ??= this.targetOf(lp, pass);
      const slack = target - lp.cost;
      const hasFailed = cut.length > 0 && slack < -PRICING.failure * meanCost(lp);
      const costAfter = (own: RepeatedLayout): number => this.solved(orderLess(job, order, [own])).cost;
      const series = hasFailed
        ? undefined
        : nextSeries(job, { order, lp, patterns: workspace.pool.patterns(), slack, costAfter });
      if (!series) return [...cut, ...this.fallback.cover(order, { ...pass, costToBeat: Infinity })];
      cut.push(series);
      target -= series.cost;
    }
    return cut;
  }

  /** What the programme may come to cost: mostly as few sheets as it allows, or else as much as the incumbent. */
  private targetOf(lp: Programme, { costToBeat }: Pass): number {
    const { random, job } = this.context;
    const sheet = meanCost(lp);
    const reserve = PRICING.reserve * random.next() * sheet;
    if (job.onCoil || costToBeat === Infinity) return lp.cost + reserve;
    const spare = Math.max(0, Math.floor((costToBeat - lp.cost) / sheet));
    const saved = random.next() < PRICING.ambition ? spare : Math.max(0, spare - 1);
    return costToBeat - saved * sheet - reserve;
  }

  /** Fills sheets by the duals until the given progress. */
  private price(order: Order, until: number): Programme {
    const { context, workspace } = this;
    const { job, budget, random } = context;
    const lp = this.solved(order);
    while (budget.progress() < until) {
      const uses = lp.uses();
      const stocks = workspace.stocksFor(order);
      const isFresh = uses.length === 0 || random.next() < PRICING.freshness;
      const base = isFresh ? undefined : trimmed(job, random.pick(uses).pattern.layout, order.quantities);
      const stock = base?.stock ?? stocks[Math.floor(random.next() ** 2 * stocks.length)];
      const values = this.smoothed(lp.values, order.quantities);
      workspace.fill(
        { stock, values, limits: order.quantities },
        base?.copies ?? [],
        until,
        PRICING.patience,
      );
      this.takeInPool(lp);
      budget.spend();
    }
    return lp;
  }

  /** Duals swing from one extreme to another, so they are mixed with the plain values. */
  private smoothed(duals: readonly number[], quantities: readonly number[]): number[] {
    const { values } = this.workspace;
    const total = (own: readonly number[]): number =>
      quantities.reduce((sum, count, part) => sum + count * own[part], 0);
    const share = this.context.random.between(PRICING.smoothing.least, PRICING.smoothing.most);
    const scale = total(values) / (total(duals) || 1);
    return duals.map((dual, part) => (1 - share) * dual * scale + share * values[part]);
  }

  private solved({ quantities, supply }: Order): Programme {
    const { job, budget } = this.context;
    const { penalties, sheetCost } = this.workspace;
    const cover = {
      copies: [...quantities],
      sheets: job.stocks.map((stock) => supply.get(stock) ?? 0),
      penalties,
    };
    const lp: Programme = new CoveringLp(cover, sheetCost, (terms) =>
      budget.spend(terms / PRICING.termsInMove),
    );
    this.takeInPool(lp);
    return lp;
  }

  private takeInPool(lp: Programme): void {
    for (const sifting = lp.sift(this.workspace.pool.patterns()); !sifting.next().done;);
  }
}
