import { sumOf } from "@lamiera/model";
import type { SearchContext } from "../context";
import type { Incumbent } from "../incumbent";
import { measuresOf, type DraftLayout } from "../job/draft";
import type { ScaledStock } from "../job/scaled-job";
import type { Order } from "../start/construct";
import { fitting, rateOf } from "./order";
import { PRODUCTION_TUNING } from "./tuning";

/** One go at a whole plan. */
export interface Pass {
  /** The progress at which it ends, and up to which the last pass may go on with a kit that would settle the order. */
  until: number;
  overrun?: number;
  /** A kit that divides the order is of use only below this cost. */
  costToBeat: number;
}

/** What the searches for patterns share: the grain that all keep to, and what has been learnt of each stock. */
export class Workspace {
  readonly families: readonly number[];
  /** What a copy is worth where nothing better is known: its area, and more if it is bulky, since that is hard to place. */
  readonly values: readonly number[];
  /** Of the incumbent, but for its last sheet. */
  typicalDensity = 1;
  private densities = new Map<ScaledStock, number>();

  constructor(
    readonly context: SearchContext,
    private readonly incumbent: Incumbent,
  ) {
    this.families = incumbent.draft.families;
    this.values = context.job.parts.map(
      ({ area, size }) => ((area + size ** 2) / 2) ** PRODUCTION_TUNING.valuePower,
    );
    this.learn();
  }

  /** Takes the densities that the incumbent has reached. */
  learn(): void {
    const { job } = this.context;
    const { layouts } = this.incumbent.draft;
    const roomOf = ({ stock: { walls, capacity }, copies }: DraftLayout): number =>
      job.onCoil ? (job.frontOf(copies) - walls.left) * (walls.top - walls.bottom) : capacity;
    const densityOf = (own: DraftLayout[]): number =>
      sumOf(own, (layout) => measuresOf(job, layout).area) / sumOf(own, roomOf);
    const full = layouts.slice(0, Math.max(1, layouts.length - 1));
    this.typicalDensity = densityOf(full);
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
          fitting(job, order, stock, this.families).some(Boolean),
      )
      .map((stock) => ({
        stock,
        rate:
          (rateOf(job, stock) / this.densityOn(stock)) * (1 + PRODUCTION_TUNING.stockNoise * random.next()),
      }))
      .sort((a, b) => a.rate - b.rate || b.stock.capacity - a.stock.capacity)
      .map(({ stock }) => stock);
  }

  /** Takes note of a valid sheet. */
  meet(layout: DraftLayout): void {
    void layout;
  }
}
