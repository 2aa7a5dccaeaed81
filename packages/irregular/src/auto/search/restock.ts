import { SEPARATOR_LIMITS } from "@lamiera/kernel";
import { sumOf } from "@lamiera/model";
import { stockLeft, type DraftLayout, type Draft } from "../job/draft";
import { admissionFor } from "../job/precedence";
import type { ScaledStock } from "../job/scaled-job";
import { isSmall } from "./select";
import { TUNING } from "../tuning";
import type { SearchContext } from "../context";
import { separateWindows, wholeWindow, withWindows, type WindowCopy } from "./windows";

/** Sums of prices that differ by less than this share are equal. */
const ROUNDING = 1e-10;

const costOf = (stocks: ScaledStock[]): number => sumOf(stocks, (stock) => stock.cost());
const capacityOf = (stocks: ScaledStock[]): number => sumOf(stocks, (stock) => stock.capacity);

/** Tries to move the copies of a few neighbouring sheets onto a mix of sheets that costs less. */
export function restock(context: SearchContext, draft: Draft): Draft | undefined {
  const { job, random } = context;
  const count = 1 + random.below(Math.min(TUNING.restock.replaced, draft.layouts.length));
  const lastFirst = draft.layouts.length - count;
  const first = random.next() < TUNING.picks.restockLast ? lastFirst : random.below(lastFirst + 1);
  const old = draft.layouts.slice(first, first + count);
  const kept = draft.layouts.toSpliced(first, count);
  const helpers =
    isSmall(draft) && draft.layouts.length + TUNING.restock.taken <= SEPARATOR_LIMITS.regions ? kept : [];

  const densest = draft.layouts.reduce(
    (most, layout) => Math.max(most, job.areaOf(layout.copies) / layout.stock.capacity),
    0,
  );
  const density = Math.min(1 + 1e-9, densest + (random.next() < TUNING.anyDensity ? 1 : TUNING.densityHope));
  const needed = job.areaOf([...old, ...helpers].flatMap((layout) => layout.copies)) / density;
  const room = sumOf(helpers, ({ stock }) => stock.capacity);
  const limit = costOf(old.map(({ stock }) => stock)) * (1 - ROUNDING);
  const left = new Map(job.stocks.map((stock) => [stock, stockLeft(stock, kept, draft.supply)]));
  const affordable = job.stocks.filter((stock) => stock.cost() < limit && left.get(stock));
  const types = random.shuffle(affordable).slice(0, TUNING.restock.types);
  const mixes = mixesUnder(limit, types, left, [])
    .filter((mix) => mix.length > 0 && room + capacityOf(mix) >= needed)
    .sort((a, b) => costOf(b) - costOf(a));
  if (mixes.length === 0) return undefined;

  const mix = mixes[Math.floor(random.next() ** 2 * mixes.length)];
  const trial = { ...draft, layouts: draft.layouts.toSpliced(first, count, ...dealt(old, mix)) };
  const windows = trial.layouts
    .map(wholeWindow)
    .filter(({ layout }) => helpers.length > 0 || (layout >= first && layout < first + mix.length));
  const admits = admissionFor(job, trial.layouts, false, random);
  const outcome = separateWindows(context, windows, admits, TUNING.compressEffort);
  return outcome.overlap === 0 ? withWindows(trial, outcome.windows) : undefined;
}

/** Every mix of available sheets that extends `mix` and costs less than `limit`. */
function mixesUnder(
  limit: number,
  types: ScaledStock[],
  left: ReadonlyMap<ScaledStock, number>,
  mix: ScaledStock[],
): ScaledStock[][] {
  if (costOf(mix) >= limit) return [];
  if (mix.length === TUNING.restock.taken) return [mix];
  const longer = types.flatMap((type, i) =>
    (left.get(type) ?? 0) > mix.filter((stock) => stock === type).length
      ? mixesUnder(limit, types.slice(i), left, [...mix, type])
      : [],
  );
  return [mix, ...longer];
}

/** Gives each new sheet the copies of an old one, in order. Those of any sheets left over start out homeless. */
function dealt(old: DraftLayout[], mix: ScaledStock[]): DraftLayout[] {
  const stocks = mix.toSorted((a, b) => b.capacity - a.capacity);
  return stocks.map((stock, i) => {
    const own = old[i]?.copies ?? [];
    const inside = own.map((copy): WindowCopy => ({
      ...copy,
      homeless: copy.x > stock.walls.right || copy.y > stock.walls.top,
    }));
    const orphans = i === stocks.length - 1 ? old.slice(i + 1).flatMap((layout) => layout.copies) : [];
    return {
      stock,
      copies: [...inside, ...orphans.map((copy): WindowCopy => ({ ...copy, homeless: true }))],
    };
  });
}
