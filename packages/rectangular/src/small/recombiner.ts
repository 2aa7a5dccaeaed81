import type { Tactic } from "../auto/tactic";
import { TUNING } from "../tuning";
import type { Load } from "./oracle";
import type { Pool } from "./pool";
import { keepsOrder, offerLoads, wasteToBeat, type SetContext } from "./sets";

/**
 * Builds plans from pooled loads, by depth-first search for a set cover. A plan's waste is a constant, plus the
 * reduced costs of its loads, plus the worth of the copies that it holds twice, plus what its optional copies miss
 * of their worth. No term is negative, so the sum so far is a bound.
 */
export class Recombiner implements Tactic {
  private readonly context: SetContext;
  private readonly pool: Pool;
  private readonly chosen: Load[] = [];
  private readonly placed: number[];
  /** By kind, the loads that hold it, by ascending reduced cost. */
  private holders: Load[][] = [];
  private termsLeft = 0;
  private width: number = TUNING.firstCoverWidth;

  constructor(context: SetContext, pool: Pool) {
    this.context = context;
    this.pool = pool;
    this.placed = context.oracle.kinds.map(() => 0);
  }

  turn(): void {
    const { oracle } = this.context;
    const { pool } = this;
    pool.refresh();
    this.holders = oracle.kinds.map((): Load[] => []);
    for (const load of pool.loads.slice(0, this.width)) {
      for (const kind of new Set(load.kinds)) this.holders[kind.index].push(load);
    }
    let constant = 0;
    for (const { index, area, least, most } of oracle.kinds) {
      const surplus = pool.values[index] - area;
      constant += surplus * (surplus > 0 ? least : most);
    }
    this.termsLeft = TUNING.coverTerms;
    this.cover(constant);
    oracle.charge((TUNING.coverTerms - this.termsLeft) / TUNING.termsPerNode);
    // As many loads as the search can go through.
    this.width = Math.min(TUNING.pooledLoads, Math.ceil(this.width * (this.termsLeft > 0 ? 1.3 : 0.7)));
  }

  private cover(bound: number): void {
    const { holders, placed, chosen, context } = this;
    const { values } = this.pool;
    let scarcest: Load[] | undefined;
    for (const { index, least } of context.oracle.kinds) {
      if (placed[index] < least && (!scarcest || holders[index].length < scarcest.length))
        scarcest = holders[index];
    }
    if (!scarcest) return this.conclude();
    let ceiling = wasteToBeat(context);
    for (const load of scarcest) {
      let cost = bound + load.reducedCost;
      if (cost >= ceiling || this.termsLeft-- <= 0) return;
      const { kinds } = load;
      let taken = 0;
      while (taken < kinds.length && cost < ceiling) {
        const { index, area, least, most } = kinds[taken++];
        const copies = ++placed[index];
        if (copies > most) cost += values[index];
        else if (copies > least) cost += Math.max(0, values[index] - area);
      }
      if (cost < ceiling) {
        chosen.push(load);
        this.cover(cost);
        chosen.pop();
        ceiling = wasteToBeat(context);
      }
      while (taken > 0) placed[kinds[--taken].index]--;
    }
  }

  /** Drops the copies that are held twice, and offers the plan if it is better and keeps every rule. */
  private conclude(): void {
    const { context, chosen, placed } = this;
    const { oracle } = context;
    let waste = chosen.reduce((area, load) => area + load.stock.area, 0);
    for (const { index, area, most } of oracle.kinds) waste -= area * Math.min(most, placed[index]);
    if (waste >= wasteToBeat(context)) return;
    this.termsLeft -= TUNING.firstCoverWidth;
    const loads = chosen.slice();
    for (const kind of oracle.kinds) {
      for (let extra = placed[kind.index] - kind.most; extra > 0; extra--) {
        const slot = loads.findLastIndex((load) => load.kinds.includes(kind));
        loads[slot] = oracle.without(loads[slot], kind);
      }
    }
    const inStock = ({ stock }: Load): boolean =>
      loads.filter((other) => other.stock === stock).length <= stock.quantity;
    if (loads.every((load, slot) => inStock(load) && keepsOrder(loads, slot, load)))
      offerLoads(context, loads);
  }
}
