import { CoveringLp, patternOf, type Yield } from "@lamiera/patterns";
import { TUNING } from "../tuning";
import type { Load } from "./load";
import { lossToBeat, type SetContext } from "./set-context";

/** The most useful of the loads that are known to fit, as judged by what each part is worth. */
export class LoadPool {
  /** By ascending reduced cost. */
  loads: Load[] = [];
  /** By part, in sheet cost. */
  values: number[];

  constructor(private readonly context: SetContext) {
    this.values = context.oracle.parts.map((part) => part.area);
  }

  /** The waste of a draft whose loads all have a reduced cost of 0, and which gives up no value. */
  get leastWaste(): number {
    let waste = 0;
    for (const { index, area, least, most } of this.context.oracle.parts) {
      const surplus = this.values[index] - area;
      waste += surplus * (surplus > 0 ? least : most);
    }
    return waste;
  }

  /** The sheet's cost less what its copies are worth. */
  reducedCost(load: Load): number {
    let cost = load.stock.cost;
    for (const part of load.parts) cost -= this.values[part.index];
    return cost;
  }

  /** Takes in the loads that the oracle has found since the last time, and values the parts anew. */
  refresh(): void {
    const { oracle, incumbent, meanArea } = this.context;
    const waste = lossToBeat(this.context);
    for (const layout of incumbent.draft) oracle.learn(layout);
    const all = [...this.loads, ...oracle.takeFound()].filter(
      (load) => load.stock.cost - load.area < waste && load.parts.some((part) => part.least > 0),
    );
    // Sifting: the programme sees only the loads that were cheap at the last values.
    const lp = this.emptyProgramme();
    const active = new Set<Load>();
    for (let round = 0; round < TUNING.siftingRounds; round++) {
      const cheapest = this.cheapest(all, TUNING.siftedLoads);
      if (round > 0 && !cheapest.some((load) => load.reducedCost < -TUNING.negligibleCost * meanArea)) break;
      lp.solve(cheapest.filter((load) => active.size < active.add(load).size).map(yieldOf));
      this.values = lp.values;
    }
    this.loads = this.cheapest(all, TUNING.pooledLoads).sort((a, b) => a.reducedCost - b.reducedCost);
    oracle.charge(this.loads.length * TUNING.nodesPerSortedLoad);
  }

  /** The relaxation of covering the parts with loads at least loss. */
  private emptyProgramme(): CoveringLp<Yield> {
    const { oracle, job, spend } = this.context;
    const { parts } = oracle;
    const scale = Math.max(1, ...job.stocks.map(({ cost }) => cost));
    const cover = {
      copies: parts.map(({ most }) => most),
      sheets: job.stocks.map(() => Infinity),
      penalties: parts.map(() => TUNING.uncoveredCost * scale),
      optional: parts.map(({ least, most, area }) => ({ count: most - least, worth: area })),
    };
    return new CoveringLp(cover, scale, (terms) => spend(terms / TUNING.patternTermsPerIteration));
  }

  /** The `count` loads of least reduced cost, in no order. */
  private cheapest(loads: readonly Load[], count: number): Load[] {
    const costs = new Float64Array(loads.length);
    loads.forEach((load, index) => (costs[index] = load.reducedCost = this.reducedCost(load)));
    const most = costs.sort()[Math.min(count, loads.length) - 1];
    this.context.oracle.charge(loads.length * TUNING.nodesPerPricedLoad);
    return loads.filter((load) => load.reducedCost <= most).slice(0, 2 * count);
  }
}

function yieldOf({ stock, parts }: Load): Yield {
  return patternOf(
    stock.index,
    stock.cost,
    parts.map(({ index }) => [index, 1]),
    undefined,
  );
}
