import { noisySort, takeTurn, tolerance, type Tactic } from "../core/tactic";
import { TUNING } from "../tuning";
import type { CountedPart } from "./counted-parts";
import type { Load } from "./load";
import type { LoadPool } from "./load-pool";
import type { SetContext } from "./set-context";

/** Heuristic column generation: from a good load of the pool, a short walk among loads of low reduced cost. */
export class LoadPricing implements Tactic {
  constructor(
    private readonly context: SetContext,
    private readonly pool: LoadPool,
  ) {}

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
    let removed: CountedPart | undefined;
    for (let count = 1 + random.below(TUNING.pricingRuin); count > 0 && load.area > 0; count--) {
      removed = random.pick(load.parts);
      load = oracle.without(load, removed);
    }
    const free = load.stock.area - load.area;
    const candidates = oracle.parts.filter(
      (part) => part.area <= free && part !== removed && random.next() > TUNING.pricingSkip,
    );
    for (const part of noisySort(candidates, ({ index }) => values[index], random)) {
      if (load.count(part) < part.most)
        load = oracle.fitted(load, part, part.area < TUNING.hastyArea * this.context.meanArea) ?? load;
    }
    return load;
  }
}
