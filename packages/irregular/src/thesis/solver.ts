import type { LaserJob, Search } from "@lamiera/model";
import { completeInColumns } from "./columns";
import { solutionOf, type StripDraft } from "./draft";
import { PlacementHeuristic } from "./placement";
import { stripOf, type Strip } from "./strip";

/** What the methods share while they solve one job, and the best complete draft so far. */
export class StripSolver {
  readonly strip: Strip;
  readonly heuristic: PlacementHeuristic;
  /** The width of the widest beam search that ran to its end. */
  widestBeam = 0;
  private best: StripDraft | undefined;

  /** Reports a valid plan at once. */
  constructor(
    job: LaserJob,
    readonly search: Search,
  ) {
    this.strip = stripOf(job);
    this.heuristic = new PlacementHeuristic(this.strip, search);
    this.best = completeInColumns(this.strip, undefined);
    this.report();
  }

  /** Reports a complete draft if it is the best so far. */
  offer(draft: StripDraft | undefined): void {
    if (!draft || draft.length >= (this.best?.length ?? Infinity)) return;
    this.best = draft;
    this.report();
  }

  /** Reports the best plan, with the counts as they now stand. */
  report(): void {
    const { widestBeam } = this;
    const stats = { ...this.heuristic.counts, ...(widestBeam > 0 && { widestBeam }) };
    this.search.report({ ...solutionOf(this.strip, this.best), stats });
  }
}
