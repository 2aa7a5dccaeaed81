import { totalCost } from "../core/score";
import type { Tactic } from "../core/tactic";
import { TUNING } from "../tuning";
import { AssignmentAnnealing } from "./assignment-annealing";
import { firstMinorPart } from "./counted-parts";
import type { Load } from "./load";
import type { LoadPool } from "./load-pool";
import { keepsOrder, lossToBeat, type SetContext } from "./set-context";

/** Loads that hold every compulsory copy of the major parts, and the least waste that they promise. */
interface Cover {
  loads: Load[];
  bound: number;
  name: string;
}

/**
 * Builds drafts from pooled loads, by depth-first search for a set cover. A draft's waste is a constant, plus the
 * reduced costs of its loads, plus the worth of the copies that it holds twice, plus what its optional copies miss
 * of their worth. No term is negative, so the sum so far is a bound.
 *
 * Loads seldom agree on the small copies that fill their gaps. So only the larger, major parts are covered, and a
 * little annealing of the others finishes the most promising covers.
 */
export class SetCoverSearch implements Tactic {
  private readonly chosen: Load[] = [];
  private readonly placed: number[];
  private readonly tried = new Set<string>();
  /** How many parts are major, and for each the loads that hold it, by ascending reduced cost. */
  private majors = 0;
  private holders: Load[][] = [];
  /** The best so far, by ascending bound. */
  private covers: Cover[] = [];
  private ceiling = 0;
  private termsLeft = 0;
  private width: number = TUNING.firstCoverWidth;

  constructor(
    private readonly context: SetContext,
    private readonly pool: LoadPool,
  ) {
    this.placed = context.oracle.parts.map(() => 0);
  }

  turn(): void {
    const { context, pool } = this;
    pool.refresh();
    this.majors = firstMinorPart(context.oracle.parts, TUNING.minorShare * context.random.next() ** 2);
    this.listHolders();
    this.covers = [];
    this.ceiling = lossToBeat(context);
    this.termsLeft = TUNING.coverTerms;
    this.cover(pool.leastWaste);
    context.oracle.charge((TUNING.coverTerms - this.termsLeft) / TUNING.termsPerNode);
    // As many loads as the search can go through.
    const factor = this.termsLeft > 0 ? TUNING.coverWidening : TUNING.coverNarrowing;
    this.width = Math.min(TUNING.pooledLoads, Math.ceil(this.width * factor));
    for (const cover of this.covers)
      if (cover.bound < lossToBeat(context) && !context.mustStop()) this.finish(cover);
  }

  /** Names a load by its sheet type and its major copies. */
  private coreOf({ key, stock }: Load): number {
    const { parts } = this.context.oracle;
    return (key % (parts[this.majors]?.radix ?? Infinity)) * this.context.job.stocks.length + stock.index;
  }

  /** Of the loads that agree on their major copies, only the cheapest counts. */
  private listHolders(): void {
    const cores = new Set<number>();
    this.holders = Array.from({ length: this.majors }, (): Load[] => []);
    for (const load of this.pool.loads) {
      if (cores.size === cores.add(this.coreOf(load)).size) continue;
      for (const { index } of new Set(load.parts)) this.holders[index]?.push(load);
      if (cores.size >= this.width) return;
    }
  }

  private cover(bound: number): void {
    const { holders, placed, chosen, majors } = this;
    const { values } = this.pool;
    let scarcest: Load[] | undefined;
    for (const { index, least } of this.context.oracle.parts) {
      if (index >= majors || placed[index] >= least) continue;
      if (!scarcest || holders[index].length < scarcest.length) scarcest = holders[index];
    }
    if (!scarcest) return this.note(bound);
    for (const load of scarcest) {
      let cost = bound + load.reducedCost;
      if (cost >= this.ceiling || this.termsLeft-- <= 0) return;
      const { parts } = load;
      let taken = 0;
      while (taken < parts.length && parts[taken].index < majors && cost < this.ceiling) {
        const { index, area, least, most } = parts[taken++];
        const copies = ++placed[index];
        if (copies > most) cost += values[index];
        else if (copies > least) cost += Math.max(0, values[index] - area);
      }
      if (cost < this.ceiling) {
        chosen.push(load);
        this.cover(cost);
        chosen.pop();
      }
      while (taken > 0) placed[parts[--taken].index]--;
    }
  }

  private note(dualBound: number): void {
    const { chosen, placed, covers, majors } = this;
    let waste = totalCost(chosen);
    for (const { index, area, most } of this.context.oracle.parts) {
      waste -= area * (index < majors ? Math.min(most, placed[index]) : most);
    }
    // With every minor copy placed, less than no waste means that some will not be.
    const bound = Math.max(dualBound, waste);
    if (bound >= this.ceiling || chosen.length === 0) return;
    this.termsLeft -= TUNING.termsPerNode;
    const name = chosen
      .map((load) => this.coreOf(load))
      .sort()
      .join();
    if (this.tried.has(name) || covers.some((cover) => cover.name === name)) return;
    const rank = covers.findLastIndex((cover) => cover.bound <= bound) + 1;
    covers.splice(rank, 0, { loads: chosen.slice(), bound, name });
    if (covers.length > TUNING.repairedCovers) this.ceiling = covers.splice(-1)[0].bound;
  }

  /** Drops the copies that are held twice, and anneals the minor parts for as long as that looks hopeful. */
  private finish({ loads, name }: Cover): void {
    const { context } = this;
    const { oracle, random } = context;
    if (this.tried.size > TUNING.pooledLoads) this.tried.clear();
    this.tried.add(name);
    for (const part of oracle.parts) {
      const holders = loads.flatMap((load, slot) =>
        load.parts.flatMap((other) => (other === part ? slot : [])),
      );
      for (const slot of random.shuffle(holders).slice(part.most))
        loads[slot] = oracle.without(loads[slot], part);
    }
    const inStock = ({ stock }: Load): boolean =>
      loads.filter((other) => other.stock === stock).length <= stock.quantity;
    if (!loads.every((load, slot) => inStock(load) && keepsOrder(loads, slot, load))) return;
    const chain = new AssignmentAnnealing(context, loads);
    const excess = (): number => chain.record / lossToBeat(context) - 1;
    do chain.step(TUNING.repairHeat, this.majors);
    while (chain.steps * excess() < TUNING.repairPatience && chain.steps < TUNING.mostRepairSteps);
  }
}
