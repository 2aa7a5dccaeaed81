import { TUNING } from "../tuning";
import { dualValues } from "./covering-lp";
import type { Load } from "./load";
import { wasteToBeat, type SetContext } from "./set-context";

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
    const waste = wasteToBeat(this.context);
    for (const layout of incumbent.draft) oracle.learn(layout);
    const all = [...this.loads, ...oracle.takeFound()].filter(
      (load) => load.stock.cost - load.area < waste && load.parts.some((part) => part.least > 0),
    );
    // Sifting: the programme sees only the loads that were cheap at the last values.
    const charge = (terms: number): void => oracle.charge(terms / TUNING.termsPerNode);
    let active: Load[] = [];
    for (let round = 0; round < TUNING.siftingRounds; round++) {
      const cheapest = this.cheapest(all, TUNING.siftedLoads);
      if (round > 0 && !cheapest.some((load) => load.reducedCost < -TUNING.negligibleCost * meanArea)) break;
      active = [...new Set([...active, ...cheapest])];
      this.values = dualValues(oracle.parts, active, charge);
    }
    this.loads = this.cheapest(all, TUNING.pooledLoads).sort((a, b) => a.reducedCost - b.reducedCost);
    oracle.charge(this.loads.length * TUNING.nodesPerSortedLoad);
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
