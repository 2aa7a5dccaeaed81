/** Precedence: which layouts a copy may move to, and the order in which to cut the layouts. */
import type { Copy } from "@lamiera/kernel";
import type { Random } from "@lamiera/model";
import { distinctOf, listed, measuresOf, perLayout, type DraftLayout, type Draft } from "./draft";
import type { ScaledJob } from "./scaled-job";
import { TUNING } from "../tuning";

/** Whether a copy may move into a layout. */
export type Admission = (copy: Copy, layout: number) => boolean;

export type Level = "hardPrecedence" | "softPrecedence";

export function hasLevels(job: ScaledJob, level: Level): boolean {
  return new Set(job.parts.flatMap((part) => part[level] ?? [])).size > 1;
}

export function hasPrecedence(job: ScaledJob): boolean {
  return hasLevels(job, "hardPrecedence") || hasLevels(job, "softPrecedence");
}

const levelsIn = perLayout((job, { copies }): Record<Level, number[]> => {
  const sorted = (level: Level): number[] =>
    copies.flatMap((copy) => job.partOf(copy)[level] ?? []).sort((a, b) => a - b);
  return { hardPrecedence: sorted("hardPrecedence"), softPrecedence: sorted("softPrecedence") };
});

/**
 * Gives each layout a range of levels, as if the copies were dealt out in order. While every copy moves only into layouts
 * whose range holds its level, an order that was kept stays kept.
 */
export function levelRanges(
  job: ScaledJob,
  layouts: readonly DraftLayout[],
  level: Level,
  random: Random,
): Admission {
  if (!hasLevels(job, level)) return () => true;
  const inLayouts = layouts.map((layout) => levelsIn(job, layout)[level]);
  const all = inLayouts.flat().sort((a, b) => a - b);
  // Where a layout ends exactly on a level, either that level may move later or the next one earlier.
  const lean = random.next() < TUNING.leanLater ? 0 : 1;
  let dealt = 0;
  const tops = inLayouts.map(({ length }, layout) => {
    dealt += length;
    return layout === layouts.length - 1
      ? Infinity
      : (all[Math.max(0, dealt - lean)] ?? all.at(-1) ?? Infinity);
  });
  return (copy, layout) => {
    const own = job.partOf(copy)[level];
    return own === undefined || (own >= (tops[layout - 1] ?? -Infinity) && own <= tops[layout]);
  };
}

export function admissionFor(
  job: ScaledJob,
  layouts: readonly DraftLayout[],
  keepSoftOrder: boolean,
  random: Random,
): Admission {
  const hard = levelRanges(job, layouts, "hardPrecedence", random);
  const soft = keepSoftOrder ? levelRanges(job, layouts, "softPrecedence", random) : () => true;
  return (copy, layout) => hard(copy, layout) && soft(copy, layout);
}

/** Which layout goes last where precedence leaves the choice: the one for which this is least. */
export type LastChoice = (job: ScaledJob, layout: DraftLayout) => number;

/** The one that leaves most of its sheet to be used again. */
export const emptiest: LastChoice = (job, layout) =>
  job.onCoil ? job.frontOf(layout.copies) : measuresOf(job, layout).share;

/** The one that saves most for each unit of length that must be cleared to be rid of it. Free stock saves nothing. */
export const bestToEmpty: LastChoice = (job, layout) => {
  const { cost, share } = measuresOf(job, layout);
  if (job.onCoil || job.stocks.every((stock) => stock.cost() === 0)) return emptiest(job, layout);
  return (share * layout.stock.capacity) / cost;
};

/** Puts equal layouts side by side, in the order with the fewest soft violations (if those count). */
export function arranged(job: ScaledJob, draft: Draft, bySoftLevels: boolean, choice = emptiest): Draft {
  if (draft.layouts.length < 2) return draft;
  const entries = distinctOf(job, draft.layouts).map(({ layout, times }) => {
    const { hardPrecedence: hard, softPrecedence: soft } = levelsIn(job, layout);
    return { layout, times, hard, soft: bySoftLevels ? soft : [], rank: choice(job, layout) };
  });
  const last = entries.reduce((best, entry) => (entry.rank <= best.rank ? entry : best));
  for (let pass = 0, swapped = true; swapped && pass < TUNING.sortingPasses; pass++) {
    swapped = false;
    for (let i = 1; i < entries.length; i++) {
      const [a, b] = [entries[i - 1], entries[i]];
      if (inversions(b.hard, a.hard) > 0) continue;
      const gain = inversions(a.soft, b.soft) - inversions(b.soft, a.soft);
      if (gain < 0 || (gain === 0 && a !== last)) continue;
      [entries[i - 1], entries[i]] = [b, a];
      swapped = true;
    }
  }
  return { ...draft, layouts: listed(entries) };
}

/** The pairs in which a level of the earlier layout is above one of the later layout. Both lists are sorted. */
function inversions(earlier: number[], later: number[]): number {
  let [count, below] = [0, 0];
  for (const level of earlier) {
    while (below < later.length && later[below] < level) below++;
    count += below;
  }
  return count;
}
