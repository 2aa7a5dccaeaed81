import type { Random } from "@lamiera/model";
import { TUNING } from "../tuning";
import type { Incumbent } from "./incumbent";
import type { GridJob, GridPart } from "./types";

/** One way of improving the best draft or its bounds. Tactics take turns on a worker. */
export interface Tactic {
  /** Works a little, and spends the iterations that this took. */
  turn(): void;
}

/** A tactic, and how much of the work it should get just now, relative to the others. */
export interface ScheduledTactic {
  tactic: Tactic;
  share(): number;
}

/** What the tactics of one worker share. */
export interface TacticContext {
  job: GridJob;
  incumbent: Incumbent;
  random: Random;
  /** No complete draft costs less. */
  leastCost: number;
  /** The mean area of a compulsory copy, which is the scale of temperatures. */
  meanArea: number;
  /** Counts iterations against the budget, and tells how many there have been. */
  spend(work: number): void;
  spent(): number;
  mustStop(): boolean;
}

/** Repeats a step, which returns its work, for one turn. */
export function takeTurn(context: TacticContext, step: () => number): void {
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

/** Ways to tell how hard a part is to place. */
export const SIZE_KEYS: readonly ((part: GridPart) => number)[] = [
  (part) => part.area,
  (part) => part.area,
  (part) => part.longSide ** 2,
  (part) => (part.longSide + part.shortSide) ** 2,
];
