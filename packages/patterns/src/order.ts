import type { Random } from "@lamiera/model";
import type { Batch, Pattern } from "./pattern";

export interface OrderPart {
  count: number;
  /** The area of a copy. */
  size: number;
  /** Makes the copies optional: what placing one is worth, in the units of the costs. */
  worth?: number;
  /** No copy of a higher level may be on an earlier sheet. */
  hardLevel?: number;
  /** The same, as a wish. */
  softLevel?: number;
}

export interface OrderStock {
  /** Infinite when unlimited. */
  quantity: number;
  /** The area and the cost of a sheet, or of the longest length of a coil. */
  size: number;
  cost: number;
}

/** What is to be cut, and from what. Parts and stock are known by their places in these lists. */
export interface Order {
  parts: readonly OrderPart[];
  stocks: readonly OrderStock[];
  /** What one more distinct layout is worth, as a share of a sheet. */
  setupShare: number;
}

/** What is left of an order: copies by part, and sheets by stock. */
export interface Remainder {
  copies: number[];
  sheets: number[];
}

/** A request to fill one sheet with as much value as can be. */
export interface Fill<Layout> {
  stock: number;
  /** By part: what a copy is worth, and the most copies. */
  values: readonly number[];
  limits: readonly number[];
  /** How many layouts to try, from 1. */
  effort: number;
  /** Within the limits, but perhaps on other stock. If it is on this stock, the result is worth no less. */
  start?: Pattern<Layout>;
}

/** What a solver gives the search: its filler, and its way of counting work. */
export interface Host<Layout> {
  random: Random;
  /** The best pattern found, which is empty if nothing fits. */
  fill(request: Fill<Layout>): Pattern<Layout>;
  /** Is told of the search's own work, in arithmetic terms. */
  charge(terms: number): void;
  /** All work so far, the filler's too, in any unit. `charge` must raise it. */
  spent(): number;
}

/** What is left after a plan. */
export function remainderOf({ parts, stocks }: Order, plan: readonly Batch<unknown>[] = []): Remainder {
  const left = { copies: parts.map(({ count }) => count), sheets: stocks.map(({ quantity }) => quantity) };
  for (const batch of plan) take(left, batch);
  return left;
}

/** Negative `times` give back. */
export function take({ copies, sheets }: Remainder, { pattern, times }: Batch<unknown>): void {
  sheets[pattern.stock] -= times;
  pattern.parts.forEach((part, entry) => (copies[part] -= times * pattern.counts[entry]));
}

/** How often a pattern can be cut with no copy to spare. */
export function mostTimes({ copies, sheets }: Remainder, { stock, parts, counts }: Pattern<unknown>): number {
  let times = sheets[stock];
  for (let i = 0; i < parts.length; i++) times = Math.min(times, Math.floor(copies[parts[i]] / counts[i]));
  return times;
}

export function stocksLeft({ sheets }: Remainder): number[] {
  return [...sheets.keys()].filter((stock) => sheets[stock] > 0);
}
