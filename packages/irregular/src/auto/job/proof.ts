import {
  costIsArea,
  fixedOn,
  placedAreaOf,
  SCORE,
  scoreOf,
  stocksOf,
  sumOf,
  wasteOf,
  type Solution,
} from "@lamiera/model";
import { measuresOf, softViolations, type Draft } from "./draft";
import type { ScaledPart, ScaledJob, ScaledStock } from "./scaled-job";

/** A sheet may hold this share more than its capacity, since copies may overlap within the tolerance. */
const OVERFILL = 1e-4;
/** The most mixes of sheets that a bound looks at. */
const MOST_MIXES = 20_000;

export type LowerBounds = Pick<Solution, "wasteLowerBound" | "costLowerBound">;

/**
 * Whether no plan can be better, by one of two plain arguments: nothing is wasted before the front, or a single
 * layout is only as long as one of its parts must be.
 */
export function isProvenOptimal(job: ScaledJob, { layouts, missing }: Draft): boolean {
  const { parts, shapes, stocks, tolerance } = job;
  if (stocks.length > 1 || missing.some(Boolean) || parts.some((part) => part.optionalQuantity > 0))
    return false;
  if (layouts.length === 0 || (job.onCoil && layouts.length > 1) || softViolations(job, layouts) > 0)
    return false;

  const { walls } = stocks[0];
  const used = job.frontOf(layouts[layouts.length - 1].copies) - walls.left;
  const area = sumOf(layouts, (layout) => measuresOf(job, layout).area);
  const leastLength = area / (walls.top - walls.bottom) - (layouts.length - 1) * (walls.right - walls.left);
  if (used <= leastLength + tolerance) return true;

  const mustBeAsLong = ({ rotations, radius, families }: ScaledPart): boolean =>
    2 * radius >= used &&
    rotations !== "any" &&
    families
      .flatMap((family) => job.choicesOf(family).map((shape) => shapes[shape]))
      .every(
        (box) =>
          box.right - box.left >= used - tolerance ||
          box.top - box.bottom > walls.top - walls.bottom + tolerance,
      );
  return layouts.length === 1 && parts.some(mustBeAsLong);
}

/** What the proof of a solution says: its own cost, or waste, is least. */
export function boundsOfProven({ source }: ScaledJob, solution: Solution): LowerBounds {
  if (stocksOf(source).some(fixedOn)) return {};
  const cost = scoreOf(source, solution)[SCORE.cost];
  return costIsArea(source)
    ? { wasteLowerBound: wasteOf(cost, placedAreaOf(source, solution.layouts)) }
    : { costLowerBound: cost };
}

/** For plans that place every compulsory copy on sheets: the cheapest sheets that have the area for them. */
export function boundsByArea(job: ScaledJob): LowerBounds {
  const { source, parts, scale } = job;
  if (job.onCoil || stocksOf(source).some(fixedOn)) return {};
  const area = sumOf(parts, (part) => part.area * part.quantity);
  const cost = leastCost(job.stocks, area / (1 + OVERFILL));
  if (cost === Infinity) return {};
  if (!costIsArea(source)) return { costLowerBound: cost };
  const mostPlaced = area + sumOf(parts, (part) => part.area * part.optionalQuantity);
  return { wasteLowerBound: Math.max(0, wasteOf(cost, mostPlaced / scale ** 2)) };
}

/** Branch and bound on how many of each type, cheapest area first. Branches beyond its means count at their bound. */
function leastCost(stocks: readonly ScaledStock[], area: number): number {
  const types = stocks
    .filter(({ quantity, capacity }) => quantity > 0 && capacity > 0)
    .map((stock) => ({ ...stock, price: stock.cost() }))
    .sort((a, b) => a.price / a.capacity - b.price / b.capacity);
  const withFractions = (first: number, needed: number): number => {
    let cost = 0;
    for (const { capacity, quantity, price } of types.slice(first)) {
      if (needed <= quantity * capacity) return cost + (price * needed) / capacity;
      [cost, needed] = [cost + price * quantity, needed - quantity * capacity];
    }
    return Infinity;
  };
  let [least, mixes] = [Infinity, 0];
  const branch = (first: number, needed: number, paid: number): void => {
    const { capacity, quantity, price } = types[first];
    for (let count = Math.min(quantity, Math.ceil(needed / capacity)); count >= 0; count--) {
      const [rest, cost] = [needed - count * capacity, paid + count * price];
      if (rest <= 0) {
        least = Math.min(least, cost);
        continue;
      }
      // Fewer of this type only raise the bound, since those after it are dearer.
      const bound = cost + withFractions(first + 1, rest);
      if (bound >= least) return;
      if (++mixes > MOST_MIXES) return void (least = bound);
      branch(first + 1, rest, cost);
    }
  };
  if (types.length > 0) branch(0, area, 0);
  return least;
}
