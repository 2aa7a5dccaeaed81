import { noisySort, takeTurn, tolerance, type Tactic } from "../auto/tactic";
import { TUNING } from "../tuning";
import type { Kind } from "./kinds";
import type { Load } from "./load";
import type { Pool } from "./pool";
import type { SetContext } from "./sets";

/** Heuristic column generation: from a good load of the pool, a short walk among loads of low reduced cost. */
export class Pricer implements Tactic {
  private readonly context: SetContext;
  private readonly pool: Pool;

  constructor(context: SetContext, pool: Pool) {
    this.context = context;
    this.pool = pool;
  }

  turn(): void {
    const { context, pool } = this;
    const { random, meanArea } = context;
    if (pool.loads.length === 0) return;
    takeTurn(context, () => {
      let load = pool.loads[Math.floor(Math.min(pool.loads.length, TUNING.pricedLoads) * random.next() ** 2)];
      for (let step = 0; step < TUNING.pricingWalk; step++) {
        const ceiling = pool.reducedCost(load) + tolerance(random, TUNING.pricingHeat * meanArea);
        const next = this.neighbour(load);
        if (pool.reducedCost(next) <= ceiling) load = next;
      }
      return TUNING.pricingWalk * TUNING.annealStepWork;
    });
  }

  /** Takes a few copies off, and fills up with the most valuable that fit. */
  private neighbour(start: Load): Load {
    const { random, oracle } = this.context;
    const { values } = this.pool;
    let load = start;
    let removed: Kind | undefined;
    for (let count = 1 + random.below(TUNING.pricingRuin); count > 0 && load.area > 0; count--) {
      removed = random.pick(load.kinds);
      load = oracle.without(load, removed);
    }
    const free = load.stock.area - load.area;
    const candidates = oracle.kinds.filter(
      (kind) => kind.area <= free && kind !== removed && random.next() > TUNING.pricingSkip,
    );
    for (const kind of noisySort(candidates, ({ index }) => values[index], random)) {
      if (load.count(kind) < kind.most)
        load = oracle.fitted(load, kind, kind.area < TUNING.hastyArea * this.context.meanArea) ?? load;
    }
    return load;
  }
}
