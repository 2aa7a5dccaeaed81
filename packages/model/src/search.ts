import type { Budget } from "./budget";
import type { Job } from "./job";
import type { Solution } from "./plan";

export const PUNCHING_METHODS = [
  "auto",
  "greedy",
  "pilot",
  "bs",
  "bs-dse",
  "lexicographic",
  "iterative",
] as const;
export const LASER_METHODS = ["auto", "iga", "ibs", "ibsge", "ibs-dse", "ibsge-dse"] as const;
export type PunchingMethodName = (typeof PUNCHING_METHODS)[number];
export type LaserMethodName = (typeof LASER_METHODS)[number];
export type MethodName = PunchingMethodName | LaserMethodName;

/** The orders of the thesis's section 6.3.1. */
export const SORT_KEYS = [
  "area",
  "short-side",
  "long-side",
  "perimeter",
  "side-difference",
  "side-ratio",
] as const;
export type SortKey = (typeof SORT_KEYS)[number];

/** The criteria of the thesis's section 6.2.1. A gap lies between the layout's bounding box and the sheet's border. */
export const PLACEMENT_CRITERIA = [
  "contact",
  "top-left",
  "max-horizontal-gap",
  "min-horizontal-gap",
  "max-vertical-gap",
  "min-vertical-gap",
] as const;
export type PlacementCriterion = (typeof PLACEMENT_CRITERIA)[number];

/** Settings of the thesis's methods. */
export interface MethodOptions {
  beamWidth?: number;
  filterWidth?: number;
  sort?: SortKey;
  /** Descending by default. */
  sortOrder?: "ascending" | "descending";
  placement?: PlacementCriterion;
  /** Whether the irregular placement heuristic redeems overlapping samples. True by default. */
  redeem?: boolean;
  /** Whether the MILP methods hand over their models as LP files. */
  writeModels?: boolean;
}

/** One worker's view of a run: all that a solver knows of the world besides its job. */
export interface Search {
  readonly options: MethodOptions;
  readonly seed: number;
  /** This worker's number, from 0, and how many there are. */
  readonly worker: number;
  readonly workers: number;
  readonly budget: Budget;
  /** A valid solution of the same job to continue from. */
  readonly start?: Solution;
  /**
   * Hands over a valid solution. The run may be stopped at any moment, so a solver reports its first one at once,
   * even with its budget spent. The engine keeps the best of all workers, and the highest bound.
   */
  report(solution: Solution): void;
  /** Lets messages in, and gives the best solution that other workers have found since the last call. */
  exchange(): Promise<Solution | undefined>;
  /** Hands over a by-product, such as an LP file. */
  attach(name: string, text: string): void;
}

export interface Method<J extends Job> {
  /** Whether more than one worker is of use. */
  readonly parallel: boolean;
  /** Throws an `InputError` that names what the method cannot honour. */
  check?(job: J, options: MethodOptions): void;
  run(job: J, search: Search): Promise<void>;
}

/** Runs a method alone on the calling thread, and gives the last solution it reported. */
export async function runAlone<J extends Job>(
  method: Method<J>,
  job: J,
  settings: Pick<Search, "budget"> & Partial<Search>,
): Promise<Solution> {
  let last: Solution | undefined;
  method.check?.(job, settings.options ?? {});
  await method.run(job, {
    options: {},
    seed: 1,
    worker: 0,
    workers: 1,
    exchange: () => Promise.resolve(undefined),
    attach: () => undefined,
    ...settings,
    report: (solution) => {
      last = solution;
      settings.report?.(solution);
    },
  });
  if (!last) throw new Error("The method ended without a solution");
  return last;
}
