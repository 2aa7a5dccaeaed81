/** Precedence: which bins a copy may move to, and the order in which to cut the bins. */
import type { Random } from "@lamiera/model";
import type { Bin, Nest } from "./nest";
import type { Problem } from "./problem";
import type { Admission } from "../search/zones";

type Level = "hardPrecedence" | "softPrecedence";

/** Bins are put in order by swapping neighbours, in at most this many passes. */
const SORTING_PASSES = 50;

export function hasLevels(problem: Problem, level: Level): boolean {
  return new Set(problem.kinds.flatMap(({ part }) => part[level] ?? [])).size > 1;
}

function levelsIn(problem: Problem, { copies }: Bin, level: Level): number[] {
  return copies.flatMap((copy) => problem.kindOf(copy).part[level] ?? []).sort((a, b) => a - b);
}

/**
 * Gives each bin a range of levels, as if the copies were dealt out in order. While every copy moves only into bins
 * whose range holds its level, an order that was kept stays kept.
 */
export function levelRanges(problem: Problem, bins: readonly Bin[], level: Level, random: Random): Admission {
  if (!hasLevels(problem, level)) return () => true;
  const inBins = bins.map((bin) => levelsIn(problem, bin, level));
  const all = inBins.flat().sort((a, b) => a - b);
  // Where a bin ends exactly on a level, either that level may move later or the next one earlier.
  const lean = random.next() < 0.8 ? 0 : 1;
  let dealt = 0;
  const tops = inBins.map(({ length }, bin) => {
    dealt += length;
    return bin === bins.length - 1 ? Infinity : (all[Math.max(0, dealt - lean)] ?? all.at(-1) ?? Infinity);
  });
  return (copy, bin) => {
    const own = problem.kindOf(copy).part[level];
    return own === undefined || (own >= (tops[bin - 1] ?? -Infinity) && own <= tops[bin]);
  };
}

export function admissionFor(
  problem: Problem,
  bins: readonly Bin[],
  keepSoftOrder: boolean,
  random: Random,
): Admission {
  const hard = levelRanges(problem, bins, "hardPrecedence", random);
  const soft = keepSoftOrder ? levelRanges(problem, bins, "softPrecedence", random) : () => true;
  return (copy, bin) => hard(copy, bin) && soft(copy, bin);
}

/** Puts the bins in the order with the fewest soft violations (if those count), and then with the emptiest last. */
export function arranged(problem: Problem, nest: Nest, bySoftLevels: boolean): Nest {
  if (nest.bins.length < 2) return nest;
  const entries = nest.bins.map((bin) => ({
    bin,
    hard: levelsIn(problem, bin, "hardPrecedence"),
    soft: bySoftLevels ? levelsIn(problem, bin, "softPrecedence") : [],
    front: problem.frontOf(bin.copies),
  }));
  const shortest = entries.reduce((best, entry) => (entry.front <= best.front ? entry : best));
  for (let pass = 0, swapped = true; swapped && pass < SORTING_PASSES; pass++) {
    swapped = false;
    for (let i = 1; i < entries.length; i++) {
      const [a, b] = [entries[i - 1], entries[i]];
      if (inversions(b.hard, a.hard) > 0) continue;
      const gain = inversions(a.soft, b.soft) - inversions(b.soft, a.soft);
      if (gain < 0 || (gain === 0 && a !== shortest)) continue;
      [entries[i - 1], entries[i]] = [b, a];
      swapped = true;
    }
  }
  return { ...nest, bins: entries.map(({ bin }) => bin) };
}

/** The pairs in which a level of the earlier bin is above one of the later bin. Both lists are sorted. */
function inversions(earlier: number[], later: number[]): number {
  let [count, below] = [0, 0];
  for (const level of earlier) {
    while (below < later.length && later[below] < level) below++;
    count += below;
  }
  return count;
}
