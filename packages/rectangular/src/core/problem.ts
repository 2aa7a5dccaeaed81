import {
  GRID_STEPS,
  type PunchingJob,
  type PunchingPart,
  type PunchingSheet,
  type Rect,
  type Solution,
} from "@lamiera/model";
import { byLowerEdge, placeAlone } from "./rules";
import { NO_LEVEL, type Box, type Item, type Limits, type Problem, type Shape, type Stock } from "./types";

type ToGrid = (length: number) => number;

/** The job in whole numbers, on the coarsest grid that holds all its lengths and those of `start`. */
export function buildProblem(job: PunchingJob, start?: Solution): Problem {
  const steps = GRID_STEPS[job.units];
  const unit = commonDivisor(job, start);
  const toGrid: ToGrid = (length) => Math.round(length * steps) / unit;
  const stocks = job.sheets
    .map((sheet) => stockOf(sheet, toGrid(job.edgeMargin), toGrid))
    .filter((stock) => stock.quantity > 0)
    .sort((a, b) => b.area - a.area);
  const items: Item[] = [];
  const misfits: Item[] = [];
  for (const part of job.parts) {
    const item = itemOf(part, toGrid(job.spacing), toGrid);
    const fits = stocks.some((stock) => placeAlone(item, stock));
    if (item.count > 0) (fits ? items : misfits).push(item);
    if (fits && part.optionalQuantity > 0) {
      items.push({ ...item, optional: true, count: part.optionalQuantity });
    }
  }
  items.sort((a, b) => b.area - a.area);
  items.forEach((item, index) => (item.index = index));
  stocks.forEach((stock, index) => (stock.index = index));
  const margins = items.map(({ shapes: [{ left, right, bottom, top }] }) =>
    Math.max(left, right, bottom, top),
  );
  return {
    job,
    items,
    stocks,
    misfits,
    hardLevels: rankLevels(items, "hard"),
    softLevels: rankLevels(items, "soft"),
    shortestSide: items.reduce((least, item) => Math.min(least, item.shortSide), Infinity),
    widestGap: Math.max(0, ...margins, ...stocks.map((stock) => stock.safety)),
    toGrid,
    toLength: (length) => (length * unit) / steps,
  };
}

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** All rules bound differences of coordinates by these lengths, so a finer grid would allow no better plan. */
function commonDivisor(job: PunchingJob, start?: Solution): number {
  let divisor = 0;
  const note: ToGrid = (length) => {
    divisor = gcd(Math.abs(Math.round(length * GRID_STEPS[job.units])), divisor);
    return length;
  };
  for (const sheet of job.sheets) stockOf(sheet, note(job.edgeMargin), note);
  for (const part of job.parts) itemOf(part, note(job.spacing), note);
  for (const layout of start?.layouts ?? []) {
    for (const { x, y } of layout.placements) [x, y].forEach(note);
  }
  return divisor || 1;
}

function stockOf(sheet: PunchingSheet, edge: number, toGrid: ToGrid): Stock {
  const [width, height] = [toGrid(sheet.width), toGrid(sheet.height)];
  return {
    index: 0,
    sheet,
    width,
    height,
    area: width * height,
    quantity: sheet.quantity ?? Infinity,
    safety: toGrid(sheet.safetyMargin),
    usable: { x0: edge, y0: edge, x1: width - edge, y1: height - edge },
    defects: zonesOf(sheet.defects, toGrid),
  };
}

function itemOf(part: PunchingPart, spacing: number, toGrid: ToGrid): Item {
  const [width, height] = [toGrid(part.width), toGrid(part.height)];
  return {
    index: 0,
    part,
    optional: false,
    count: part.quantity,
    area: width * height,
    shortSide: Math.min(width, height),
    longSide: Math.max(width, height),
    hard: NO_LEVEL,
    soft: NO_LEVEL,
    shapes: shapesOf(part, spacing, toGrid),
    limits: limitsOf(part, toGrid),
  };
}

function shapesOf(part: PunchingPart, spacing: number, toGrid: ToGrid): Shape[] {
  const { bottom, right, top, left } = part.margins;
  // Counter-clockwise, so that each quarter turn moves every margin one place on.
  const margins = [bottom, right, top, left].map((margin) => Math.max(spacing, toGrid(margin)));
  const sides = [toGrid(part.width), toGrid(part.height)];
  const shapes = new Map<string, Shape>();
  for (const rotation of part.rotations) {
    const turns = rotation / 90;
    const [width, height] = turns % 2 === 0 ? sides : sides.toReversed();
    const [bottom, right, top, left] = margins.map((_, side) => margins[(side - turns + 4) % 4]);
    const key = [width, left, right, bottom, top].join();
    if (!shapes.has(key)) shapes.set(key, { width, height, left, right, bottom, top, rotation });
  }
  return [...shapes.values()];
}

function limitsOf(part: PunchingPart, toGrid: ToGrid): Limits | undefined {
  const { minBorderDistance = 0, maxBorderDistance, mandatoryZone, forbiddenZones } = part;
  const limited = minBorderDistance > 0 || maxBorderDistance !== undefined;
  if (!limited && !mandatoryZone && forbiddenZones.length === 0) return undefined;
  return {
    minBorder: toGrid(minBorderDistance),
    maxBorder: maxBorderDistance === undefined ? Infinity : toGrid(maxBorderDistance),
    mandatory: mandatoryZone && boxOf(mandatoryZone, toGrid),
    forbidden: zonesOf(forbiddenZones, toGrid),
  };
}

function zonesOf(rects: Rect[], toGrid: ToGrid): Box[] {
  return rects.map((rect) => boxOf(rect, toGrid)).sort(byLowerEdge);
}

function boxOf({ x, y, width, height }: Rect, toGrid: ToGrid): Box {
  const [x0, y0] = [toGrid(x), toGrid(y)];
  return { x0, y0, x1: x0 + toGrid(width), y1: y0 + toGrid(height) };
}

/** Gives the compulsory items their ranks, and returns how many there are. A single level orders nothing. */
function rankLevels(items: Item[], kind: "hard" | "soft"): number {
  const field = `${kind}Precedence` as const;
  const compulsory = items.filter((item) => !item.optional);
  const levels = [...new Set(compulsory.flatMap(({ part }) => part[field] ?? []))].sort((a, b) => a - b);
  if (levels.length < 2) return 0;
  const ranks = new Map<number | undefined, number>(levels.map((level, rank) => [level, rank]));
  for (const item of compulsory) item[kind] = ranks.get(item.part[field]) ?? NO_LEVEL;
  return levels.length;
}
