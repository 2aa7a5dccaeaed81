import { groupBy } from "@lamiera/model";
import { patternOf, PatternSearch, type Aim, type Batch, type Fill, type Pattern } from "@lamiera/patterns";
import { orderOf } from "../core/order";
import type { CutContext } from "./context";
import { TreeDraft } from "./draft";
import { SheetFiller, valueOf, withinLimits } from "./filler";
import { TreeLayout } from "./layout";
import type { CutStock } from "./stock";
import { forEachPart } from "./tree";
import { TUNING } from "./tuning";

/** Lets the pattern search choose how often to cut which layout, and fills sheets for it. */
export class Repeats {
  private readonly search: PatternSearch<TreeLayout>;
  private readonly filler: SheetFiller;
  private readonly learnt = new WeakMap<TreeLayout, Pattern<TreeLayout>>();
  /** The iterations that the knapsack may still take. It earns them as the filler works. */
  private credit = TUNING.knapsackCredit;

  constructor(private readonly context: CutContext) {
    const { random, spend, spent } = context;
    this.filler = new SheetFiller(context);
    const host = {
      random,
      fill: (request: Fill<TreeLayout>) => this.patternOf(this.fill(request)),
      charge: (terms: number) => spend(terms / TUNING.termsAnIteration),
      spent,
    };
    this.search = new PatternSearch(orderOf(context.job), host, (plan) => this.report(plan));
  }

  turn(aim: Aim): void {
    const { context } = this;
    const end = context.spent() + TUNING.turn;
    do this.search.step(aim);
    while (context.spent() < end && !context.mustStop());
  }

  learn({ layouts }: TreeDraft): void {
    for (const layout of layouts)
      if (layout.compulsory > 0 && !this.learnt.has(layout)) this.search.learn(this.patternOf(layout));
  }

  /** Takes in a plan that was found elsewhere. */
  offer({ layouts }: TreeDraft): void {
    const repeats = [...groupBy(layouts, (layout) => layout)];
    this.search.offer(
      repeats.map(([layout, { length }]) => ({ pattern: this.patternOf(layout), times: length })),
    );
  }

  private fill({ stock: index, values, limits, effort, start }: Fill<TreeLayout>): TreeLayout {
    const { context, filler } = this;
    const stock = context.rebuilder.stocks[index];
    const wanted = { values, limits };
    const starts = [start ? this.layoutOf(start, stock) : new TreeLayout(stock, undefined)];
    if (this.credit > 0 && filler.isPlentiful(stock, wanted)) {
      const before = context.spent();
      starts.push(...filler.starts(stock, wanted));
      this.credit -= context.spent() - before;
    }
    const iterations = effort * TUNING.fillSteps;
    this.credit = Math.min(TUNING.knapsackCredit, this.credit + TUNING.knapsackShare * iterations);
    const best = starts.reduce((a, b) => (valueOf(b, values) > valueOf(a, values) ? b : a));
    return filler.improve(best, wanted, iterations);
  }

  private patternOf(layout: TreeLayout): Pattern<TreeLayout> {
    let pattern = this.learnt.get(layout);
    if (!pattern) {
      const entries: [number, number][] = [];
      if (layout.root) forEachPart(layout.root, (part) => entries.push([part.index, 1]));
      pattern = patternOf(layout.stock.grid.index, layout.stock.grid.cost, entries, layout);
      this.learnt.set(layout, pattern);
    }
    return pattern;
  }

  /** The layout without the copies that its pattern has given up, as far as the stock holds it. */
  private layoutOf(
    { layout, parts, counts }: Pattern<TreeLayout>,
    stock: CutStock = layout.stock,
  ): TreeLayout {
    if (stock === layout.stock && counts.reduce((a, b) => a + b, 0) === layout.root?.copies) return layout;
    const limits = new Array<number>(this.context.job.parts.length).fill(0);
    parts.forEach((part, entry) => (limits[part] = counts[entry]));
    return withinLimits(stock, layout.root, limits);
  }

  private report(plan: readonly Batch<TreeLayout>[]): void {
    const { job, offer } = this.context;
    const layouts = plan.flatMap(({ pattern, times }) =>
      new Array<TreeLayout>(times).fill(this.layoutOf(pattern)),
    );
    offer(TreeDraft.of(job, layouts));
  }
}
