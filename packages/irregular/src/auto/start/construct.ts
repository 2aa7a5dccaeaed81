import type { Copy } from "@lamiera/kernel";
import { BoxPlacer } from "./box-placer";
import { Demand } from "./demand";
import type { DraftLayout, Draft } from "../job/draft";
import type { ScaledPart, ScaledJob, ScaledStock } from "../job/scaled-job";

/** The choices that are made before nesting, and kept to. */
export interface StartVariant {
  /** The stock to use wherever it will do. */
  stock: ScaledStock;
  /** Stock that is filled before it, with whatever fits: what is paid for, or offcuts. */
  first?: readonly ScaledStock[];
  families: readonly number[];
}

/** What is to be cut: the copies of each part, and how many of each stock there are. */
export interface Order {
  quantities: readonly number[];
  supply: ReadonlyMap<ScaledStock, number>;
}

export function wholeOrder({ parts, stocks }: ScaledJob): Order {
  return {
    quantities: parts.map((part) => part.quantity),
    supply: new Map(stocks.map((stock) => [stock, stock.quantity])),
  };
}

/** Fills one layout from the demand, around the copies that are `placed` already. Gives those, and then the new ones. */
export type LayoutFiller = (
  stock: ScaledStock,
  demand: Demand,
  families: readonly number[],
  placed?: readonly Copy[],
) => Copy[];

export function fillWithBoxes(job: ScaledJob): LayoutFiller {
  return (stock, demand, families, placed = []) => {
    const placer = new BoxPlacer(job, stock, [...placed]);
    demand.offer((part, take) => take((count) => placer.place(families[part.index], count)));
    return placer.copies;
  };
}

/** Builds a draft a layout at a time, largest parts first, repeating each layout while the quantities last. */
export function construct(
  job: ScaledJob,
  variant: StartVariant,
  fill: LayoutFiller,
  order = wholeOrder(job),
): Draft {
  const { families } = variant;
  const demand = new Demand(job, [...order.quantities], { hardInOrder: true, softInOrder: true });
  const stockLeft = new Map(order.supply);
  const bySize = job.stocks.toSorted((a, b) => a.walls.right * a.height - b.walls.right * b.height);
  const preferred = [...new Set([variant.stock, ...bySize])];
  const usable = (part: ScaledPart): ScaledStock[] =>
    preferred.filter((stock) => stockLeft.get(stock) && job.fits(families[part.index], stock.walls));
  demand.giveUp(job.parts.filter((part) => usable(part).length === 0));

  const layouts: DraftLayout[] = [];
  const cut = (layout: DraftLayout): void => {
    let left = stockLeft.get(layout.stock) ?? 0;
    do layouts.push(layout);
    while (--left > 0 && demand.takeAll(layout.copies));
    stockLeft.set(layout.stock, left);
  };
  const filled = (stocks: ScaledStock[]): DraftLayout | undefined =>
    firstFilled(stocks, (stock) => fill(stock, demand, families));
  for (const stock of variant.first ?? []) {
    while (stockLeft.get(stock) && demand.ready().length > 0) {
      const layout = filled([stock]);
      if (!layout) break;
      cut(layout);
    }
  }
  for (let [largest] = demand.ready(); largest; [largest] = demand.ready()) {
    const layout = filled(usable(largest));
    if (layout) cut(layout);
    else demand.giveUp([largest, ...demand.ready().filter((part) => usable(part).length === 0)]);
  }
  return { layouts, families, missing: demand.missing };
}

function firstFilled(stocks: ScaledStock[], fill: (stock: ScaledStock) => Copy[]): DraftLayout | undefined {
  for (const stock of stocks) {
    const copies = fill(stock);
    if (copies.length > 0) return { stock, copies };
  }
  return undefined;
}
