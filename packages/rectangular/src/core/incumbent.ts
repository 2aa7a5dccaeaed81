import { compareScores, measure, SCORE, type PunchingJob, type Score, type Search } from "@lamiera/model";
import { TUNING } from "../tuning";
import { leastStock } from "./bounds";
import { toGridJob } from "./grid-job";
import { leastWasteOn, placedArea, scoreDraft, totalCost } from "./score";
import { fromSolution, toSolution } from "./solution";
import type { GridDraft, GridJob } from "./types";

/** The best draft of one worker and what is proven about it. It is the only thing that reports to the engine. */
export class Incumbent {
  readonly job: GridJob;
  readonly stats: Record<string, number> = {};
  draft: GridDraft = [];
  score: Score = Object.values(SCORE).map(() => Infinity);
  /** The `cost` of its sheets less the area of its copies, which is its waste unless the job is priced. */
  loss = Infinity;
  /** No complete draft has a lower price. */
  priceBound = 0;
  /** No complete draft of that price wastes less. Minus infinity while the method has no bound. */
  wasteBound = -Infinity;
  /** No complete draft of least price and waste has fewer soft violations. */
  violationBound = 0;
  /** Holds `optimal` back, which would stop the run, while the last sheet is still to be compacted. */
  finishing = false;
  private unreported = false;
  private quietUntil = 0;

  constructor(
    job: PunchingJob,
    readonly search: Search,
  ) {
    this.job = toGridJob(job, search.start);
    if (search.start) this.offer(fromSolution(this.job, search.start));
  }

  /** Whether every compulsory copy that fits some sheet is placed. */
  get complete(): boolean {
    return this.score[SCORE.missingArea] === 0;
  }

  /** Of its sheets, which is 0 unless the job is priced. */
  get price(): number {
    return this.score[SCORE.cost];
  }

  get waste(): number {
    return this.score[SCORE.waste];
  }

  get violations(): number {
    return this.score[SCORE.softViolations];
  }

  /** Whether the price is proven least, and the waste at that price. */
  get wasteProven(): boolean {
    return this.complete && this.price <= this.priceBound && this.waste <= this.wasteBound;
  }

  get proven(): boolean {
    return this.wasteProven && this.violations <= this.violationBound;
  }

  /** Keeps the draft if it is the best so far, and says whether it was. Its patterns must not change afterwards. */
  offer(draft: GridDraft): boolean {
    const score = scoreDraft(this.job, draft);
    if (compareScores(score, this.score) >= 0) return false;
    this.draft = draft.map(({ stock, copies }) => ({ stock: this.job.stocks[stock.index], copies }));
    this.score = score;
    this.loss = totalCost(draft) - placedArea(draft);
    this.unreported = true;
    this.reportWhenDue();
    return true;
  }

  /** Notes that no complete draft has a lower price, and that none of this price wastes less. */
  raiseBound(waste: number, price = 0): void {
    if (compareScores([price, waste], [this.priceBound, this.wasteBound]) <= 0) return;
    [this.priceBound, this.wasteBound] = [price, waste];
    this.unreported = true;
  }

  /** Raises the bounds to what the parts' sizes and the sheets in stock show, and gives the least `cost` of a draft. */
  boundByStock(): number {
    const { job } = this;
    const leastCost = leastStock(job, "cost").sum;
    const { sum, addedArea } = job.priced ? leastStock(job, "price") : { sum: 0, addedArea: leastCost };
    this.raiseBound(leastWasteOn(job, addedArea), sum);
    return leastCost;
  }

  /** Takes in what other workers have found, and says whether it was better. */
  async exchange(): Promise<boolean> {
    this.reportWhenDue();
    const solution = await this.search.exchange();
    if (!solution) return false;
    const { unreported, quietUntil } = this;
    this.quietUntil = Infinity;
    const better = this.offer(fromSolution(this.job, solution));
    Object.assign(this, { unreported, quietUntil });
    return better;
  }

  /** A large draft is slow to convert and send, so reports are spaced by their cost until the time is nearly up. */
  private reportWhenDue(): void {
    if (!this.unreported || Date.now() < this.quietUntil) return;
    const began = Date.now();
    this.report();
    const cost = Date.now() - began;
    const lastCall = 1000 * this.search.budget.secondsLeft() - TUNING.lastReportLead * cost;
    this.quietUntil = Date.now() + Math.min(cost * TUNING.reportSpacing, lastCall);
  }

  report(): void {
    const { source, priced, toLength } = this.job;
    const solution = toSolution(this.job, this.draft);
    if (this.complete && priced && this.wasteBound > -Infinity) {
      solution.costLowerBound = Math.min(this.priceBound, this.price);
    } else if (this.complete && this.wasteBound >= 0) {
      // Taken from the draft's own waste, so that the two agree to the last digit when there is no gap.
      const gap = Math.max(0, this.waste - this.wasteBound) * toLength(1) ** 2;
      const bound = measure(source, solution.layouts).waste - gap;
      solution.wasteLowerBound = this.wasteBound > 0 || gap === 0 ? Math.max(0, Number(bound.toFixed(8))) : 0;
    }
    if (this.proven && !this.finishing) solution.optimal = true;
    if (Object.keys(this.stats).length > 0) solution.stats = { ...this.stats };
    this.unreported = false;
    this.search.report(solution);
  }
}
