import type { Coil, Job, Process, Sheet } from "./job";
import { areasOf, partArea, softViolationsOf, tidy, usedExtent, wasteOf } from "./metrics";
import { partsById } from "./placed";
import type { Layout, Solution } from "./plan";

/** What one sheet costs, or `length` of a coil. Searches make this least, and use area only for what stock holds. */
export function stockCost(stock: Sheet | Coil, length = 0): number {
  return stock.width * ("height" in stock ? stock.height : length);
}

export function stocksById(job: Job): Map<string, Sheet | Coil> {
  const stocks = job.sheets ?? (job.process === "laser" ? job.coils : undefined) ?? [];
  return new Map<string, Sheet | Coil>(stocks.map((stock) => [stock.id, stock]));
}

/** All that the objective knows of a plan or a draft. A solver may give them in units of its own. */
export interface Totals {
  /** Of the compulsory copies left out. */
  missingArea: number;
  /** Of all layouts, by `stockCost`. */
  cost: number;
  /** Of all copies, optional ones too. */
  placedArea: number;
  softViolations: number;
  /** Punching: the area of the last sheet's largest free strip, negated. Laser: the length that compulsory copies use of the last layout. */
  lastUse: number;
}

/** The objectives in their order, each to be made least. */
export type Score = number[];

/**
 * The one objective. Both processes first leave out as little as they can. Punching then makes the waste least, so an
 * optional copy pays for the area it covers; laser makes the cost least, and adds optional copies last.
 */
export function scoreOfTotals(process: Process, totals: Totals): Score {
  const { missingArea, cost, placedArea, softViolations, lastUse } = totals;
  return process === "punching"
    ? [missingArea, wasteOf(cost, placedArea), softViolations, lastUse]
    : [missingArea, cost, softViolations, lastUse, -placedArea];
}

export function scoreOf(job: Job, { layouts, unplaced }: Pick<Solution, "layouts" | "unplaced">): Score {
  const [parts, stocks] = [partsById(job), stocksById(job)];
  let [missingArea, cost] = [0, 0];
  for (const { part: id, quantity } of unplaced) {
    const part = parts.get(id);
    if (part) missingArea += quantity * partArea(part);
  }
  for (const layout of layouts) {
    const stock = stocks.get(layout.stock);
    if (stock) cost += stockCost(stock, layout.width);
  }
  return scoreOfTotals(job.process, {
    missingArea: tidy(missingArea),
    cost: tidy(cost),
    placedArea: areasOf(job, layouts).placedArea,
    softViolations: softViolationsOf(job, layouts),
    lastUse: tidy(lastUseOf(job, layouts.at(-1))),
  });
}

function lastUseOf(job: Job, last: Layout | undefined): number {
  if (!last) return 0;
  const counted =
    job.process === "laser" ? last.placements.filter(({ optional }) => !optional) : last.placements;
  const used = usedExtent(job, counted);
  if (job.process === "laser") return used.width;
  return -Math.max((last.width - used.width) * last.height, (last.height - used.height) * last.width);
}

/** Negative when `a` is the better score. */
export function compareScores(a: readonly number[], b: readonly number[]): number {
  const first = a.findIndex((value, i) => value !== b[i]);
  return first < 0 ? 0 : a[first] - b[first];
}
