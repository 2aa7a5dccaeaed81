import type { Context } from "../auto/tactic";
import { totalArea } from "../core/score";
import type { Stock } from "../core/types";
import { TUNING } from "../tuning";

/** How many sheets of each type a plan uses. */
export interface Mix {
  /** One entry for each sheet, largest first. */
  stocks: Stock[];
  area: number;
  /** No plan on exactly these sheets wastes less. */
  wasteBound: number;
  /** The waste at which no plan on these sheets has fewer soft violations than the best plan. */
  softClosedAt?: number;
}

/** The mixes that could match the best plan, least area first, and a bound on the waste of all that are left out. */
export function listMixes({ problem, best, leastArea }: Context): { mixes: Mix[]; restBound: number } {
  const { stocks, items } = problem;
  const placeable = totalArea(items);
  const mostSheets = items.reduce((copies, item) => copies + (item.optional ? 0 : item.count), 0);
  const under = (ceiling: number): Mix[] | undefined => {
    const mixes: Mix[] = [];
    let nodes = 0;
    const extend = (chosen: Stock[], area: number, from: number): void => {
      if (area >= leastArea && area > 0) {
        mixes.push({ stocks: chosen, area, wasteBound: Math.max(0, area - placeable) });
      }
      for (const stock of chosen.length < mostSheets ? stocks.slice(from) : []) {
        if (++nodes > TUNING.boundEffort || mixes.length > TUNING.mostMixes) return;
        const inStock = chosen.filter((other) => other === stock).length < stock.quantity;
        if (inStock && area + stock.area <= ceiling)
          extend([...chosen, stock], area + stock.area, stock.index);
      }
    };
    extend([], 0, 0);
    return nodes > TUNING.boundEffort || mixes.length > TUNING.mostMixes ? undefined : mixes;
  };
  const widest = best.complete ? placeable + best.waste : mostSheets * stocks[0].area;
  for (let span = widest - leastArea, cuts = 0; cuts < 8; span /= 2, cuts++) {
    const ceiling = cuts === 0 ? widest : Math.floor(leastArea + span);
    const mixes = under(ceiling)?.sort((a, b) => a.area - b.area);
    if (mixes) return { mixes, restBound: cuts === 0 ? Infinity : Math.max(0, ceiling + 1 - placeable) };
  }
  return { mixes: [], restBound: 0 };
}
