import { compareScores, measure, type PunchingJob, type Search } from "@lamiera/model";
import { TUNING } from "../tuning";
import { buildProblem } from "./problem";
import { scorePlan, type Score } from "./score";
import { fromSolution, toSolution } from "./solution";
import type { Pattern, Problem } from "./types";

/** The best plan of one worker and what is proven about it. It is the only thing that reports to the engine. */
export class Incumbent {
  readonly problem: Problem;
  readonly search: Search;
  readonly stats: Record<string, number> = {};
  plan: readonly Pattern[] = [];
  score: Score = [Infinity, Infinity, Infinity, Infinity];
  /** No complete plan wastes less. Negative while the method has no bound. */
  wasteBound = -1;
  /** No complete plan of least waste has fewer soft violations. */
  violationBound = 0;
  /** Holds `optimal` back, which would stop the run, while the last sheet is still to be compacted. */
  finishing = false;
  private unreported = false;
  private quietUntil = 0;

  constructor(job: PunchingJob, search: Search) {
    this.problem = buildProblem(job, search.start);
    this.search = search;
    if (search.start) this.offer(fromSolution(this.problem, search.start));
  }

  /** Whether every compulsory copy that fits some sheet is placed. */
  get complete(): boolean {
    return this.score[0] === 0;
  }

  get waste(): number {
    return this.score[1];
  }

  get violations(): number {
    return this.score[2];
  }

  get wasteProven(): boolean {
    return this.complete && this.waste <= this.wasteBound;
  }

  get proven(): boolean {
    return this.wasteProven && this.violations <= this.violationBound;
  }

  /** Keeps the plan if it is the best so far, and says whether it was. Its patterns must not change afterwards. */
  offer(plan: readonly Pattern[]): boolean {
    const score = scorePlan(this.problem, plan);
    if (compareScores(score, this.score) >= 0) return false;
    this.plan = plan.map(({ stock, pieces }) => ({ stock: this.problem.stocks[stock.index], pieces }));
    this.score = score;
    this.unreported = true;
    this.reportWhenDue();
    return true;
  }

  raiseBound(waste: number): void {
    if (waste <= this.wasteBound) return;
    this.wasteBound = waste;
    this.unreported = true;
  }

  /** Takes in what other workers have found, and says whether it was better. */
  async exchange(): Promise<boolean> {
    this.reportWhenDue();
    const solution = await this.search.exchange();
    if (!solution) return false;
    const { unreported, quietUntil } = this;
    this.quietUntil = Infinity;
    const better = this.offer(fromSolution(this.problem, solution));
    Object.assign(this, { unreported, quietUntil });
    return better;
  }

  /** A large plan is slow to convert and send, so reports are spaced by their cost until the time is nearly up. */
  private reportWhenDue(): void {
    if (!this.unreported || Date.now() < this.quietUntil) return;
    const began = Date.now();
    this.report();
    const cost = Date.now() - began;
    const lastCall = 1000 * this.search.budget.secondsLeft() - TUNING.lastReportLead * cost;
    this.quietUntil = Date.now() + Math.min(cost * TUNING.reportSpacing, lastCall);
  }

  report(): void {
    const { job, toLength } = this.problem;
    const solution = toSolution(this.problem, this.plan);
    if (this.complete && this.wasteBound >= 0) {
      // Taken from the plan's own waste, so that the two agree to the last digit when there is no gap.
      const gap = Math.max(0, this.waste - this.wasteBound) * toLength(1) ** 2;
      const bound = measure(job, solution.layouts).waste - gap;
      solution.wasteLowerBound = this.wasteBound > 0 || gap === 0 ? Math.max(0, Number(bound.toFixed(8))) : 0;
    }
    if (this.proven && !this.finishing) solution.optimal = true;
    if (Object.keys(this.stats).length > 0) solution.stats = { ...this.stats };
    this.unreported = false;
    this.search.report(solution);
  }
}
