import type { Copy } from "@lamiera/kernel";
import { BoxPlacer } from "./box-placer";
import { Demand } from "./demand";
import type { Bin, Nest } from "../problem/nest";
import type { Kind, Problem, Stock } from "../problem/problem";

/** The choices that are made before nesting, and kept to. */
export interface Variant {
  /** The stock to use wherever it will do. */
  stock: Stock;
  families: readonly number[];
}

/** Fills one bin from the demand, and gives its copies. */
export type BinFiller = (stock: Stock, demand: Demand, families: readonly number[]) => Copy[];

export function fillWithBoxes(problem: Problem, placed: Copy[] = []): BinFiller {
  return (stock, demand, families) => {
    const placer = new BoxPlacer(problem, stock, [...placed]);
    demand.offer((kind, count) => placer.place(families[kind.index], count));
    return placer.copies;
  };
}

/** Builds a nest a bin at a time, largest parts first, repeating each bin while the quantities last. */
export function construct(problem: Problem, variant: Variant, fill: BinFiller): Nest {
  const { families } = variant;
  const quantities = problem.kinds.map((kind) => kind.part.quantity);
  const demand = new Demand(problem, quantities, { hardInOrder: true, softInOrder: true });
  const stockLeft = new Map(problem.stocks.map((stock) => [stock, stock.quantity]));
  const bySize = problem.stocks.toSorted((a, b) => a.walls.right * a.height - b.walls.right * b.height);
  const preferred = [...new Set([variant.stock, ...bySize])];
  const usable = (kind: Kind): Stock[] =>
    preferred.filter((stock) => stockLeft.get(stock) && problem.fits(families[kind.index], stock.walls));
  demand.giveUp(problem.kinds.filter((kind) => usable(kind).length === 0));

  const bins: Bin[] = [];
  for (let [largest] = demand.ready(); largest; [largest] = demand.ready()) {
    const bin = firstFilled(usable(largest), (stock) => fill(stock, demand, families));
    if (!bin) {
      demand.giveUp([largest, ...demand.ready().filter((kind) => usable(kind).length === 0)]);
      continue;
    }
    let left = stockLeft.get(bin.stock) ?? 0;
    do bins.push(bin);
    while (--left > 0 && demand.takeAgain(bin.copies));
    stockLeft.set(bin.stock, left);
  }
  return { bins, families, missing: demand.left };
}

function firstFilled(stocks: Stock[], fill: (stock: Stock) => Copy[]): Bin | undefined {
  for (const stock of stocks) {
    const copies = fill(stock);
    if (copies.length > 0) return { stock, copies };
  }
  return undefined;
}
