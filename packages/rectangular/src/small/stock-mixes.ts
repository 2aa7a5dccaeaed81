import { sumOf } from "@lamiera/model";
import { ROUNDING } from "../core/bounds";
import { countCopies, leastWasteOn, totalArea, totalPrice } from "../core/score";
import type { TacticContext } from "../core/tactic";
import type { GridJob, GridStock } from "../core/types";
import { TUNING } from "../tuning";

/** How many sheets of each type a draft uses. */
export interface StockMix {
  /** One entry for each sheet, largest first. */
  stocks: GridStock[];
  cost: number;
  price: number;
  /** No draft on exactly these sheets wastes less. */
  wasteBound: number;
  /** The waste at which no draft on these sheets has fewer soft violations than the best draft. */
  softClosedAt?: number;
}

/** Compared as a score is: the price first. */
export type Bound = [price: number, waste: number];

/** The mixes that could match the best draft, least cost first, and a bound on all that are left out. */
export function listMixes({ job, incumbent, leastCost }: TacticContext): {
  mixes: StockMix[];
  restBound: Bound;
} {
  const { stocks, parts, priced } = job;
  const measure = priced ? "price" : "addedArea";
  const least = priced ? incumbent.priceBound : leastCost;
  const mostSheets = countCopies(parts.filter((part) => !part.optional));
  const matching = priced ? incumbent.price : totalArea(parts) + incumbent.waste;
  const widest = incumbent.complete
    ? matching
    : mostSheets * Math.max(...stocks.map((stock) => stock[measure]));
  for (let span = widest - least, cuts = 0; cuts < TUNING.mixHalvings; span /= 2, cuts++) {
    const ceiling = cuts === 0 ? widest : least + span;
    const mixes = mixesBetween(job, measure, least, ceiling)?.sort((a, b) => a.cost - b.cost);
    if (!mixes) continue;
    if (cuts === 0) return { mixes, restBound: [Infinity, Infinity] };
    return {
      mixes,
      restBound: priced ? [ceiling, Infinity] : [0, leastWasteOn(job, Math.floor(ceiling) + 1)],
    };
  }
  return { mixes: [], restBound: [0, -Infinity] };
}

/** The mixes that are large enough for the compulsory copies, unless there are too many. */
function mixesBetween(
  job: GridJob,
  measure: "price" | "addedArea",
  least: number,
  most: number,
): StockMix[] | undefined {
  const compulsory = job.parts.filter((part) => !part.optional);
  const [mostSheets, leastArea] = [countCopies(compulsory), totalArea(compulsory)];
  // From each type on, the least that a unit of area adds.
  const rates = job.stocks.map((stock) => stock[measure] / stock.area);
  for (let type = rates.length - 2; type >= 0; type--) rates[type] = Math.min(rates[type], rates[type + 1]);
  const mixes: StockMix[] = [];
  let nodes = 0;
  const isTooMany = (): boolean => nodes > TUNING.boundEffort || mixes.length > TUNING.mostMixes;
  const extend = (stocks: GridStock[], sum: number, area: number, from: number): void => {
    if (sum >= least * (1 - ROUNDING) && area >= leastArea) {
      const wasteBound = leastWasteOn(
        job,
        sumOf(stocks, (stock) => stock.addedArea),
      );
      mixes.push({
        stocks,
        cost: sumOf(stocks, (stock) => stock.cost),
        price: totalPrice(stocks),
        wasteBound,
      });
    }
    if (stocks.length === mostSheets) return;
    for (let type = from; type < job.stocks.length; type++) {
      nodes++;
      if (isTooMany() || sum + (leastArea - area) * rates[type] > most * (1 + ROUNDING)) return;
      const stock = job.stocks[type];
      if (stocks.at(-stock.quantity) !== stock && sum + stock[measure] <= most * (1 + ROUNDING))
        extend([...stocks, stock], sum + stock[measure], area + stock.area, type);
    }
  };
  extend([], 0, 0, 0);
  return isTooMany() ? undefined : mixes;
}
