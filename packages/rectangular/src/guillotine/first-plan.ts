import { Random } from "@lamiera/model";
import type { Demand } from "../core/demand";
import { buildDraft, byUrgency } from "../core/fill";
import type { GridDraft, GridJob, GridLayout, GridPart } from "../core/types";
import { Inserter } from "./inserter";
import { TreeLayout } from "./layout";
import type { CutStock } from "./stock";
import { forEachPart } from "./tree";
import { TUNING } from "./tuning";

/** Completes `start` in next to no time: sheet after sheet, the largest parts first, each on the type that pays best. */
export function firstDraft(
  job: GridJob,
  stocks: readonly CutStock[],
  start: GridDraft = [],
  compare = byUrgency,
): GridLayout[] {
  const inserter = new Inserter(new Random(0));
  const rateOf = ({ grid }: CutStock): number => grid.cost / grid.area;
  const byRate = stocks.toSorted((a, b) => rateOf(a) - rateOf(b));
  let order = job.parts.toSorted(compare);
  return buildDraft(job, start, (demand) => {
    order = order.filter((part) => demand.left[part.index] > 0);
    const inStock = new Set(demand.stocks());
    const layouts: TreeLayout[] = [];
    for (const stock of byRate) {
      if (layouts.length === TUNING.firstTypes) break;
      const layout = inStock.has(stock.grid) && filled(stock, order, demand, inserter);
      if (layout && layout.compulsory > 0) layouts.push(layout);
    }
    const priceOf = ({ stock, area }: TreeLayout): number => stock.grid.cost / area;
    return layouts.sort((a, b) => priceOf(a) - priceOf(b)).at(0)?.grid;
  });
}

function filled(stock: CutStock, order: readonly GridPart[], demand: Demand, inserter: Inserter): TreeLayout {
  const layouts = [new TreeLayout(stock, undefined)];
  for (const part of order) {
    while (layouts[0].mostRoom >= part.area && demand.allows(part)) {
      const placed = inserter.insert(layouts, part, demand.left[part.index]);
      if (placed === 0) break;
      demand.take(part, placed);
    }
  }
  const [layout] = layouts;
  if (layout.root) forEachPart(layout.root, (part) => demand.take(part, -1));
  return layout;
}

/** Whether one copy can be cut from an empty sheet of some type. */
export function canBeCut(stocks: readonly CutStock[], part: GridPart): boolean {
  return stocks.some((stock) => stock.leavesOf(part).some((leaf) => stock.holds(leaf)));
}
