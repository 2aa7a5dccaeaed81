import { netArea } from "@lamiera/geometry";
import type { Job, Part } from "./job";
import { partsById, placedBounds } from "./placed";
import type { Layout, Metrics, Placement } from "./plan";

const netAreas = new WeakMap<Part, number>();

/** The area that a copy counts for: its rectangle in punching, its outline less its holes in laser. */
export function partArea(part: Part): number {
  if ("width" in part) return part.width * part.height;
  const area = netAreas.get(part) ?? netArea(part);
  netAreas.set(part, area);
  return area;
}

/** Sums differ in their last digits with their order; equal plans must not. */
export const tidy = (value: number): number => Number(value.toPrecision(13));

/** The difference, without the digits that the sums' rounding leaves in it. */
export function wasteOf(stockArea: number, placedArea: number): number {
  const waste = stockArea - placedArea;
  if (Number.isInteger(waste)) return Math.max(0, waste);
  return Math.max(0, Number(waste.toFixed(Math.max(0, 12 - Math.ceil(Math.log10(stockArea + 1))))));
}

export function areasOf(job: Job, layouts: readonly Layout[]): { stockArea: number; placedArea: number } {
  const copies = new Map<string, number>();
  let [stockArea, placedArea] = [0, 0];
  for (const { width, height, placements } of layouts) {
    stockArea += width * height;
    for (const { part } of placements) copies.set(part, (copies.get(part) ?? 0) + 1);
  }
  for (const part of job.parts) placedArea += (copies.get(part.id) ?? 0) * partArea(part);
  return { stockArea: tidy(stockArea), placedArea: tidy(placedArea) };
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
  const { stockArea, placedArea } = areasOf(job, layouts);
  return {
    waste: wasteOf(stockArea, placedArea),
    utilization: stockArea > 0 ? placedArea / stockArea : 0,
    softViolations: softViolationsOf(job, layouts),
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
