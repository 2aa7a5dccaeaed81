/** Sums on orders. */
import { sumOf } from "@lamiera/model";
import { countsOf, type RepeatedLayout } from "../job/draft";
import type { ScaledJob, ScaledStock } from "../job/scaled-job";
import type { Order } from "../start/construct";

export function areaOfCounts({ parts }: ScaledJob, counts: readonly number[]): number {
  return sumOf(parts, ({ index, area }) => area * counts[index]);
}

export function copiesIn(counts: readonly number[]): number {
  return sumOf(counts, (count) => count);
}

/** The area of the copy in which a random bit of the metal lies. Tiny parts, which only fill gaps, hardly count. */
export function typicalArea(job: ScaledJob, counts: readonly number[]): number {
  return sumOf(job.parts, ({ index, area }) => area * area * counts[index]) / areaOfCounts(job, counts);
}

/** How often the quantities hold the counts. */
export function timesIn(quantities: readonly number[], counts: readonly number[]): number {
  return counts.reduce(
    (least, count, part) => (count > 0 ? Math.min(least, Math.floor(quantities[part] / count)) : least),
    Infinity,
  );
}

/** The quantities of those parts that fit the stock. */
export function fitting(
  job: ScaledJob,
  { quantities }: Order,
  stock: ScaledStock,
  families: readonly number[],
): number[] {
  return quantities.map((quantity, part) =>
    quantity > 0 && job.fits(families[part], stock.walls) ? quantity : 0,
  );
}

/** What is left of the order once the layouts are cut. */
export function orderLess(job: ScaledJob, order: Order, cut: readonly RepeatedLayout[]): Order {
  const [quantities, supply] = [[...order.quantities], new Map(order.supply)];
  for (const { layout, times } of cut) {
    countsOf(job, layout.copies).forEach((count, part) => (quantities[part] -= count * times));
    supply.set(layout.stock, (supply.get(layout.stock) ?? 0) - times);
  }
  return { quantities, supply };
}

/** What a unit of the stock's capacity costs. */
export function rateOf(job: ScaledJob, stock: ScaledStock): number {
  return stock.cost(stock.width ?? (stock.walls.right + job.edgeMargin) / job.scale) / stock.capacity;
}
