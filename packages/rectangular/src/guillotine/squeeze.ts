import { tolerance } from "../core/tactic";
import type { GridPart } from "../core/types";
import type { CutContext } from "./context";
import { COST_SLACK, type TreeDraft } from "./draft";
import { TUNING } from "./tuning";

/**
 * The goal-driven search: it keeps the stock cheaper than the best complete draft's, and makes least what is left
 * loose. A part that stays loose gains weight, until others make way for it.
 */
export class Squeeze {
  /** The cost of the cheapest complete draft. */
  goal = Infinity;
  draft: TreeDraft;
  private leastLoose = Infinity;
  private readonly weights: Float64Array;

  constructor(
    private readonly context: CutContext,
    start: TreeDraft,
  ) {
    this.weights = Float64Array.from(context.job.parts, ({ area, optional }) => (optional ? 0 : area));
    this.draft = start;
    this.restart(start);
  }

  /** Goes on from a draft, if it is nearer the goal than any before. */
  restart(from: TreeDraft): void {
    const loose = from.looseArea();
    if (loose === 0 ? from.cost >= this.costLimit : this.goal < Infinity || loose >= this.leastLoose) return;
    const draft = (this.draft = from.copy());
    this.context.rebuilder.takeOptional(draft);
    this.leastLoose = loose;
    if (loose > 0) return;
    this.goal = from.cost;
    const loads = draft.layouts.map(({ area, stock }) => area / (stock.grid.cost + 1));
    const paid = [...loads.keys()].filter((index) => draft.layouts[index].stock.grid.cost > 0);
    if (paid.length > 0) draft.drop(paid.reduce((a, b) => (loads[b] < loads[a] ? b : a)));
  }

  turn(): void {
    const { context, weights } = this;
    for (let done = 0; done < TUNING.turn && !context.mustStop();) {
      const work = this.step();
      context.spend(work);
      done += work;
    }
    for (const { index, area, optional } of context.job.parts) {
      if (!optional) weights[index] -= TUNING.weightDecay * (weights[index] - area);
    }
  }

  private get costLimit(): number {
    return this.goal * (1 - COST_SLACK);
  }

  private step(): number {
    const { context, weights, costLimit } = this;
    const { rebuilder, random } = context;
    const next = this.draft.copy();
    rebuilder.retype(next, costLimit);
    rebuilder.ruin(next);
    next.dropIdle();
    const sizeOf = rebuilder.sizeRank();
    const rankOf = (part: GridPart): number => (sizeOf(part) * weights[part.index]) / part.area;
    const allowed = tolerance(random, TUNING.squeezeTemperature * context.meanArea);
    let hope = this.weightOf(this.draft) + allowed + TUNING.squeezeHope * context.meanArea;
    const work = rebuilder.recreate(
      next,
      rankOf,
      costLimit,
      ({ part, count }) => (hope -= count * weights[part.index]) < 0,
    );
    const loose = hope < 0 ? Infinity : next.looseArea();
    if (loose === 0 || (this.goal === Infinity && loose < this.leastLoose)) {
      rebuilder.cheapen(next);
      context.offer(next);
      this.restart(next);
      return work;
    }
    if (hope >= 0 && this.energyOf(next) <= this.energyOf(this.draft) + allowed) this.draft = next;
    const gain = TUNING.weightGain * Math.sqrt(context.meanArea / context.job.stocks[0].area);
    for (const { part } of this.draft.loose) if (!part.optional) weights[part.index] += gain * part.area;
    return work;
  }

  private weightOf({ loose }: TreeDraft): number {
    let weight = 0;
    for (const { part, count } of loose) weight += count * this.weights[part.index];
    return weight;
  }

  private energyOf(draft: TreeDraft): number {
    let energy = this.weightOf(draft);
    const worth = TUNING.leftoverWorth / Math.sqrt(this.context.job.stocks[0].area);
    for (const { leftovers } of draft.layouts) energy -= worth * leftovers;
    return energy;
  }
}
