import { TUNING } from "../tuning";
import { leastGap } from "./rules";
import { totalArea } from "./score";
import type { Footprint, GridJob, GridPart, GridStock } from "./types";

/** A footprint's size with half of each margin. Two facing halves never exceed the gap, so these boxes are disjoint. */
function padded({ width, height, left, right, bottom, top }: Footprint, safety: number): [number, number] {
  const half = (margin: number): number => leastGap(margin, safety) / 2;
  return [width + half(left) + half(right), height + half(bottom) + half(top)];
}

/** The size of the box that holds all padded footprints on a sheet. */
function paddedSheet({ usable, safety }: GridStock, { parts }: GridJob): [number, number] {
  let reach = 0;
  for (const { footprints } of parts) {
    const [{ left, right, bottom, top }] = footprints;
    reach = Math.max(reach, leastGap(Math.max(left, right, bottom, top), safety));
  }
  return [usable.x1 - usable.x0 + reach, usable.y1 - usable.y0 + reach];
}

/** Maps a share of a side so that shares which sum to at most 1 still do (Fekete and Schepers, 2004). */
type DualFeasible = (size: number, side: number) => number;

const plain: DualFeasible = (size, side) => size / side;

function stepped(k: number): DualFeasible {
  return (size, side) =>
    ((k + 1) * size) % side === 0 ? size / side : Math.floor(((k + 1) * size) / side) / k;
}

function clipped(twentieths: number): DualFeasible {
  return (size, side) =>
    20 * (side - size) < twentieths * side ? 1 : 20 * size < twentieths * side ? 0 : size / side;
}

const DUAL_FEASIBLE = [plain, ...TUNING.boundSteps.map(stepped), ...TUNING.boundClips.map(clipped)];

/** The least share of a sheet that a copy takes, under one function for each side. */
type SheetShare = (part: GridPart, along?: DualFeasible, across?: DualFeasible) => number;

export function shareOfSheet(job: GridJob, stock: GridStock): SheetShare {
  const [width, height] = paddedSheet(stock, job);
  const { x0, y0, x1, y1 } = stock.usable;
  return (part, along = plain, across = plain) => {
    let least = Infinity;
    for (const footprint of part.footprints) {
      if (footprint.width > x1 - x0 || footprint.height > y1 - y0) continue;
      const [paddedWidth, paddedHeight] = padded(footprint, stock.safety);
      least = Math.min(least, along(paddedWidth, width) * across(paddedHeight, height));
    }
    return least;
  };
}

/** Sums of shares are inexact; this much is forgiven. */
export const ROUNDING = 1e-9;

/** No complete draft costs less. */
export function leastStockCost(job: GridJob): number {
  const { stocks } = job;
  const parts = job.parts.filter((part) => !part.optional);
  if (parts.length * stocks.length > TUNING.boundEffort) return totalArea(parts);
  const shares = stocks.map((stock) => shareOfSheet(job, stock));
  const affordable = Math.sqrt(TUNING.boundEffort / (parts.length * stocks.length));
  const functions = DUAL_FEASIBLE.slice(0, affordable);
  let needed = totalArea(parts);
  for (const along of functions) {
    for (const across of functions) {
      let cost = 0;
      for (const part of parts) {
        let least = Infinity;
        for (const stock of stocks)
          least = Math.min(least, stock.cost * shares[stock.index](part, along, across));
        cost += part.count * least;
      }
      needed = Math.max(needed, cost * (1 - ROUNDING));
    }
  }
  return leastMixCost(stocks, needed);
}

/** The least cost of whole sheets that is at least `needed`, or `needed` itself if that takes too long to find. */
function leastMixCost(stocks: readonly GridStock[], needed: number): number {
  let least = Infinity;
  let nodes = 0;
  const choose = (type: number, cost: number): void => {
    if (cost >= needed) least = Math.min(least, cost);
    if (cost >= needed || type === stocks.length) return;
    const { quantity, cost: each } = stocks[type];
    const most = Math.min(quantity, Math.ceil((needed - cost) / each));
    const fewest = type === stocks.length - 1 ? most : 0;
    for (let count = most; count >= fewest && nodes++ < TUNING.boundEffort; count--) {
      choose(type + 1, cost + count * each);
    }
  };
  choose(0, 0);
  return nodes < TUNING.boundEffort ? least : needed;
}
