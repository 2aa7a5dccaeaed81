import type { Order } from "./order";
import type { Batch, Yield } from "./pattern";

/** By part: its precedence level, if it has one. */
export type Levels = readonly (number | undefined)[];

export function hardLevelsOf({ parts }: Order): Levels {
  return parts.map(({ hardLevel }) => hardLevel);
}

/** Levels that keep hard precedence, and within each hard level the soft order. Nothing if there is no soft order. */
export function strictLevelsOf({ parts }: Order): Levels | undefined {
  const soft = [...new Set(parts.flatMap(({ softLevel }) => softLevel ?? []))].sort((a, b) => a - b);
  if (soft.length < 2) return undefined;
  const ranks = new Map<number | undefined, number>(soft.map((level, rank) => [level, rank]));
  const first = parts.reduce((least, { hardLevel = Infinity }) => Math.min(least, hardLevel), Infinity);
  const hard = [...new Set(parts.map(({ hardLevel = first }) => hardLevel))].sort((a, b) => a - b);
  return parts.map(({ hardLevel, softLevel }) =>
    (hardLevel ?? softLevel) === undefined
      ? undefined
      : hard.indexOf(hardLevel ?? first) * soft.length + (ranks.get(softLevel) ?? soft.length - 1),
  );
}

/** The range of levels on a pattern, which is empty if it has none. */
export function rangeOf({ parts }: Yield, levels: Levels): [lowest: number, highest: number] {
  let [lowest, highest] = [Infinity, -Infinity];
  for (const part of parts) {
    lowest = Math.min(lowest, levels[part] ?? Infinity);
    highest = Math.max(highest, levels[part] ?? -Infinity);
  }
  return [lowest, highest];
}

/** Whether some cutting order of the plan keeps the levels. Sorting by the middle of each range then gives one. */
export function keepsLevels(plan: readonly Batch<unknown>[], levels: Levels): boolean {
  const ranges = plan
    .map(({ pattern, times }) => ({ range: rangeOf(pattern, levels), times }))
    .filter(({ range }) => range[0] <= range[1])
    .sort((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
  return ranges.every(
    ({ range: [lowest, highest], times }, i) =>
      (times === 1 || lowest === highest) && (i === 0 || ranges[i - 1].range[1] <= lowest),
  );
}
