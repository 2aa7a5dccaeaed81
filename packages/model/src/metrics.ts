import { netArea } from "@lamiera/geometry";
import { hasPrices, stockCost } from "./cost";
import type { Job, Part } from "./job";
import { groupBy, sumOf } from "./lists";
import { metalJobOfLayout } from "./metals";
import { oncePer } from "./once-per";
import { partsById, placedBounds } from "./placed";
import type { Layout, Metrics, Placement } from "./plan";
import { stockArea, stocksById } from "./stock";

const netAreaOf = oncePer(netArea);

/** The area that a copy counts for: its rectangle in punching, its outline less its holes in laser. */
export function partArea(part: Part): number {
  return "width" in part ? part.width * part.height : netAreaOf(part);
}

/** Sums differ in their last digits with their order; equal plans must not. */
export const tidy = (value: number): number => Number(value.toPrecision(13));

/** The difference, without the digits that the sums' rounding leaves in it. */
export function wasteOf(stockArea: number, placedArea: number): number {
  const waste = stockArea - placedArea;
  if (Number.isInteger(waste)) return waste;
  return Number(waste.toFixed(Math.max(0, 12 - Math.ceil(Math.log10(stockArea + 1))))) + 0;
}

export function placedAreaOf(job: Job, layouts: readonly Layout[]): number {
  // A solver may list one layout many times.
  const copies = new Map<string, number>();
  for (const [placements, { length }] of groupBy(layouts, (layout) => layout.placements)) {
    for (const { part } of placements) copies.set(part, (copies.get(part) ?? 0) + length);
  }
  return tidy(sumOf<Part>(job.parts, (part) => (copies.get(part.id) ?? 0) * partArea(part)));
}

/** The area of the layouts' stock, which for a shaped sheet is less than that of its bounds. */
export function stockAreaOf(job: Job, layouts: readonly Layout[]): number {
  const shaped = new Map(
    job.sheets?.flatMap((sheet) => (sheet.outline ? [[sheet.id, stockArea(sheet)]] : [])),
  );
  return tidy(sumOf(layouts, ({ stock, width, height }) => shaped.get(stock) ?? width * height));
}

export function remnantAreaOf(layouts: readonly Layout[]): number {
  return sumOf(layouts, ({ remnants = [] }) =>
    sumOf(remnants, ({ outline, holes = [] }) => netArea({ outline, holes })),
  );
}

/** What the layouts cost. Undefined if one is of a metal without prices. */
export function costOf(whole: Job, layouts: readonly Layout[]): number | undefined {
  let cost = 0;
  for (const [{ job }, own] of groupBy(layouts, (layout) => metalJobOfLayout(whole, layout))) {
    if (!hasPrices(job)) return undefined;
    const stocks = stocksById(job);
    for (const layout of own) {
      const stock = stocks.get(layout.stock);
      if (stock) cost += stockCost(job, stock, layout.width);
    }
  }
  return layouts.length > 0 ? tidy(cost) : undefined;
}

/**
 * Pairs of copies whose lower soft level is on a later layout. `rankOf` gives a copy's level as a rank below
 * `levels`, or -1 if it has none.
 */
export function countSoftViolations<Copy>(
  levels: number,
  layouts: readonly (readonly Copy[])[],
  rankOf: (copy: Copy) => number,
): number {
  if (levels < 2) return 0;
  // A Fenwick tree of the copies on later layouts, by rank.
  const later = new Array<number>(levels + 1).fill(0);
  let violations = 0;
  for (let layout = layouts.length - 1; layout >= 0; layout--) {
    for (const copy of layouts[layout]) for (let i = rankOf(copy); i > 0; i &= i - 1) violations += later[i];
    for (const copy of layouts[layout])
      for (let i = rankOf(copy) + 1; i > 0 && i <= levels; i += i & -i) later[i]++;
  }
  return violations;
}

/** Of a job of one metal. */
export function softViolationsOf(job: Job, layouts: readonly Layout[]): number {
  const levels = [...new Set(job.parts.flatMap((part) => part.softPrecedence ?? []))].sort((a, b) => a - b);
  const rankOfLevel = new Map<number | undefined, number>(levels.map((level, rank) => [level, rank]));
  const ranks = new Map(job.parts.map((part) => [part.id, rankOfLevel.get(part.softPrecedence)]));
  const rankOf = ({ part, optional }: Placement): number => (optional ? -1 : (ranks.get(part) ?? -1));
  return countSoftViolations(
    levels.length,
    layouts.map(({ placements }) => placements),
    rankOf,
  );
}

export function measure(
  job: Job,
  layouts: readonly Layout[],
): Pick<Metrics, "waste" | "utilization" | "softViolations"> {
  const [area, placedArea] = [stockAreaOf(job, layouts), placedAreaOf(job, layouts)];
  const byMetal = [...groupBy(layouts, (layout) => metalJobOfLayout(job, layout).job)];
  return {
    waste: Math.max(0, wasteOf(area, placedArea)),
    utilization: area > 0 ? placedArea / area : 0,
    softViolations: sumOf(byMetal, ([own, ownLayouts]) => softViolationsOf(own, ownLayouts)),
  };
}

/** How far right and up the given copies reach. */
export function usedExtent(job: Job, placements: readonly Placement[]): { width: number; height: number } {
  const parts = partsById(job);
  let [width, height] = [0, 0];
  for (const placement of placements) {
    const part = parts.get(placement.part);
    if (!part) continue;
    const box = placedBounds(part, placement);
    width = Math.max(width, box.x + box.width);
    height = Math.max(height, box.y + box.height);
  }
  return { width, height };
}
