import type { Tactic } from "../auto/tactic";
import { TUNING } from "../tuning";
import { AssignmentSearch } from "./assignment-search";
import { firstMinorKind } from "./kinds";
import type { Load } from "./load";
import type { Pool } from "./pool";
import { keepsOrder, wasteToBeat, type SetContext } from "./sets";

/**
 * Large neighbourhood search: keeps the major copies of some good sheets, and deals all the rest by branch and
 * bound, onto those and two or three empty sheets. The good sheets come from the best plan or from the pool.
 */
export class Diver implements Tactic {
  constructor(
    private readonly context: SetContext,
    private readonly pool: Pool,
  ) {}

  turn(): void {
    const { context } = this;
    const { oracle, random, best } = context;
    const minor = firstMinorKind(oracle.kinds, TUNING.minorShare * random.next());
    const mixes = context.mixes.filter(
      (mix) => mix.wasteBound < wasteToBeat(context) && Math.abs(mix.stocks.length - best.plan.length) <= 1,
    );
    // Of a few mixes, the one most like the best plan's in area.
    const area = best.plan.reduce((sum, { stock }) => sum + stock.area, 0);
    const [mix] = random
      .shuffle(mixes)
      .slice(0, Math.ceil(mixes.length * random.next()))
      .sort((a, b) => Math.abs(a.area - area) - Math.abs(b.area - area));
    if (!mix) return;
    const sources =
      random.next() < TUNING.diveFromPlan
        ? random.shuffle(best.plan.map((pattern) => oracle.learn(pattern)))
        : random.shuffle(this.pool.loads.slice(0, TUNING.divedLoads));
    const loads = mix.stocks.map((stock) => oracle.empty(stock));
    const majorsOf = (load: Load): Load =>
      load.kinds.reduceRight((rest, kind) => (kind.index < minor ? rest : oracle.without(rest, kind)), load);
    let wanted = Math.max(1, loads.length - (random.next() < 0.8 ? 2 : 3));
    for (const source of sources) {
      const slot = loads.findIndex((load) => load.area === 0 && load.stock === source.stock);
      const isFree = source.kinds.every(
        (kind) =>
          kind.index >= minor ||
          loads.reduce((sum, load) => sum + load.count(kind), source.count(kind)) <= kind.most,
      );
      if (slot < 0 || !isFree || !keepsOrder(loads, slot, source)) continue;
      loads[slot] = majorsOf(source);
      if (--wanted === 0)
        return void new AssignmentSearch(context, loads, "dive", TUNING.diveWork).run(minor);
    }
  }
}
