import { TUNING } from "../tuning";
import { leastGap } from "./rules";
import { totalArea } from "./score";
import type { Item, Problem, Shape, Stock } from "./types";

/** A shape's size with half of each margin. Two facing halves never exceed the gap, so these boxes are disjoint. */
function padded({ width, height, left, right, bottom, top }: Shape, safety: number): [number, number] {
  const half = (margin: number): number => leastGap(margin, safety) / 2;
  return [width + half(left) + half(right), height + half(bottom) + half(top)];
}

/** The size of the box that holds all padded shapes on a sheet. */
function paddedSheet({ usable }: Stock, { items }: Problem, safety: number): [number, number] {
  let reach = 0;
  for (const { shapes } of items) {
    const [{ left, right, bottom, top }] = shapes;
    reach = Math.max(reach, leastGap(Math.max(left, right, bottom, top), safety));
  }
  return [usable.x1 - usable.x0 + reach, usable.y1 - usable.y0 + reach];
}

/** Maps a share of a side so that shares which sum to at most 1 still do (Fekete and Schepers, 2004). */
type DualFeasible = (size: number, side: number) => number;

const DUAL_FEASIBLE: DualFeasible[] = [
  (size, side) => size / side,
  ...[1, 2, 3, 4].map(
    (k): DualFeasible =>
      (size, side) =>
        ((k + 1) * size) % side === 0 ? size / side : Math.floor(((k + 1) * size) / side) / k,
  ),
  ...[2, 3, 4, 5, 6, 7, 8, 9].map(
    (twentieths): DualFeasible =>
      (size, side) =>
        20 * (side - size) < twentieths * side ? 1 : 20 * size < twentieths * side ? 0 : size / side,
  ),
];

/** The least share of a sheet that a copy takes, under one function for each side. */
export function shareOfSheet(
  problem: Problem,
  stock: Stock,
): (item: Item, along?: DualFeasible, across?: DualFeasible) => number {
  const [width, height] = paddedSheet(stock, problem, stock.safety);
  const { x0, y0, x1, y1 } = stock.usable;
  return (item, along = DUAL_FEASIBLE[0], across = DUAL_FEASIBLE[0]) => {
    let least = Infinity;
    for (const shape of item.shapes) {
      if (shape.width > x1 - x0 || shape.height > y1 - y0) continue;
      const [paddedWidth, paddedHeight] = padded(shape, stock.safety);
      least = Math.min(least, along(paddedWidth, width) * across(paddedHeight, height));
    }
    return least;
  };
}

/** Sums of shares are inexact; this much is forgiven. */
export const ROUNDING = 1e-9;

/** No complete plan uses less sheet area. */
export function leastStockArea(problem: Problem): number {
  const { stocks } = problem;
  const items = problem.items.filter((item) => !item.optional);
  if (items.length * stocks.length > TUNING.boundEffort) return totalArea(items);
  const shares = stocks.map((stock) => shareOfSheet(problem, stock));
  const affordable = Math.sqrt(TUNING.boundEffort / (items.length * stocks.length));
  const functions = DUAL_FEASIBLE.slice(0, affordable);
  let needed = totalArea(items);
  for (const along of functions) {
    for (const across of functions) {
      let area = 0;
      for (const item of items) {
        let least = Infinity;
        for (const stock of stocks)
          least = Math.min(least, stock.area * shares[stock.index](item, along, across));
        area += item.count * least;
      }
      needed = Math.max(needed, area * (1 - ROUNDING));
    }
  }
  return leastMixArea(stocks, needed);
}

/** The least area of whole sheets that is at least `needed`, or `needed` itself if that takes too long to find. */
function leastMixArea(stocks: readonly Stock[], needed: number): number {
  let least = Infinity;
  let nodes = 0;
  const choose = (type: number, area: number): void => {
    if (area >= needed) least = Math.min(least, area);
    if (area >= needed || type === stocks.length) return;
    const { quantity, area: each } = stocks[type];
    const most = Math.min(quantity, Math.ceil((needed - area) / each));
    const fewest = type === stocks.length - 1 ? most : 0;
    for (let count = most; count >= fewest && nodes++ < TUNING.boundEffort; count--) {
      choose(type + 1, area + count * each);
    }
  };
  choose(0, 0);
  return nodes < TUNING.boundEffort ? least : needed;
}
