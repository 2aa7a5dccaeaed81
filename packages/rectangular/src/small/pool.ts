import { TUNING } from "../tuning";
import { dualValues } from "./covering-lp";
import type { Load } from "./load";
import { wasteToBeat, type SetContext } from "./sets";

/** The most useful of the loads that are known to fit, as judged by what each kind is worth. */
export class Pool {
  /** By ascending reduced cost. */
  loads: Load[] = [];
  /** By kind, in sheet area. */
  values: number[];
  private readonly context: SetContext;

  constructor(context: SetContext) {
    this.context = context;
    this.values = context.oracle.kinds.map((kind) => kind.area);
  }

  /** The waste of a plan whose loads all have a reduced cost of 0, and which gives up no value. */
  get leastWaste(): number {
    let waste = 0;
    for (const { index, area, least, most } of this.context.oracle.kinds) {
      const surplus = this.values[index] - area;
      waste += surplus * (surplus > 0 ? least : most);
    }
    return waste;
  }

  /** The sheet's area less what its copies are worth. */
  reducedCost(load: Load): number {
    let cost = load.stock.area;
    for (const kind of load.kinds) cost -= this.values[kind.index];
    return cost;
  }

  /** Takes in the loads that the oracle has found since the last time, and values the kinds anew. */
  refresh(): void {
    const { oracle, best, meanArea } = this.context;
    const waste = wasteToBeat(this.context);
    for (const pattern of best.plan) oracle.learn(pattern);
    const all = [...this.loads, ...oracle.takeFound()].filter(
      (load) => load.stock.area - load.area < waste && load.kinds.some((kind) => kind.least > 0),
    );
    // Sifting: the programme sees only the loads that were cheap at the last values.
    const charge = (terms: number): void => oracle.charge(terms / TUNING.termsPerNode);
    let active: Load[] = [];
    for (let round = 0; round < TUNING.siftingRounds; round++) {
      const cheapest = this.cheapest(all, TUNING.siftedLoads);
      if (round > 0 && !cheapest.some((load) => load.reducedCost < -NEGLIGIBLE * meanArea)) break;
      active = [...new Set([...active, ...cheapest])];
      this.values = dualValues(oracle.kinds, active, charge);
    }
    this.loads = this.cheapest(all, TUNING.pooledLoads).sort((a, b) => a.reducedCost - b.reducedCost);
    oracle.charge(this.loads.length / 2);
  }

  /** The `count` loads of least reduced cost, in no order. */
  private cheapest(loads: readonly Load[], count: number): Load[] {
    const costs = new Float64Array(loads.length);
    loads.forEach((load, index) => (costs[index] = load.reducedCost = this.reducedCost(load)));
    const most = costs.sort()[Math.min(count, loads.length) - 1];
    this.context.oracle.charge(loads.length / 4);
    return loads.filter((load) => load.reducedCost <= most).slice(0, 2 * count);
  }
}

/** A reduced cost, in mean part areas, that is only rounding. */
const NEGLIGIBLE = 1e-5;
