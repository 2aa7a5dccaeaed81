import type { Random } from "@lamiera/model";
import type { Incumbent } from "../core/incumbent";
import type { Item, Problem } from "../core/types";
import { TUNING } from "../tuning";

/** One way of improving the best plan or its bounds. Tactics take turns on a worker. */
export interface Tactic {
  /** Works a little, and spends the iterations that this took. */
  turn(): void;
}

/** What the tactics of one worker share. */
export interface Context {
  problem: Problem;
  best: Incumbent;
  random: Random;
  /** No complete plan uses less sheet area. */
  leastArea: number;
  /** The mean area of a compulsory copy, which is the scale of temperatures. */
  meanArea: number;
  /** Counts iterations against the budget, and tells how many there have been. */
  spend(work: number): void;
  spent(): number;
  mustStop(): boolean;
}

/** Repeats a step, which returns its work, for one turn. */
export function takeTurn(context: Context, step: () => number): void {
  const end = context.spent() + TUNING.turn;
  do context.spend(step());
  while (context.spent() < end && !context.mustStop());
}

/** How much worse a step may be and still be taken, by the Metropolis rule. */
export function tolerance(random: Random, temperature: number): number {
  return -temperature * Math.log(1 - random.next());
}

/** Sorts by descending `key`, each scaled by a random factor. */
export function noisySort<T>(list: T[], key: (entry: T) => number, random: Random): T[] {
  const noise = random.next() * TUNING.orderNoise;
  const keys: number[] = [];
  // Insertion sort: the lists are short, and this is the innermost loop of every search.
  for (let i = 0; i < list.length; i++) {
    const entry = list[i];
    const value = key(entry) * (1 + noise * random.next());
    let at = i;
    for (; at > 0 && keys[at - 1] < value; at--) {
      keys[at] = keys[at - 1];
      list[at] = list[at - 1];
    }
    keys[at] = value;
    list[at] = entry;
  }
  return list;
}

/** Ways to tell how hard an item is to place. */
export const SIZE_KEYS: readonly ((item: Item) => number)[] = [
  (item) => item.area,
  (item) => item.area,
  (item) => item.longSide ** 2,
  (item) => (item.longSide + item.shortSide) ** 2,
];
