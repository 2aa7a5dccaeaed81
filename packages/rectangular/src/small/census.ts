import { noisySort, takeTurn, type Tactic } from "../auto/tactic";
import { TUNING } from "../tuning";
import type { Kind } from "./kinds";
import type { Load } from "./load";
import type { Pool } from "./pool";
import { wasteToBeat, type SetContext } from "./sets";

/**
 * Feeds the pool systematically: goes through every set of the largest kinds that fits a sheet, and fills each up
 * with smaller ones. Each round counts one more kind among the largest.
 */
export class Census implements Tactic {
  private readonly context: SetContext;
  private readonly pool: Pool;
  private readonly steps: Generator<void>;

  constructor(context: SetContext, pool: Pool) {
    this.context = context;
    this.pool = pool;
    this.steps = this.rounds();
  }

  turn(): void {
    takeTurn(this.context, () => {
      this.steps.next();
      return TUNING.annealStepWork;
    });
  }

  private *rounds(): Generator<void> {
    const { problem, oracle } = this.context;
    const { kinds } = oracle;
    for (;;) {
      for (let majors = Math.ceil(kinds.length / 2); majors <= kinds.length; majors++) {
        for (const stock of problem.stocks)
          yield* this.visit(oracle.empty(stock), kinds.slice(0, majors), kinds.slice(majors));
      }
    }
  }

  /** Only a kind that fits beside a set can fit beside a larger one, so the candidates dwindle on the way down. */
  private *visit(load: Load, candidates: readonly Kind[], minors: readonly Kind[]): Generator<void> {
    const { oracle } = this.context;
    yield;
    if (!this.mayPay(load, candidates, minors)) return;
    const larger: Load[] = [];
    const fitting = candidates.filter((kind) => {
      const next = load.count(kind) < kind.most && oracle.fitted(load, kind);
      return next && larger.push(next);
    });
    if (fitting.length === 0 && this.mayPay(load, [], minors)) this.fill(load, minors);
    for (const [index, next] of larger.entries()) yield* this.visit(next, fitting.slice(index), minors);
  }

  /** Whether, with the best of luck, more copies could make the load part of a better plan. */
  private mayPay(load: Load, candidates: readonly Kind[], minors: readonly Kind[]): boolean {
    const { pool } = this;
    const free = load.stock.area - load.area;
    let gain = 0;
    for (const kind of candidates) gain += kind.most * pool.values[kind.index];
    for (const kind of minors)
      if (kind.area < free) gain += TUNING.censusLuck * kind.most * pool.values[kind.index];
    return pool.reducedCost(load) - gain < TUNING.censusGap * (wasteToBeat(this.context) - pool.leastWaste);
  }

  private fill(core: Load, minors: readonly Kind[]): void {
    const { oracle, random } = this.context;
    let load = core;
    for (const kind of noisySort(minors.slice(), ({ index }) => this.pool.values[index], random)) {
      for (let copy = 0; copy < kind.most; copy++) {
        const larger = oracle.fitted(load, kind, true);
        if (!larger) break;
        load = larger;
      }
    }
  }
}
