import type { Copy } from "@lamiera/kernel";
import { BoxPlacer } from "./box-placer";
import { Demand } from "./demand";
import type { DraftLayout, Draft } from "../job/draft";
import type { ScaledPart, ScaledJob, ScaledStock } from "../job/scaled-job";

/** The choices that are made before nesting, and kept to. */
export interface StartVariant {
  /** The stock to use wherever it will do. */
  stock: ScaledStock;
  families: readonly number[];
}

/** Fills one layout from the demand, and gives its copies. */
export type LayoutFiller = (stock: ScaledStock, demand: Demand, families: readonly number[]) => Copy[];

export function fillWithBoxes(job: ScaledJob, placed: Copy[] = []): LayoutFiller {
  return (stock, demand, families) => {
    const placer = new BoxPlacer(job, stock, [...placed]);
    demand.offer((part, take) => take((count) => placer.place(families[part.index], count)));
    return placer.copies;
  };
}

/** Builds a draft a layout at a time, largest parts first, repeating each layout while the quantities last. */
export function construct(job: ScaledJob, variant: StartVariant, fill: LayoutFiller): Draft {
  const { families } = variant;
  const quantities = job.parts.map((part) => part.quantity);
  const demand = new Demand(job, quantities, { hardInOrder: true, softInOrder: true });
  const stockLeft = new Map(job.stocks.map((stock) => [stock, stock.quantity]));
  const bySize = job.stocks.toSorted((a, b) => a.walls.right * a.height - b.walls.right * b.height);
  const preferred = [...new Set([variant.stock, ...bySize])];
  const usable = (part: ScaledPart): ScaledStock[] =>
    preferred.filter((stock) => stockLeft.get(stock) && job.fits(families[part.index], stock.walls));
  demand.giveUp(job.parts.filter((part) => usable(part).length === 0));

  const layouts: DraftLayout[] = [];
  for (let [largest] = demand.ready(); largest; [largest] = demand.ready()) {
    const layout = firstFilled(usable(largest), (stock) => fill(stock, demand, families));
    if (!layout) {
      demand.giveUp([largest, ...demand.ready().filter((part) => usable(part).length === 0)]);
      continue;
    }
    let left = stockLeft.get(layout.stock) ?? 0;
    do layouts.push(layout);
    while (--left > 0 && demand.takeAgain(layout.copies));
    stockLeft.set(layout.stock, left);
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
