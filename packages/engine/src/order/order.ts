import {
  hasPrices,
  metalJobs,
  metalName,
  stocksOf,
  sumOf,
  type Job,
  type Layout,
  type MetalJob,
  type Solution,
} from "@lamiera/model";
import type { Resumed } from "./resume";
import { unplacedOf, withoutSheets } from "./tally";

/** A whole job, as a solution for each of its metals. */
export class Order {
  readonly metals: MetalJob[];
  private readonly solutions = new Map<Job, Solution>();

  constructor(
    readonly job: Job,
    private readonly resumed = new Map<Job, Resumed>(),
  ) {
    this.metals = metalJobs(job);
    for (const { job: own, metal } of this.metals) {
      const name = metalName(metal, job.units);
      const reason = stocksOf(own).length > 0 ? undefined : `there is no stock${name && ` of ${name}`}`;
      this.solutions.set(
        own,
        resumed.get(own)?.start ?? { layouts: [], unplaced: unplacedOf(own, [], [], reason) },
      );
    }
  }

  /** The metals that have something to nest and stock to nest it on, smallest first, so that time left over goes to the largest. */
  queue(): Job[] {
    const jobs = this.metals.map(({ job }) => job);
    const hasWork = (job: Job): boolean =>
      job.parts.some(({ quantity }) => quantity > 0) && stocksOf(job).length > 0;
    return jobs.filter(hasWork).sort((a, b) => sizeOf(a) - sizeOf(b));
  }

  resumedOf(metal: Job): Resumed {
    return this.resumed.get(metal) ?? { pinned: [] };
  }

  /** The metal's job with the sheets that the other metals leave it. */
  withStockLeft(metal: Job): Job {
    return withoutSheets(metal, this.layoutsBeside(metal));
  }

  solutionOf(metal: Job): Solution {
    return this.solutions.get(metal) ?? { layouts: [], unplaced: [] };
  }

  settle(metal: Job, solution: Solution): void {
    this.solutions.set(metal, solution);
  }

  /** All metals as one solution, in which `metal` has the one given. */
  whole(metal?: Job, solution?: Solution): Solution {
    const all = [...this.solutions].map(([job, own]) => ({ job, ...((job === metal && solution) || own) }));
    const used = all.filter(({ layouts, unplaced }) => layouts.length + unplaced.length > 0);
    const total = (bound: (each: (typeof used)[number]) => number | undefined): number | undefined =>
      used.every((each) => bound(each) !== undefined) ? sumOf(used, (each) => bound(each) ?? 0) : undefined;
    const stats: Record<string, number> = {};
    for (const [name, count] of all.flatMap((each) => Object.entries(each.stats ?? {})))
      stats[name] = (stats[name] ?? 0) + count;
    const nested = used.filter(({ layouts }) => layouts.length > 0);
    return {
      layouts: all.flatMap(({ layouts }) => layouts),
      unplaced: all.flatMap(({ unplaced }) => unplaced),
      ...(Object.keys(stats).length > 0 && { stats }),
      ...(nested.length > 0 &&
        !this.sharesLimitedStock() && {
          optimal: used.every(({ optimal }) => optimal),
          wasteLowerBound: total(({ wasteLowerBound }) => wasteLowerBound),
          costLowerBound: total(({ job, costLowerBound }) => (hasPrices(job) ? costLowerBound : undefined)),
        }),
    };
  }

  private layoutsBeside(metal: Job): Layout[] {
    return [...this.solutions].flatMap(([job, { layouts }]) => (job === metal ? [] : layouts));
  }

  /** Then what is proven of one metal holds only for the stock that the others happened to leave it. */
  private sharesLimitedStock(): boolean {
    const ids = this.metals.flatMap(
      ({ job }) => job.sheets?.flatMap(({ id, quantity }) => (quantity ? id : [])) ?? [],
    );
    return new Set(ids).size < ids.length;
  }
}

/** What a metal's share of the time follows. It grows more slowly than its copies, as the time that they need does. */
export function sizeOf({ parts }: Job): number {
  return Math.sqrt(sumOf<Job["parts"][number]>(parts, (part) => part.quantity + part.optionalQuantity));
}
