import { sumOf } from "@lamiera/model";
import { totalCost } from "../core/score";
import type { Tactic } from "../core/tactic";
import { TUNING } from "../tuning";
import { AssignmentSearch } from "./assignment-search";
import { firstMinorPart } from "./counted-parts";
import type { Load } from "./load";
import type { LoadPool } from "./load-pool";
import { emptyLoads, keepsOrder, openMixes, type SetContext } from "./set-context";

/**
 * Large neighbourhood search: keeps the major copies of some good sheets, and deals all the rest by branch and
 * bound, onto those and two or three empty sheets. The good sheets come from the best draft or from the pool.
 */
export class NeighbourhoodSearch implements Tactic {
  constructor(
    private readonly context: SetContext,
    private readonly pool: LoadPool,
  ) {}

  turn(): void {
    const { context } = this;
    const { oracle, random } = context;
    const { draft } = context.incumbent;
    const minor = firstMinorPart(oracle.parts, TUNING.minorShare * random.next());
    const mixes = openMixes(context).filter((mix) => Math.abs(mix.stocks.length - draft.length) <= 1);
    // Of a few mixes, the one most like the best draft's in cost.
    const cost = totalCost(draft);
    const [mix] = random
      .shuffle(mixes)
      .slice(0, Math.ceil(mixes.length * random.next()))
      .sort((a, b) => Math.abs(a.cost - cost) - Math.abs(b.cost - cost));
    if (!mix) return;
    const sources =
      random.next() < TUNING.diveFromDraft
        ? random.shuffle(draft.map((layout) => oracle.learn(layout)))
        : random.shuffle(this.pool.loads.slice(0, TUNING.divedLoads));
    const loads = emptyLoads(context, mix);
    const majorsOf = (load: Load): Load =>
      load.parts.reduceRight((rest, part) => (part.index < minor ? rest : oracle.without(rest, part)), load);
    let wanted = Math.max(1, loads.length - (random.next() < TUNING.diveOnTwoSheets ? 2 : 3));
    for (const source of sources) {
      const slot = loads.findIndex((load) => load.area === 0 && load.stock === source.stock);
      const isFree = source.parts.every(
        (part) => part.index >= minor || sumOf([source, ...loads], (load) => load.count(part)) <= part.most,
      );
      if (slot < 0 || !isFree || !keepsOrder(loads, slot, source)) continue;
      loads[slot] = majorsOf(source);
      if (--wanted === 0)
        return void new AssignmentSearch(context, loads, "dive", TUNING.diveWork).run(minor);
    }
  }
}
