import { noisySort, takeTurn, type Tactic } from "../core/tactic";
import { TUNING } from "../tuning";
import type { CountedPart } from "./counted-parts";
import type { Load } from "./load";
import type { LoadPool } from "./load-pool";
import { lossToBeat, type SetContext } from "./set-context";

/**
 * Feeds the pool systematically: goes through every set of the largest parts that fits a sheet, and fills each up
 * with smaller ones. Each round counts one more part among the largest.
 */
export class LoadEnumeration implements Tactic {
  private readonly steps: Generator<void>;

  constructor(
    private readonly context: SetContext,
    private readonly pool: LoadPool,
  ) {
    this.steps = this.rounds();
  }

  turn(): void {
    takeTurn(this.context, () => {
      this.steps.next();
      return TUNING.annealStepWork;
    });
  }

  private *rounds(): Generator<void> {
    const { job, oracle } = this.context;
    const { parts } = oracle;
    for (;;) {
      for (let majors = Math.ceil(parts.length * TUNING.firstMajorShare); majors <= parts.length; majors++) {
        for (const stock of job.stocks)
          yield* this.visit(oracle.empty(stock), parts.slice(0, majors), parts.slice(majors));
      }
    }
  }

  /** Only a part that fits beside a set can fit beside a larger one, so the candidates dwindle on the way down. */
  private *visit(load: Load, candidates: CountedPart[], minors: CountedPart[]): Generator<void> {
    const { oracle } = this.context;
    yield;
    if (!this.mayPay(load, candidates, minors)) return;
    const larger: Load[] = [];
    const fitting = candidates.filter((part) => {
      const next = load.count(part) < part.most && oracle.fitted(load, part);
      return next && larger.push(next);
    });
    if (fitting.length === 0 && this.mayPay(load, [], minors)) this.fill(load, minors);
    for (const [index, next] of larger.entries()) yield* this.visit(next, fitting.slice(index), minors);
  }

  /** Whether, with the best of luck, more copies could make the load part of a better draft. */
  private mayPay(load: Load, candidates: CountedPart[], minors: CountedPart[]): boolean {
    const { pool } = this;
    const free = load.stock.area - load.area;
    let gain = 0;
    for (const part of candidates) gain += part.most * pool.values[part.index];
    for (const part of minors)
      if (part.area < free) gain += TUNING.enumerationLuck * part.most * pool.values[part.index];
    const gap = lossToBeat(this.context) - pool.leastWaste;
    return pool.reducedCost(load) - gain < TUNING.enumerationGap * gap;
  }

  private fill(core: Load, minors: CountedPart[]): void {
    const { oracle, random } = this.context;
    let load = core;
    for (const part of noisySort(minors.slice(), ({ index }) => this.pool.values[index], random)) {
      for (let count = 0; count < part.most; count++) {
        const larger = oracle.fitted(load, part, true);
        if (!larger) break;
        load = larger;
      }
    }
  }
}
