import type { Method, PunchingJob, PunchingMethodName, Search } from "@lamiera/model";
import { quickDraft } from "../core/fill";
import { Incumbent } from "../core/incumbent";
import type { GridDraft } from "../core/types";
import { TUNING } from "../tuning";
import { BeamSearch, defaultFilterWidth } from "./beam-search";
import { Greedy } from "./greedy";
import { pilot } from "./pilot";
import { refuseUnevenCosts, refuseUnknownKeys } from "./refusals";

/** One run of a heuristic of the thesis. */
class HeuristicSearch {
  readonly incumbent: Incumbent;
  readonly greedy: Greedy;
  private readonly standInAt: number;
  /** The seconds to keep for completing a draft the quick way. */
  private reserve = 0;

  constructor(
    job: PunchingJob,
    private readonly search: Search,
  ) {
    this.incumbent = new Incumbent(job, search);
    this.greedy = new Greedy(this.incumbent.job, search.options, () => this.mustStop());
    this.standInAt = search.budget.secondsLeft() - TUNING.standInAfter;
  }

  /** Keeps a draft of the method. One that the budget cut short is first completed the quick way. */
  finish(draft: GridDraft): void {
    this.incumbent.offer(this.isOver() ? quickDraft(this.incumbent.job, draft) : draft);
  }

  beamSearch(width: number): BeamSearch {
    const { options, budget } = this.search;
    const filterWidth = options.filterWidth ?? defaultFilterWidth(this.incumbent.job);
    const beam = new BeamSearch(this.greedy, width, filterWidth, () => budget.spend());
    this.finish(beam.draft());
    if (!this.isOver()) this.incumbent.stats.beamWidth = width;
    return beam;
  }

  isOver(): boolean {
    const { budget } = this.search;
    return budget.isSpent() || (this.reserve > 0 && budget.secondsLeft() < this.reserve);
  }

  private mustStop(): boolean {
    const { budget } = this.search;
    if (this.incumbent.score[0] === Infinity && budget.secondsLeft() < this.standInAt) {
      const before = budget.secondsLeft();
      this.incumbent.stats.standIn = 1;
      this.incumbent.offer(quickDraft(this.incumbent.job));
      this.reserve = before - budget.secondsLeft();
    }
    return this.isOver();
  }
}

function heuristic(
  name: PunchingMethodName,
  solve: (run: HeuristicSearch, search: Search) => void,
): Method<PunchingJob> {
  return {
    parallel: false,
    check(job) {
      refuseUnknownKeys(name, job);
      refuseUnevenCosts(name, job);
    },
    run(job, search) {
      const run = new HeuristicSearch(job, search);
      solve(run, search);
      run.incumbent.report();
      return Promise.resolve();
    },
  };
}

export const greedyMethod = heuristic("greedy", (run) => run.finish(run.greedy.draft()));

export const pilotMethod = heuristic("pilot", (run, { budget }) => {
  run.finish(run.greedy.draft());
  const draft = pilot(run.greedy, (lookAhead) => {
    if (!run.isOver()) run.incumbent.offer(lookAhead);
    budget.spend();
  });
  if (!run.isOver()) run.incumbent.offer(draft);
});

export const beamSearchMethod = heuristic("bs", (run, { options }) => {
  run.beamSearch(options.beamWidth ?? TUNING.beamWidth);
});

/** Thesis, algorithm 11: double search effort (Araya and Riff, 2014). */
export const doubleEffortMethod = heuristic("bs-dse", (run) => {
  run.finish(run.greedy.draft());
  for (let width = 1; !run.isOver(); width = Math.ceil(Math.SQRT2 * width)) {
    if (!run.beamSearch(width).pruned) break;
  }
});
