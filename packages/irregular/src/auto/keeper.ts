import { compareScores, type Search } from "@lamiera/model";
import { Converter } from "./problem/convert";
import { copyCount, rankOf, type Nest } from "./problem/nest";
import { arranged } from "./problem/precedence";
import type { Problem } from "./problem/problem";
import { isProvenOptimal } from "./problem/proof";

/** Reports lie this share of the budget apart for each thousand copies, since a report costs in proportion. */
const REPORT_GAP = 0.002;

/** Holds the best nest of one worker, and trades it with the others. */
export class Keeper {
  best: Nest;
  isProven = false;
  /** What goes out with each report, once there is a search to count. */
  stats?: () => Record<string, number>;
  private rank: number[];
  private reported?: Nest;
  private nextReport = 0;
  private readonly converter: Converter;

  constructor(
    private readonly problem: Problem,
    private readonly search: Search,
    first: Nest,
  ) {
    this.converter = new Converter(problem);
    this.best = first;
    this.rank = [Infinity];
    this.offer(first);
  }

  /** The plan that the run was asked to continue from. */
  resumed(): Nest | undefined {
    return this.search.start && this.converter.toNest(this.search.start, this.best.families);
  }

  offer(nest: Nest): void {
    if (this.keep(nest) && (this.isProven || this.search.budget.progress() >= this.nextReport)) this.flush();
  }

  /** Reports the best nest, if that has not been done. */
  flush(): void {
    if (this.reported === this.best) return;
    this.report(this.best);
    this.reported = this.best;
    const gap = (REPORT_GAP * copyCount(this.best)) / 1000;
    this.nextReport = this.search.budget.progress() + Math.min(gap, 0.1);
  }

  report(nest: Nest): void {
    this.search.report({ ...this.converter.toSolution(nest), optimal: this.isProven, stats: this.stats?.() });
  }

  /** A better nest from another worker, if there is one. */
  async exchange(): Promise<Nest | undefined> {
    if (this.search.budget.progress() >= this.nextReport) this.flush();
    const solution = await this.search.exchange();
    if (!solution) return undefined;
    const nest = this.converter.toNest(solution, this.best.families);
    if (this.keep(nest)) this.reported = this.best;
    return nest;
  }

  private keep(candidate: Nest): boolean {
    const nest = arranged(this.problem, candidate, true);
    const rank = rankOf(this.problem, nest);
    if (compareScores(rank, this.rank) >= 0) return false;
    [this.best, this.rank] = [nest, rank];
    this.isProven = isProvenOptimal(this.problem, nest);
    return true;
  }
}
