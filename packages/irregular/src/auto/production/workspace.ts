import type { Copy } from "@lamiera/kernel";
import { sumOf } from "@lamiera/model";
import { patternOf, Pool, valueOf, type Pattern } from "@lamiera/patterns";
import type { SearchContext } from "../context";
import type { Incumbent } from "../incumbent";
import { countsOf, measuresOf, type Draft, type DraftLayout } from "../job/draft";
import type { ScaledJob, ScaledStock } from "../job/scaled-job";
import { SheetFiller, type FillRequest } from "../search/sheet-filler";
import { sheetStarts } from "../start/sheet-starts";
import type { Order } from "../start/construct";
import { rateOf } from "./order";
import { PRODUCTION_TUNING } from "./tuning";

export type LaserPattern = Pattern<DraftLayout>;

/** One go at a whole plan. */
export interface Pass {
  /** The progress at which it ends. */
  until: number;
  /** That at which the last pass must end. */
  horizon: number;
  /** A plan is of use only below this cost. */
  costToBeat: number;
}

/** What the searches for patterns share: the pool, the grain that all keep to, and what has been learnt of each stock. */
export class Workspace {
  readonly pool: Pool<DraftLayout>;
  readonly families: readonly number[];
  /** The cost of leaving a copy out: by its area, and far above that of cutting it. */
  readonly penalties: readonly number[];
  /** About that of the dearest sheet, and above 0. */
  readonly sheetCost: number;
  /** What a copy is worth where nothing better is known: its area, and more if it is bulky, since that is hard to place. */
  readonly values: readonly number[];
  /** Of the incumbent, but for its last sheet. */
  typicalDensity = 1;
  typicalCapacity = 0;
  private readonly dearestRate: number;
  private densities = new Map<ScaledStock, number>();

  constructor(
    readonly context: SearchContext,
    private readonly incumbent: Incumbent,
  ) {
    this.families = incumbent.draft.families;
    this.values = context.job.parts.map(
      ({ area, size }) => ((area + size ** 2) / 2) ** PRODUCTION_TUNING.valuePower,
    );
    const { job } = context;
    this.dearestRate =
      job.stocks.reduce(
        (most, stock) => (stock.capacity > 0 ? Math.max(most, rateOf(job, stock)) : most),
        0,
      ) || 1;
    this.penalties = job.parts.map(({ area }) => PRODUCTION_TUNING.pricing.penalty * this.dearestRate * area);
    this.sheetCost =
      this.dearestRate * job.stocks.reduce((most, { capacity }) => Math.max(most, capacity), 0);
    this.pool = new Pool(this.values);
    this.learn();
  }

  /** Takes the incumbent's layouts, and the densities that they reach. */
  learn(): void {
    const { job } = this.context;
    const { layouts } = this.incumbent.draft;
    this.meetAll(this.incumbent.draft);
    const roomOf = ({ stock: { walls, capacity }, copies }: DraftLayout): number =>
      job.onCoil ? (job.frontOf(copies) - walls.left) * (walls.top - walls.bottom) : capacity;
    const densityOf = (own: DraftLayout[]): number =>
      sumOf(own, (layout) => measuresOf(job, layout).area) / sumOf(own, roomOf);
    const full = layouts.slice(0, Math.max(1, layouts.length - 1));
    this.typicalDensity = densityOf(full);
    this.typicalCapacity = sumOf(full, roomOf) / full.length;
    const stocks = new Set(full.map(({ stock }) => stock));
    this.densities = new Map(
      [...stocks].map((own) => [own, densityOf(full.filter(({ stock }) => stock === own))]),
    );
  }

  densityOn(stock: ScaledStock): number {
    return this.densities.get(stock) ?? this.typicalDensity;
  }

  /** The stock that some of the order fits, by what a unit of parts' area is likely to cost on it. Chance breaks near ties. */
  stocksFor(order: Order): ScaledStock[] {
    const { job, random } = this.context;
    return job.stocks
      .filter(
        (stock) =>
          stock.capacity > 0 &&
          (order.supply.get(stock) ?? 0) > 0 &&
          order.quantities.some((count, part) => count > 0 && job.fits(this.families[part], stock.walls)),
      )
      .map((stock) => ({
        stock,
        rate:
          (rateOf(job, stock) / this.densityOn(stock)) * (1 + PRODUCTION_TUNING.stockNoise * random.next()),
      }))
      .sort((a, b) => a.rate - b.rate || b.stock.capacity - a.stock.capacity)
      .map(({ stock }) => stock);
  }

  /** Pools a valid sheet, unless its grain is another. */
  meet(layout: DraftLayout): void {
    const { job } = this.context;
    const { stock, copies } = layout;
    if (copies.some(({ shape }) => job.shapes[shape].firstChoice !== this.families[job.shapes[shape].body]))
      return;
    // Free stock gets a token cost, so that it too is filled well.
    const cost = Math.max(
      measuresOf(job, layout).cost,
      PRODUCTION_TUNING.pricing.leastRate * this.dearestRate * stock.capacity,
    );
    const entries = copies.map((copy): [number, number] => [job.partOf(copy).index, 1]);
    if (entries.length > 0) this.pool.add(patternOf(job.stocks.indexOf(stock), cost, entries, layout));
  }

  meetAll({ layouts }: Draft): void {
    for (const layout of new Set(layouts)) this.meet(layout);
  }

  /** The most valuable sheet that the pool has within the limits. */
  recall(stock: ScaledStock, limits: readonly number[]): readonly Copy[] {
    let [best, most]: [DraftLayout | undefined, number] = [undefined, 0];
    for (const pattern of this.pool.patterns()) {
      const value = pattern.layout.stock === stock ? valueOf(pattern, this.values, limits) : 0;
      if (value > most) [best, most] = [pattern.layout, value];
    }
    // The gaps among very many copies take longer to fill than a new sheet does.
    return best && best.copies.length <= PRODUCTION_TUNING.kits.growsWith.most
      ? trimmed(this.context.job, best, limits).copies
      : [];
  }

  /** Fills the gaps around the `placed` copies, then trades copies till the given progress, and pools all that it meets. */
  fill(
    request: Omit<FillRequest, "families">,
    placed: readonly Copy[],
    until: number,
    patience: number,
  ): DraftLayout {
    const { context, families } = this;
    const { stock, limits, values } = request;
    const left = countsOf(context.job, placed).map((count, part) => limits[part] - count);
    context.until = 1;
    const [start = placed] = sheetStarts(context, { stock, limits: left, values, families, placed });
    const accepts = (copies: readonly Copy[]): boolean => {
      this.meet({ stock, copies });
      return true;
    };
    accepts(start);
    return {
      stock,
      copies: new SheetFiller(context, { ...request, families, accepts }, start).fill(until, patience),
    };
  }
}

/** The layout with no more of each part than the limits. Those farthest right are taken out. */
export function trimmed(job: ScaledJob, layout: DraftLayout, limits: readonly number[]): DraftLayout {
  const left = [...limits];
  const copies = layout.copies
    .toSorted((a, b) => job.rightOf(a) - job.rightOf(b))
    .filter((copy) => left[job.partOf(copy).index]-- > 0);
  return copies.length === layout.copies.length ? layout : { stock: layout.stock, copies };
}
