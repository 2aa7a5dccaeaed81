import { countSoftViolations, scoreOfTotals, sumOf, tidy, type Score } from "@lamiera/model";
import { forEachRun, repeatsIn } from "./repeats";
import type { GridDraft, GridJob, GridLayout, GridPart, GridStock, PlacedCopy } from "./types";

export function areaOf(copies: readonly { part: GridPart }[]): number {
  let area = 0;
  for (const { part } of copies) area += part.area;
  return area;
}

export function countCopies(parts: readonly GridPart[]): number {
  return sumOf(parts, (part) => part.count);
}

export function totalArea(parts: readonly GridPart[]): number {
  return sumOf(parts, (part) => part.area * part.count);
}

export function totalCost(draft: readonly { stock: GridStock }[]): number {
  return sumOf(draft, ({ stock }) => stock.cost);
}

/** The score's cost of some sheets, without the digits that depend on their order. */
export function totalPrice(sheets: readonly GridStock[]): number {
  const counts = new Map<GridStock, number>();
  for (const stock of sheets) if (stock.price > 0) counts.set(stock, (counts.get(stock) ?? 0) + 1);
  return counts.size > 0 ? tidy(sumOf([...counts], ([{ price }, count]) => price * count)) : 0;
}

/** No draft on sheets that add this area wastes less. Copies placed beside fixed ones make the waste negative. */
export function leastWasteOn({ parts, stocks }: GridJob, addedArea: number): number {
  return Math.max(
    addedArea - totalArea(parts),
    sumOf(stocks, (stock) => stock.addedArea - stock.area),
  );
}

export function placedArea(draft: GridDraft): number {
  let area = 0;
  forEachRun(draft, ({ copies }, times) => (area += times * areaOf(copies)));
  return area;
}

/** For each part, the copies that the draft does not place. */
export function copiesLeft({ parts }: GridJob, draft: GridDraft): number[] {
  const left = parts.map((part) => part.count);
  forEachRun(draft, ({ copies }, times) => {
    for (const { part } of copies) left[part.index] -= times;
  });
  return left;
}

/** For each sheet type, the sheets that the draft does not use. */
export function sheetsLeft({ stocks }: GridJob, draft: GridDraft): number[] {
  const left = stocks.map((stock) => stock.quantity);
  for (const { stock } of draft) left[stock.index]--;
  return left;
}

export function hasCompulsory({ copies }: GridLayout): boolean {
  return copies.some(({ part }) => !part.optional);
}

export function softViolations({ softLevels }: GridJob, draft: GridDraft): number {
  if (softLevels === 0) return 0;
  const layouts = draft.map(({ copies }) => copies);
  return countSoftViolations(softLevels, layouts, ({ part }) => part.soft);
}

/** How far right and up the copies reach. */
export function extentOf(copies: readonly PlacedCopy[]): [width: number, height: number] {
  let [width, height] = [0, 0];
  for (const { footprint, x, y } of copies) {
    width = Math.max(width, x + footprint.width);
    height = Math.max(height, y + footprint.height);
  }
  return [width, height];
}

/** The area of the larger of the two free strips, right of the copies and above them. */
export function remnantOf({ stock, copies }: GridLayout): number {
  const [width, height] = extentOf(copies);
  return Math.max((stock.width - width) * stock.height, (stock.height - height) * stock.width);
}

/** The model's objective, in grid steps. It leaves out the parts that fit no sheet. */
export function scoreDraft(job: GridJob, draft: GridDraft): Score {
  const left = copiesLeft(job, draft);
  const last = draft.at(-1);
  return scoreOfTotals(job.source, {
    missingArea: sumOf(job.parts, (part) => (part.optional ? 0 : left[part.index] * part.area)),
    cost: totalPrice(draft.map(({ stock }) => stock)),
    placedArea: placedArea(draft),
    softViolations: softViolations(job, draft),
    stockArea: sumOf(draft, ({ stock }) => stock.addedArea),
    lastShare: last ? 1 - remnantOf(last) / last.stock.area : 0,
    distinctLayouts: repeatsIn(draft).length,
  });
}
