import { compareScores, groupBy, Random, sumOf } from "@lamiera/model";
import { inCuttingOrder } from "../core/cutting-order";
import { byPrecedence } from "../core/fill";
import type { Incumbent } from "../core/incumbent";
import { countCopies, scoreDraft, totalArea } from "../core/score";
import type { GridDraft, GridJob, GridLayout } from "../core/types";
import type { CutContext } from "./context";
import { TreeDraft } from "./draft";
import { eased } from "./ease";
import { firstDraft } from "./first-plan";
import { treeLayoutOf } from "./layout";
import { Rebuilder } from "./rebuilder";
import { Schedule } from "./schedule";
import { cutStocksOf, type CutStock } from "./stock";
import { TUNING } from "./tuning";

/** One worker's search of a guillotine job: a first plan, the tactics in turns, and last the ease of cutting. */
export class GuillotineSearch {
  private readonly job: GridJob;
  private readonly stocks: CutStock[];
  private readonly context: CutContext;
  private readonly hasOptional: boolean;
  private spent = 0;
  private trees: { of: GridDraft; draft: TreeDraft } | undefined;

  constructor(private readonly incumbent: Incumbent) {
    const { job, search } = incumbent;
    const compulsory = job.parts.filter((part) => !part.optional);
    const random = new Random(search.seed, search.worker);
    this.job = job;
    this.stocks = cutStocksOf(job);
    this.hasOptional = compulsory.length < job.parts.length;
    this.context = {
      job,
      random,
      rebuilder: new Rebuilder(this.stocks, random),
      meanArea: totalArea(compulsory) / countCopies(compulsory),
      spend: (work) => {
        search.budget.spend(work);
        this.spent += work;
      },
      spent: () => this.spent,
      mustStop: () => search.budget.isSpent(),
      offer: (draft) => this.offer(draft),
    };
  }

  async run(): Promise<void> {
    const { incumbent, job, stocks } = this;
    incumbent.finishing = true;
    if (incumbent.draft.length > 0 && job.hardLevels === 0)
      incumbent.offer(firstDraft(job, stocks, incumbent.draft));
    incumbent.offer(firstDraft(job, stocks));
    if (incumbent.draft.length > 0) {
      const leastCost = incumbent.boundByStock();
      if (job.softLevels > 0 && !this.context.mustStop())
        incumbent.offer(firstDraft(job, stocks, [], byPrecedence));
      incumbent.offer(inCuttingOrder(job, incumbent.draft));
      // A resumed plan may have no layout that a tree can stand for.
      if (this.best().layouts.length > 0) await this.improve(leastCost);
      this.ease();
    }
    incumbent.finishing = false;
    incumbent.report();
  }

  private async improve(leastCost: number): Promise<void> {
    const { incumbent, context } = this;
    const schedule = new Schedule(context, () => this.best());
    const copies = sumOf(incumbent.draft, (layout) => layout.copies.length);
    const patience = Math.min(TUNING.patience * copies, TUNING.patienceCap);
    let [known, gainAt] = [incumbent.draft, this.spent];
    for (let exchangeAt = 0; incumbent.search.budget.progress() < TUNING.easeFrom;) {
      schedule.turn(leastCost, incumbent.search.budget.progress() >= TUNING.polishFrom);
      if (incumbent.draft !== known) [known, gainAt] = [incumbent.draft, this.spent];
      if (incumbent.proven && this.spent - gainAt > patience) return;
      if (this.spent < exchangeAt) continue;
      exchangeAt = this.spent + TUNING.exchangeEvery;
      await incumbent.exchange();
    }
  }

  /** Among equal plans, prefers the one that is less work to cut. The layouts that are cut most often come first. */
  private ease(): void {
    const { incumbent, job, stocks } = this;
    const context = {
      ...this.context,
      mustStop: () => incumbent.search.budget.progress() >= TUNING.easeUntil,
    };
    const last = incumbent.draft.at(-1)?.copies;
    const repeats = groupBy(incumbent.draft, ({ copies }) => copies);
    const easier = new Map<unknown, GridLayout>();
    for (const [copies, [layout]] of [...repeats].sort((a, b) => b[1].length - a[1].length)) {
      if (context.mustStop()) break;
      const tree = treeLayoutOf(stocks, layout);
      if (tree.root?.copies === copies.length) easier.set(copies, eased(context, tree, copies === last).grid);
    }
    const withLast = incumbent.draft.map((layout) => easier.get(layout.copies) ?? layout);
    const butLast = incumbent.draft.map((layout, index) =>
      layout.copies === last ? layout : withLast[index],
    );
    const draft = [withLast, butLast].find(
      (one) => compareScores(scoreDraft(job, one), incumbent.score) <= 0,
    );
    if (draft && !incumbent.offer(draft)) incumbent.draft = draft;
  }

  /** The incumbent as trees: the same object until there is a better one. */
  private best(): TreeDraft {
    const of = this.incumbent.draft;
    if (this.trees?.of !== of) this.trees = { of, draft: TreeDraft.from(this.job, this.stocks, of) };
    return this.trees.draft;
  }

  /** Offers the draft with the optional copies that fit its gaps. */
  private offer(draft: TreeDraft): boolean {
    const { rebuilder } = this.context;
    const full = draft.copy();
    if (this.hasOptional) rebuilder.recreate(full, (part) => (part.optional ? part.area : 0));
    full.dropIdle();
    return this.incumbent.offer(
      inCuttingOrder(
        this.job,
        full.layouts.map((layout) => layout.grid),
      ),
    );
  }
}
