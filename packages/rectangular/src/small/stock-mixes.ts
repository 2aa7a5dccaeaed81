import { countCopies, totalArea } from "../core/score";
import type { TacticContext } from "../core/tactic";
import type { GridStock } from "../core/types";
import { TUNING } from "../tuning";

/** How many sheets of each type a draft uses. */
export interface StockMix {
  /** One entry for each sheet, largest first. */
  stocks: GridStock[];
  cost: number;
  /** No draft on exactly these sheets wastes less. */
  wasteBound: number;
  /** The waste at which no draft on these sheets has fewer soft violations than the best draft. */
  softClosedAt?: number;
}

/** The mixes that could match the best draft, least cost first, and a bound on the waste of all that are left out. */
export function listMixes({ job, incumbent, leastCost }: TacticContext): {
  mixes: StockMix[];
  restBound: number;
} {
  const { stocks, parts } = job;
  const placeable = totalArea(parts);
  const mostSheets = countCopies(parts.filter((part) => !part.optional));
  const under = (ceiling: number): StockMix[] | undefined => {
    const mixes: StockMix[] = [];
    let nodes = 0;
    const extend = (chosen: GridStock[], cost: number, from: number): void => {
      if (cost >= leastCost && cost > 0) {
        mixes.push({ stocks: chosen, cost, wasteBound: Math.max(0, cost - placeable) });
      }
      for (const stock of chosen.length < mostSheets ? stocks.slice(from) : []) {
        if (++nodes > TUNING.boundEffort || mixes.length > TUNING.mostMixes) return;
        const inStock = chosen.filter((other) => other === stock).length < stock.quantity;
        if (inStock && cost + stock.cost <= ceiling)
          extend([...chosen, stock], cost + stock.cost, stock.index);
      }
    };
    extend([], 0, 0);
    return nodes > TUNING.boundEffort || mixes.length > TUNING.mostMixes ? undefined : mixes;
  };
  const widest = incumbent.complete
    ? placeable + incumbent.waste
    : mostSheets * Math.max(...stocks.map((stock) => stock.cost));
  for (let span = widest - leastCost, cuts = 0; cuts < TUNING.mixHalvings; span /= 2, cuts++) {
    const ceiling = cuts === 0 ? widest : Math.floor(leastCost + span);
    const mixes = under(ceiling)?.sort((a, b) => a.cost - b.cost);
    if (mixes) return { mixes, restBound: cuts === 0 ? Infinity : Math.max(0, ceiling + 1 - placeable) };
  }
  return { mixes: [], restBound: 0 };
}
