import { compareScores, type Score, type Search } from "@lamiera/model";
import { DraftConverter } from "./job/convert";
import { copyCount, distinctOf, scoreOfDraft, type Draft } from "./job/draft";
import { arranged } from "./job/precedence";
import type { ScaledJob } from "./job/scaled-job";
import { boundsByArea, boundsOfProven, isProvenOptimal, type LowerBounds } from "./job/proof";
import { TUNING } from "./tuning";

/** The best draft of one worker so far, which it trades with the others. */
export class Incumbent {
  draft: Draft;
  /** Whether it is proven best, and has too few distinct layouts to be worth repeating better. */
  isProven = false;
  /** What goes out with each report, once there is a search to count. */
  stats?: () => Record<string, number>;
  private score: Score = [Infinity];
  private reported?: Draft;
  private nextReport = 0;
  private readonly converter: DraftConverter;
  private readonly bounds: LowerBounds;

  constructor(
    private readonly job: ScaledJob,
    private readonly search: Search,
    first: Draft,
  ) {
    this.converter = new DraftConverter(job);
    this.bounds = boundsByArea(job);
    this.draft = first;
    this.offer(first);
  }

  /** The plan that the run was asked to continue from. */
  resumed(): Draft | undefined {
    return this.search.start && this.converter.toDraft(this.search.start, this.draft.families);
  }

  offer(draft: Draft): void {
    if (this.keep(draft) && (this.isProven || this.search.budget.progress() >= this.nextReport)) this.flush();
  }

  /** The last report. A proof that was held back for the sake of fewer layouts goes out with it. */
  close(): void {
    this.isProven = isProvenOptimal(this.job, this.draft);
    this.report(this.draft);
  }

  /** Reports the best draft, if that has not been done. */
  flush(): void {
    if (this.reported === this.draft) return;
    this.report(this.draft);
    this.reported = this.draft;
    const gap = (TUNING.reportGap * copyCount({ layouts: [...new Set(this.draft.layouts)] })) / 1000;
    this.nextReport = this.search.budget.progress() + Math.min(gap, TUNING.longestReportGap);
  }

  report(draft: Draft): void {
    const solution = this.converter.toSolution(draft);
    const isWhole = solution.unplaced.length === 0;
    this.search.report({
      ...solution,
      ...(this.isProven ? boundsOfProven(this.job, solution) : isWhole && this.bounds),
      optimal: this.isProven,
      stats: this.stats?.(),
    });
  }

  /** A better draft from another worker, if there is one. */
  async exchange(): Promise<Draft | undefined> {
    if (this.search.budget.progress() >= this.nextReport) this.flush();
    const solution = await this.search.exchange();
    if (!solution) return undefined;
    const draft = this.converter.toDraft(solution, this.draft.families);
    if (this.keep(draft)) this.reported = this.draft;
    return draft;
  }

  private keep(candidate: Draft): boolean {
    const draft = arranged(this.job, candidate, true);
    const score = scoreOfDraft(this.job, draft);
    if (compareScores(score, this.score) >= 0) return false;
    [this.draft, this.score] = [draft, score];
    const mayRepeat = this.job.parts.some((part) => part.quantity > 1);
    const hasFewLayouts = !mayRepeat || distinctOf(this.job, draft.layouts).length <= TUNING.fewLayouts;
    this.isProven = hasFewLayouts && isProvenOptimal(this.job, draft);
    return true;
  }
}
