import { TUNING } from "../tuning";
import { dualValues } from "./covering-lp";
import type { Load } from "./oracle";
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
    const { oracle, best } = this.context;
    const waste = wasteToBeat(this.context);
    for (const pattern of best.plan) oracle.learn(pattern);
    const all = [...this.loads, ...oracle.takeFound()].filter(
      (load) => load.stock.area - load.area < waste && load.kinds.some((kind) => kind.least > 0),
    );
    // Sifting: the programme sees only the loads that were cheap at the last values.
    const charge = (terms: number): void => oracle.charge(terms / TUNING.termsPerNode);
    this.loads = all;
    let active: Load[] = [];
    for (let round = 0; round < TUNING.siftingRounds; round++) {
      this.sort();
      if (round > 0 && (all.length === 0 || this.reducedCost(this.loads[0]) > -1e-5 * this.context.meanArea))
        break;
      active = [...new Set([...active, ...this.loads.slice(0, TUNING.siftedLoads)])];
      this.values = dualValues(oracle.kinds, active, charge);
    }
    this.sort();
    this.loads.length = Math.min(this.loads.length, TUNING.pooledLoads);
  }

  private sort(): void {
    for (const load of this.loads) load.reducedCost = this.reducedCost(load);
    this.loads.sort((a, b) => a.reducedCost - b.reducedCost);
    this.context.oracle.charge(this.loads.length / 2);
  }
}
