import type { LaserJob, Search } from "@lamiera/model";
import { completeInColumns } from "./columns";
import { solutionOf, type Nest } from "./nest";
import { PlacementHeuristic } from "./placement";
import { problemOf, type Problem } from "./problem";

/** What the methods share while they solve one job, and the best complete nest so far. */
export class Run {
  readonly problem: Problem;
  readonly heuristic: PlacementHeuristic;
  /** The width of the widest beam search that ran to its end. */
  widestBeam = 0;
  private best: Nest | undefined;

  /** Reports a valid plan at once. */
  constructor(
    job: LaserJob,
    readonly search: Search,
  ) {
    this.problem = problemOf(job);
    this.heuristic = new PlacementHeuristic(this.problem, search);
    this.best = completeInColumns(this.problem, undefined);
    this.report();
  }

  /** Reports a complete nest if it is the best so far. */
  offer(nest: Nest | undefined): void {
    if (!nest || nest.length >= (this.best?.length ?? Infinity)) return;
    this.best = nest;
    this.report();
  }

  /** Reports the best plan, with the counts as they now stand. */
  report(): void {
    const { widestBeam } = this;
    const stats = { ...this.heuristic.counts, ...(widestBeam > 0 && { widestBeam }) };
    this.search.report({ ...solutionOf(this.problem, this.best), stats });
  }
}
