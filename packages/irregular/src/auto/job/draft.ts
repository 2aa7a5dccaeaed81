import type { Copy } from "@lamiera/kernel";
import { compareScores, countSoftViolations, scoreOfTotals, sumOf, type Score } from "@lamiera/model";
import type { ScaledJob, ScaledStock } from "./scaled-job";

/** One sheet, or one length of coil. */
export interface DraftLayout {
  readonly stock: ScaledStock;
  readonly copies: readonly Copy[];
  /** Optional copies. The search leaves them out until the compulsory ones are settled. */
  readonly fillers?: readonly Copy[];
}

/** A plan in the search's terms. Drafts are never changed in place. */
export interface Draft {
  /** In cutting order. */
  readonly layouts: readonly DraftLayout[];
  /** For each part, the first shape of the family that its copies are in. */
  readonly families: readonly number[];
  /** For each part, the compulsory copies left out. */
  readonly missing: readonly number[];
}

/** The draft's score by the one objective, with areas and lengths scaled. */
export function scoreOfDraft(job: ScaledJob, { layouts, missing }: Draft, withSoftOrder = true): Score {
  // Coarser than a plan's score, so that the rounding of scaled lengths never counts as a gain.
  const tidy = (value: number): number => Number(value.toPrecision(11));
  const last = layouts.at(-1);
  return scoreOfTotals(job.source, {
    missingArea: tidy(sumOf(job.parts, ({ index, area }) => missing[index] * area)),
    cost: tidy(sumOf(layouts, ({ stock, copies }) => stock.cost(stock.width ?? job.lengthOf(copies)))),
    placedArea: tidy(sumOf(layouts, ({ copies, fillers = [] }) => job.areaOf(copies) + job.areaOf(fillers))),
    softViolations: withSoftOrder ? softViolations(job, layouts) : 0,
    stockArea: 0,
    lastShare: last ? tidy(job.frontOf(last.copies) / job.scale / (last.stock.width ?? Infinity)) : 0,
    distinctLayouts: new Set(layouts.map(({ copies }) => copies)).size,
  });
}

export function isBetter(job: ScaledJob, draft: Draft, than: Draft, withSoftOrder = true): boolean {
  return compareScores(scoreOfDraft(job, draft, withSoftOrder), scoreOfDraft(job, than, withSoftOrder)) < 0;
}

export function softViolations(job: ScaledJob, layouts: readonly DraftLayout[]): number {
  const copies = layouts.map((layout) => layout.copies);
  return countSoftViolations(job.softLevels.length, copies, (copy) => job.partOf(copy).softRank);
}

export function copyCount({ layouts }: Draft): number {
  return sumOf(layouts, ({ copies }) => copies.length);
}

/** How many more of the stock the layouts leave. */
export function stockLeft(stock: ScaledStock, layouts: readonly DraftLayout[]): number {
  return stock.quantity - layouts.filter((layout) => layout.stock === stock).length;
}
