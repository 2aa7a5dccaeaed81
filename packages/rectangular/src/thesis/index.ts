import type { Method, PunchingJob, Search } from "@lamiera/model";
import { quickPlan } from "../core/fill";
import { Incumbent } from "../core/incumbent";
import type { Pattern } from "../core/types";
import { TUNING } from "../tuning";
import { BeamSearch, defaultFilterWidth } from "./beam-search";
import { Greedy } from "./greedy";
import { pilot } from "./pilot";

/** One run of a heuristic of the thesis. */
class Run {
  readonly best: Incumbent;
  readonly greedy: Greedy;
  private readonly search: Search;
  private readonly standInAt: number;
  /** The seconds to keep for completing a plan the quick way. */
  private reserve = 0;

  constructor(job: PunchingJob, search: Search) {
    this.search = search;
    this.best = new Incumbent(job, search);
    this.greedy = new Greedy(this.best.problem, search.options, () => this.mustStop());
    this.standInAt = search.budget.secondsLeft() - TUNING.standInAfter;
  }

  /** Keeps a plan of the method. One that the budget cut short is first completed the quick way. */
  finish(plan: readonly Pattern[]): void {
    this.best.offer(this.isOver() ? quickPlan(this.best.problem, plan) : plan);
  }

  beamSearch(width: number): BeamSearch {
    const { options, budget } = this.search;
    const filterWidth = options.filterWidth ?? defaultFilterWidth(this.best.problem);
    const beam = new BeamSearch(this.greedy, width, filterWidth, () => budget.spend());
    this.finish(beam.plan());
    if (!this.isOver()) this.best.stats.beamWidth = width;
    return beam;
  }

  isOver(): boolean {
    const { budget } = this.search;
    return budget.isSpent() || (this.reserve > 0 && budget.secondsLeft() < this.reserve);
  }

  private mustStop(): boolean {
    const { budget } = this.search;
    if (this.best.score[0] === Infinity && budget.secondsLeft() < this.standInAt) {
      const before = budget.secondsLeft();
      this.best.stats.standIn = 1;
      this.best.offer(quickPlan(this.best.problem));
      this.reserve = before - budget.secondsLeft();
    }
    return this.isOver();
  }
}

function heuristic(solve: (run: Run, search: Search) => void): Method<PunchingJob> {
  return {
    parallel: false,
    run(job, search) {
      const run = new Run(job, search);
      solve(run, search);
      run.best.report();
      return Promise.resolve();
    },
  };
}

export const greedyMethod = heuristic((run) => run.finish(run.greedy.plan()));

export const pilotMethod = heuristic((run, { budget }) => {
  run.finish(run.greedy.plan());
  const plan = pilot(run.greedy, (lookAhead) => {
    if (!run.isOver()) run.best.offer(lookAhead);
    budget.spend();
  });
  if (!run.isOver()) run.best.offer(plan);
});

export const beamSearchMethod = heuristic((run, { options }) => {
  run.beamSearch(options.beamWidth ?? TUNING.beamWidth);
});

/** Thesis, algorithm 11: double search effort (Araya and Riff, 2014). */
export const doubleEffortMethod = heuristic((run) => {
  run.finish(run.greedy.plan());
  for (let width = 1; !run.isOver(); width = Math.ceil(Math.SQRT2 * width)) {
    if (!run.beamSearch(width).pruned) break;
  }
});
