import { tidy } from "@lamiera/model";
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

/** A sum over a draft's sheets, and the area that they add. */
interface StockTotal {
  sum: number;
  addedArea: number;
}

/** The sheets of a complete draft have no lower sum by this measure, and at that sum they add no less area. */
export function leastStock(job: GridJob, measure: "cost" | "price"): StockTotal {
  const area = leastSum(job, "area");
  const isArea = job.stocks.every((stock) => stock[measure] === stock.area);
  const sum = isArea ? area : leastSum(job, measure);
  const stocks = job.stocks.toSorted((a, b) => a[measure] / a.area - b[measure] / b.area);
  return (
    leastMix(stocks, measure, sum, area) ?? {
      sum: Math.max(sum, leastFraction(stocks, measure, area)),
      addedArea: 0,
    }
  );
}

/** Each copy takes at least its share of the sheet on which that share counts least. */
function leastSum(job: GridJob, measure: "area" | "cost" | "price"): number {
  const { stocks } = job;
  const parts = job.parts.filter((part) => !part.optional);
  let needed = measure === "area" ? totalArea(parts) : 0;
  if (parts.length * stocks.length > TUNING.boundEffort) return needed;
  const shares = stocks.map((stock) => shareOfSheet(job, stock));
  const functions = DUAL_FEASIBLE.slice(0, Math.sqrt(TUNING.boundEffort / (parts.length * stocks.length)));
  for (const along of functions) {
    for (const across of functions) {
      let sum = 0;
      for (const part of parts) {
        let least = Infinity;
        for (const stock of stocks) {
          const share = shares[stock.index](part, along, across);
          if (share < Infinity) least = Math.min(least, stock[measure] * share);
        }
        sum += part.count * least;
      }
      needed = Math.max(needed, sum * (1 - ROUNDING));
    }
  }
  return needed;
}

/** The least sum that buys `area` in fractions of sheets. The stocks ascend by their rates. */
function leastFraction(stocks: readonly GridStock[], measure: "cost" | "price", area: number): number {
  let sum = 0;
  for (const stock of stocks) {
    const sheets = Math.min(stock.quantity, Math.max(0, area) / stock.area);
    sum += sheets * stock[measure];
    area -= sheets * stock.area;
  }
  return sum * (1 - ROUNDING);
}

/** The least total of whole sheets that reach both `leastSum` and `leastArea`, unless that takes too long to find. */
function leastMix(
  stocks: readonly GridStock[],
  measure: "cost" | "price",
  leastSum: number,
  leastArea: number,
): StockTotal | undefined {
  let least = { sum: Infinity, addedArea: Infinity };
  let nodes = 0;
  const choose = (type: number, sum: number, area: number, addedArea: number): void => {
    if (sum > least.sum * (1 + ROUNDING)) return;
    if (sum >= leastSum && area >= leastArea) {
      const total = measure === "price" ? tidy(sum) : sum;
      if ((total - least.sum || addedArea - least.addedArea) < 0) least = { sum: total, addedArea };
    } else if (type < stocks.length) {
      const stock = stocks[type];
      const each = stock[measure];
      const enough = Math.max(each > 0 ? (leastSum - sum) / each : 0, (leastArea - area) / stock.area, 0);
      const most = Math.min(stock.quantity, Math.ceil(enough));
      const fewest = type === stocks.length - 1 ? most : 0;
      for (let count = most; count >= fewest && nodes++ < TUNING.boundEffort; count--)
        choose(type + 1, sum + count * each, area + count * stock.area, addedArea + count * stock.addedArea);
    }
  };
  choose(0, 0, 0, 0);
  return nodes < TUNING.boundEffort ? least : undefined;
}
