import { TUNING } from "../tuning";
import { repeatsIn } from "./repeats";
import { NO_LEVEL } from "./rules";
import { remnantOf } from "./score";
import type { GridDraft, GridJob, GridLayout, GridPart } from "./types";

/** The precedence levels on one sheet. */
export interface LevelsOnSheet {
  /** The range of hard levels, which is empty when there is none. */
  lowest: number;
  highest: number;
  soft: number[];
}

export const levelsOn = ({ copies }: GridLayout): LevelsOnSheet => levelsOf(copies.map(({ part }) => part));

export function levelsOf(parts: readonly GridPart[]): LevelsOnSheet {
  const levels: LevelsOnSheet = { lowest: Infinity, highest: -Infinity, soft: [] };
  for (const { hard, soft } of parts) {
    if (soft !== NO_LEVEL) levels.soft.push(soft);
    if (hard === NO_LEVEL) continue;
    levels.lowest = Math.min(levels.lowest, hard);
    levels.highest = Math.max(levels.highest, hard);
  }
  levels.soft.sort((a, b) => a - b);
  return levels;
}

/** The soft violations between two sheets cut in this order: infinite if hard precedence forbids it. */
export function costOfOrder(first: LevelsOnSheet, second: LevelsOnSheet): number {
  if (first.highest > second.lowest) return Infinity;
  let violations = 0;
  let lower = 0;
  for (const level of first.soft) {
    while (lower < second.soft.length && second.soft[lower] < level) lower++;
    violations += lower;
  }
  return violations;
}

/** An order of sheets, as their indices, with its soft violations. */
export interface CuttingOrder {
  order: number[];
  violations: number;
}

/** By hard level, then by mean soft level. It keeps hard precedence if any order does. */
function sortedOrder(sheets: readonly LevelsOnSheet[]): number[] {
  const means = sheets.map(({ soft }) =>
    soft.length ? soft.reduce((a, b) => a + b) / soft.length : Number.MAX_VALUE,
  );
  const bySoft = [...sheets.keys()].sort((a, b) => means[a] - means[b]);
  const isBound = (sheet: number): boolean => sheets[sheet].lowest !== Infinity;
  const middle = (sheet: number): number => sheets[sheet].lowest + sheets[sheet].highest;
  const bound = bySoft.filter(isBound).sort((a, b) => middle(a) - middle(b));
  let next = 0;
  return bySoft.map((sheet) => (isBound(sheet) ? bound[next++] : sheet));
}

function costsOf(sheets: readonly LevelsOnSheet[]): number[][] {
  return sheets.map((first) => sheets.map((second) => (first === second ? 0 : costOfOrder(first, second))));
}

/** Local search for the linear ordering problem: moves each sheet to its best place until none gains. */
export function goodOrder(sheets: readonly LevelsOnSheet[]): CuttingOrder {
  const costs = costsOf(sheets);
  const order = sortedOrder(sheets);
  for (let from = 0, settled = 0; settled < order.length; from = (from + 1) % order.length) {
    const sheet = order[from];
    let [best, most] = [from, 0];
    for (const step of [-1, 1]) {
      for (let to = from + step, gain = 0; to >= 0 && to < order.length; to += step) {
        gain += step * (costs[sheet][order[to]] - costs[order[to]][sheet]);
        if (gain > most) [best, most] = [to, gain];
      }
    }
    settled = best === from ? settled + 1 : 0;
    if (best !== from) order.splice(best, 0, ...order.splice(from, 1));
  }
  let violations = 0;
  for (let i = 0; i < order.length; i++) for (let j = 0; j < i; j++) violations += costs[order[j]][order[i]];
  return { order, violations };
}

/** The best order, by dynamic programming over the sets of sheets that come first. */
export function bestOrder(sheets: readonly LevelsOnSheet[]): CuttingOrder {
  const costs = costsOf(sheets);
  const all = (1 << sheets.length) - 1;
  const least = new Float64Array(all + 1).fill(Infinity).fill(0, 0, 1);
  const lastOf = new Uint8Array(all + 1);
  for (let set = 1; set <= all; set++) {
    for (let last = 0; last < sheets.length; last++) {
      if (!(set & (1 << last))) continue;
      let cost = least[set ^ (1 << last)];
      for (let other = 0; other < sheets.length; other++) if (set & (1 << other)) cost += costs[other][last];
      if (cost > least[set]) continue;
      least[set] = cost;
      lastOf[set] = last;
    }
  }
  const order: number[] = [];
  for (let set = all; set > 0; set ^= 1 << lastOf[set]) order.unshift(lastOf[set]);
  return { order, violations: least[all] };
}

/** The layouts in a good cutting order. Where precedence does not mind, equal ones meet and the largest remnant is last. */
export function inCuttingOrder(job: GridJob, draft: GridDraft): GridLayout[] {
  const repeats = repeatsIn(draft)
    .map((places) => ({ places, layout: draft[places[0]], remnant: remnantOf(draft[places[0]]) }))
    .sort((a, b) => a.remnant - b.remnant);
  const byRemnant = repeats.flatMap(({ places }) => places.map((place) => draft[place]));
  if (job.hardLevels + job.softLevels === 0) return byRemnant;
  const sheets = repeats.flatMap(({ places, layout }) =>
    new Array<LevelsOnSheet>(places.length).fill(levelsOn(layout)),
  );
  const order = draft.length <= TUNING.reorderedSheets ? goodOrder(sheets).order : sortedOrder(sheets);
  return order.map((sheet) => byRemnant[sheet]);
}
