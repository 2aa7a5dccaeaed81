import { compareScores, setupShareOf } from "@lamiera/model";
import { costOfOrder, levelsOf, type LevelsOnSheet } from "../core/cutting-order";
import { totalPrice } from "../core/score";
import { tolerance } from "../core/tactic";
import type { GridPart } from "../core/types";
import type { CutContext } from "./context";
import { COST_SLACK, type TreeDraft } from "./draft";
import type { TreeLayout } from "./layout";
import { forEachPart } from "./tree";
import { TUNING } from "./tuning";

/** A draft with its objectives. Soft violations are counted from where polish began, as if each pair of sheets had its best order. */
interface Judged {
  draft: TreeDraft;
  cost: number;
  waste: number;
  violations: number;
  finish: number;
  /** The index of the layout that would be cut last. */
  last: number;
  /** Falls as metal leaves the last sheet and leftovers join, which leads to a better finish. */
  slope: number;
}

/** Anneals the objectives after cost: optional copies, soft violations, the last sheet and the distinct layouts. */
export class Polish {
  private current: Judged;
  private best: Judged;
  private readonly levels = new WeakMap<TreeLayout, LevelsOnSheet>();

  constructor(
    private readonly context: CutContext,
    start: TreeDraft,
  ) {
    this.best = this.current = this.judged(start, 0);
  }

  turn(): void {
    const { context } = this;
    for (let done = 0; done < TUNING.turn && !context.mustStop();) {
      const work = this.step();
      context.spend(work);
      done += work;
    }
    if (context.random.next() < TUNING.polishReturn) this.current = this.best;
  }

  private step(): number {
    const { context, current } = this;
    const { rebuilder, random, job } = context;
    const next = current.draft.copy();
    // Where waste is the objective, optional copies may pay for more stock.
    const spare = job.priced ? 0 : next.looseArea(true);
    const costLimit = (next.cost + spare) * (1 + COST_SLACK) + COST_SLACK;
    const focus = random.next() < TUNING.lastSheetShare ? current.last : undefined;
    rebuilder.retype(next, costLimit, focus);
    rebuilder.ruin(next, focus);
    next.dropIdle();
    const sizeOf = rebuilder.sizeRank();
    const missing = current.draft.looseArea();
    let hope = missing;
    const work = rebuilder.recreate(
      next,
      (part) => sizeOf(part) * (part.optional ? TUNING.optionalRank : 1),
      costLimit,
      ({ part, count }) => !part.optional && (hope -= count * part.area) < 0,
    );
    if (hope < 0 || next.looseArea() !== missing || next.layouts.length === 0) return work;
    const judged = this.judged(next, current.violations + this.addedViolations(current.draft, next));
    if (this.accepts(judged)) this.current = judged;
    if (compareScores(scoreOf(judged), scoreOf(this.best)) < 0) {
      this.best = this.current = judged;
      context.offer(next);
    }
    return work;
  }

  /** The first objective that changes decides. */
  private accepts(next: Judged): boolean {
    const { current } = this;
    const { random, meanArea } = this.context;
    const heat = TUNING.polishTemperatures;
    if (next.cost !== current.cost) return next.cost < current.cost;
    if (next.waste !== current.waste)
      return next.waste - current.waste <= tolerance(random, heat.waste * meanArea);
    if (next.violations !== current.violations)
      return next.violations - current.violations <= tolerance(random, heat.violations);
    return next.finish + next.slope - current.finish - current.slope <= tolerance(random, heat.finish);
  }

  private judged(draft: TreeDraft, violations: number): Judged {
    const { job } = this.context;
    const { layouts } = draft;
    const highest = layouts.reduce((level, layout) => Math.max(level, layout.highest), -1);
    let [waste, leftovers, last, share] = [0, 0, 0, Infinity];
    for (const [index, layout] of layouts.entries()) {
      waste += layout.stock.grid.area - layout.area;
      leftovers += layout.leftovers;
      if (layout.usedShare < share && (layout.highest === highest || layout.highest < 0))
        [last, share] = [index, layout.usedShare];
    }
    const { area } = layouts[last].stock.grid;
    return {
      draft,
      cost: totalPrice(layouts.map(({ stock }) => stock.grid)),
      waste,
      violations,
      finish: share + setupShareOf(job.source) * new Set(layouts).size,
      last,
      slope: layouts[last].area / area - (TUNING.polishLeftoverWorth * leftovers) / area ** 1.5,
    };
  }

  private addedViolations(before: TreeDraft, after: TreeDraft): number {
    if (this.context.job.softLevels === 0) return 0;
    const gone = before.layouts.slice();
    const kept: TreeLayout[] = [];
    const added: TreeLayout[] = [];
    for (const layout of after.layouts) {
      const index = gone.indexOf(layout);
      if (index >= 0) gone.splice(index, 1);
      (index >= 0 ? kept : added).push(layout);
    }
    const violationsOf = (changed: TreeLayout[]): number => {
      const others = kept.map((layout) => this.levelsOn(layout));
      let count = 0;
      for (const layout of changed) {
        const own = this.levelsOn(layout);
        for (const other of others) count += Math.min(costOfOrder(own, other), costOfOrder(other, own));
        others.push(own);
      }
      return count;
    };
    return violationsOf(added) - violationsOf(gone);
  }

  private levelsOn(layout: TreeLayout): LevelsOnSheet {
    let levels = this.levels.get(layout);
    if (!levels) {
      const parts: GridPart[] = [];
      if (layout.root) forEachPart(layout.root, (part) => parts.push(part));
      this.levels.set(layout, (levels = levelsOf(parts)));
    }
    return levels;
  }
}

function scoreOf({ cost, waste, violations, finish }: Judged): number[] {
  return [cost, waste, violations, finish];
}
