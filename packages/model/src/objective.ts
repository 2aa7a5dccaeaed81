import { costIsArea, stockCost } from "./cost";
import type { Job } from "./job";
import { sumOf } from "./lists";
import { partArea, placedAreaOf, softViolationsOf, tidy, usedExtent, wasteOf } from "./metrics";
import { partsById } from "./placed";
import type { Layout, Solution } from "./plan";
import { repeatsOf } from "./repeats";
import { addedArea, stocksById } from "./stock";

const DEFAULT_SETUP_SHARE = 0.02;

/** What one more distinct layout is worth, as a share of a sheet. */
export function setupShareOf({ setupShare = DEFAULT_SETUP_SHARE }: Job): number {
  return setupShare;
}

/** All that the objective knows of a plan or a draft. A solver may give areas and costs in units of its own. */
export interface Totals {
  /** Of the compulsory copies left out. */
  missingArea: number;
  /** Of all layouts, by `stockCost`. */
  cost: number;
  /** Of all layouts, by `addedArea`. Laser has no use for it. */
  stockArea: number;
  /** Of all copies, optional ones too. */
  placedArea: number;
  softViolations: number;
  /**
   * The share of the last sheet that is used. Punching: all but its largest free strip. Laser: the length that its
   * compulsory copies reach.
   */
  lastShare: number;
  distinctLayouts: number;
}

/** The objectives in their order, each to be made least. `SCORE` names the entries. */
export type Score = number[];

export const SCORE = {
  missingArea: 0,
  cost: 1,
  waste: 2,
  softViolations: 3,
  finish: 4,
  lessPlacedArea: 5,
} as const;

/**
 * The one objective, for a job of one metal. Both processes first leave out as little as they can. Laser then makes
 * the cost least, and adds optional copies last. Punching makes the waste least, so that an optional copy pays for
 * the area it covers; where stock does not cost its area, cost comes before that.
 */
export function scoreOfTotals(job: Job, totals: Totals): Score {
  const { missingArea, cost, stockArea, placedArea, softViolations, lastShare, distinctLayouts } = totals;
  const onCoil = job.process === "laser" && job.coils !== undefined;
  const finish = onCoil ? distinctLayouts : tidy(lastShare + setupShareOf(job) * distinctLayouts);
  return job.process === "punching"
    ? [missingArea, costIsArea(job) ? 0 : cost, wasteOf(stockArea, placedArea), softViolations, finish]
    : [missingArea, cost, 0, softViolations, finish, -placedArea];
}

export function scoreOf(job: Job, { layouts, unplaced }: Pick<Solution, "layouts" | "unplaced">): Score {
  const [parts, stocks] = [partsById(job), stocksById(job)];
  let [cost, stockArea] = [0, 0];
  for (const layout of layouts) {
    const stock = stocks.get(layout.stock);
    if (!stock) continue;
    cost += stockCost(job, stock, layout.width);
    stockArea += addedArea(stock, layout.width);
  }
  const missingArea = sumOf(unplaced, ({ part: id, quantity }) => {
    const part = parts.get(id);
    return part ? quantity * partArea(part) : 0;
  });
  return scoreOfTotals(job, {
    missingArea: tidy(missingArea),
    cost: tidy(cost),
    stockArea: tidy(stockArea),
    placedArea: placedAreaOf(job, layouts),
    softViolations: softViolationsOf(job, layouts),
    lastShare: lastShareOf(job, layouts.at(-1)),
    distinctLayouts: repeatsOf(layouts).length,
  });
}

function lastShareOf(job: Job, last: Layout | undefined): number {
  if (!last) return 0;
  const counted = last.placements.filter(({ optional }) => !optional || job.process === "punching");
  const used = usedExtent(job, counted);
  return Math.min(used.width / last.width, job.process === "punching" ? used.height / last.height : Infinity);
}

/** Negative when `a` is the better score. */
export function compareScores(a: readonly number[], b: readonly number[]): number {
  const first = a.findIndex((value, i) => value !== b[i]);
  return first < 0 ? 0 : a[first] - b[first];
}
