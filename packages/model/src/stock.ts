import { netArea, ringOf, type Shape } from "@lamiera/geometry";
import type { Job, Sheet, Stock } from "./job";
import { oncePer } from "./once-per";
import type { Placement } from "./plan";
import { MILLIMETRES } from "./units";

const DEFAULT_MIN_REMNANT_MM = 200;

/** The safety margin that a sheet gets by default, in thicknesses. */
export const SAFETY_THICKNESSES = 3;

export function stocksOf(job: Job): Stock[] {
  return [...(job.sheets ?? []), ...((job.process === "laser" && job.coils) || [])];
}

export const stocksById = oncePer(
  (job: Job): ReadonlyMap<string, Stock> => new Map(stocksOf(job).map((stock) => [stock.id, stock])),
);

export function isSheet(stock: Stock): stock is Sheet {
  return "height" in stock;
}

export function sheetShape({ width, height, outline, holes = [] }: Sheet): Shape {
  return { outline: outline ?? ringOf({ x: 0, y: 0, width, height }), holes };
}

/** The area of one sheet, or of `length` of a coil. */
export function stockArea(stock: Stock, length = 0): number {
  if (!isSheet(stock)) return stock.width * length;
  return stock.outline ? netArea(sheetShape(stock)) : stock.width * stock.height;
}

export function minRemnantOf({ minRemnant, units }: Job): number {
  return minRemnant ?? DEFAULT_MIN_REMNANT_MM / MILLIMETRES[units];
}

/**
 * Stock that the engine makes, for a solver alone, of a layout with pinned copies. There is one of it, and it is paid
 * for: on a coil, as far as `length`. The solver keeps every rule of distance to the copies, and does not report them.
 */
export interface Occupied {
  fixed: { placements: Placement[]; length: number };
}

export function fixedOn(stock: Stock): Occupied["fixed"] | undefined {
  return (stock as Partial<Occupied>).fixed;
}

/** How many layouts the stock can give. */
export function stockQuantity(stock: Stock): number {
  return fixedOn(stock) ? 1 : ((isSheet(stock) ? stock.quantity : undefined) ?? Infinity);
}

/** The area that a layout adds to a plan's stock. */
export function addedArea(stock: Stock, length = 0): number {
  const fixed = fixedOn(stock);
  if (!fixed) return stockArea(stock, length);
  return isSheet(stock) ? 0 : stockArea(stock, Math.max(0, length - fixed.length));
}
