import { SEPARATOR_LIMITS } from "@lamiera/kernel";
import { stockLeft, type Bin, type Nest } from "../problem/nest";
import { admissionFor } from "../problem/precedence";
import type { Stock } from "../problem/problem";
import { isSmall } from "./select";
import { TUNING } from "../tuning";
import type { Workshop } from "../workshop";
import { separateZones, wholeZone, withZones, type Loose } from "./zones";

/** The most sheets that are given up at once, and the most taken in their place. */
const MOST_REPLACED = 3;
const MOST_TAKEN = 5;
/** Mixes are drawn from this many sheet types at a time. */
const MOST_TYPES = 8;
/** A mix is tried only if it need be no denser than this much above the densest sheet so far. */
const DENSITY_HOPE = 0.08;

const areaOf = ({ width = 0, height }: Stock): number => width * height;
const usableArea = ({ walls }: Stock): number => (walls.right - walls.left) * (walls.top - walls.bottom);
const total = (stocks: Stock[], of: (stock: Stock) => number): number =>
  stocks.reduce((sum, s) => sum + of(s), 0);

/** Tries to move the copies of a few neighbouring sheets onto a mix of sheets with less area. */
export function restock(workshop: Workshop, nest: Nest): Nest | undefined {
  const { problem, random } = workshop;
  const count = 1 + random.below(Math.min(MOST_REPLACED, nest.bins.length));
  const lastFirst = nest.bins.length - count;
  const first = random.next() < 0.6 ? lastFirst : random.below(lastFirst + 1);
  const old = nest.bins.slice(first, first + count);
  const kept = nest.bins.toSpliced(first, count);
  const helpers = isSmall(nest) && nest.bins.length + MOST_TAKEN <= SEPARATOR_LIMITS.regions ? kept : [];

  const densest = nest.bins.reduce(
    (most, bin) => Math.max(most, problem.areaOf(bin.copies) / usableArea(bin.stock)),
    0,
  );
  const density = Math.min(1 + 1e-9, densest + (random.next() < 0.2 ? 1 : DENSITY_HOPE));
  const needed = problem.areaOf([...old, ...helpers].flatMap((bin) => bin.copies)) / density;
  const room = total(
    helpers.map((bin) => bin.stock),
    usableArea,
  );
  const types = random.shuffle([...problem.stocks]).slice(0, MOST_TYPES);
  const mixes = mixesUnder(
    total(
      old.map((bin) => bin.stock),
      areaOf,
    ),
    types,
    kept,
    [],
  )
    .filter((mix) => mix.length > 0 && room + total(mix, usableArea) >= needed)
    .sort((a, b) => total(b, areaOf) - total(a, areaOf));
  if (mixes.length === 0) return undefined;

  const mix = mixes[Math.floor(random.next() ** 2 * mixes.length)];
  const draft = { ...nest, bins: nest.bins.toSpliced(first, count, ...dealt(old, mix)) };
  const zones = draft.bins
    .map(wholeZone)
    .filter(({ bin }) => helpers.length > 0 || (bin >= first && bin < first + mix.length));
  const admits = admissionFor(problem, draft.bins, false, random);
  const outcome = separateZones(workshop, zones, admits, TUNING.compressEffort);
  return outcome.overlap === 0 ? withZones(draft, outcome.zones) : undefined;
}

/** Every mix of available sheets that extends `mix` and has less area than `limit`. */
function mixesUnder(limit: number, types: Stock[], used: readonly Bin[], mix: Stock[]): Stock[][] {
  if (total(mix, areaOf) >= limit) return [];
  if (mix.length === MOST_TAKEN) return [mix];
  const longer = types.flatMap((type, i) =>
    stockLeft(type, used) > mix.filter((stock) => stock === type).length
      ? mixesUnder(limit, types.slice(i), used, [...mix, type])
      : [],
  );
  return [mix, ...longer];
}

/** Gives each new sheet the copies of an old one, in order. Those of any sheets left over start out homeless. */
function dealt(old: Bin[], mix: Stock[]): Bin[] {
  const stocks = mix.toSorted((a, b) => areaOf(b) - areaOf(a));
  return stocks.map((stock, i) => {
    const own = old[i]?.copies ?? [];
    const inside = own.map((copy): Loose => ({
      ...copy,
      homeless: copy.x > stock.walls.right || copy.y > stock.walls.top,
    }));
    const orphans = i === stocks.length - 1 ? old.slice(i + 1).flatMap((bin) => bin.copies) : [];
    return { stock, copies: [...inside, ...orphans.map((copy): Loose => ({ ...copy, homeless: true }))] };
  });
}
