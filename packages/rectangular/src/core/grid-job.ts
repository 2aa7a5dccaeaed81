import type { Rect } from "@lamiera/geometry";
import {
  gcd,
  costIsArea,
  fixedOn,
  GRID_STEPS,
  stockCost,
  stockQuantity,
  type PunchingJob,
  type PunchingPart,
  type PunchingSheet,
  type Solution,
} from "@lamiera/model";
import { TUNING } from "../tuning";
import { byLowerEdge, NO_LEVEL, placeAlone } from "./rules";
import type { FixedCopy, Footprint, GridBox, GridJob, GridPart, GridStock, PlacementLimits } from "./types";

type ToGrid = (length: number) => number;

/** The job in whole numbers, on the coarsest grid that holds all its lengths and those of `start`. */
export function toGridJob(job: PunchingJob, start?: Solution): GridJob {
  const steps = GRID_STEPS[job.units];
  const unit = commonDivisor(job, start);
  const toGrid: ToGrid = (length) => Math.round(length * steps) / unit;
  const stocks = job.sheets
    .map((sheet) => stockOf(job, sheet, toGrid))
    .filter((stock) => stock.quantity > 0)
    .sort((a, b) => b.area - a.area);
  const priced = !costIsArea(job);
  if (priced) setPrices(job, stocks);
  const parts: GridPart[] = [];
  const misfits: GridPart[] = [];
  for (const source of job.parts) {
    const part = gridPartOf(source, toGrid(job.spacing), toGrid);
    const fits = stocks.some((stock) => placeAlone(part, stock));
    if (part.count > 0) (fits ? parts : misfits).push(part);
    if (fits && source.optionalQuantity > 0) {
      parts.push({ ...part, optional: true, count: source.optionalQuantity });
    }
  }
  parts.sort((a, b) => b.area - a.area);
  parts.forEach((part, index) => (part.index = index));
  stocks.forEach((stock, index) => (stock.index = index));
  const margins = [
    ...parts.map(({ footprints }) => footprints[0]),
    ...stocks.flatMap(({ fixed }) => fixed.map(({ footprint }) => footprint)),
  ].map(({ left, right, bottom, top }) => Math.max(left, right, bottom, top));
  return {
    source: job,
    parts,
    stocks,
    priced,
    misfits,
    hardLevels: rankLevels(parts, "hard"),
    softLevels: rankLevels(parts, "soft"),
    shortestSide: parts.reduce((least, part) => Math.min(least, part.shortSide), Infinity),
    widestGap: Math.max(0, ...new Set(margins), ...stocks.map((stock) => stock.safety)),
    toGrid,
    toLength: (length) => (length * unit) / steps,
  };
}

/** All rules bound differences of coordinates by these lengths, so a finer grid would allow no better draft. */
function commonDivisor(job: PunchingJob, start?: Solution): number {
  let divisor = 0;
  const note: ToGrid = (length) => {
    divisor = gcd(Math.abs(Math.round(length * GRID_STEPS[job.units])), divisor);
    return length;
  };
  for (const sheet of job.sheets) stockOf(job, sheet, note);
  for (const part of job.parts) gridPartOf(part, note(job.spacing), note);
  for (const layout of start?.layouts ?? []) {
    for (const { x, y } of layout.placements) [x, y].forEach(note);
  }
  return divisor || 1;
}

function stockOf(job: PunchingJob, sheet: PunchingSheet, toGrid: ToGrid): GridStock {
  const [width, height, edge] = [sheet.width, sheet.height, job.edgeMargin].map((length) => toGrid(length));
  const addedArea = fixedOn(sheet) ? 0 : width * height;
  return {
    index: 0,
    source: sheet,
    width,
    height,
    area: width * height,
    addedArea,
    price: 0,
    cost: addedArea,
    quantity: stockQuantity(sheet),
    safety: toGrid(sheet.safetyMargin),
    usable: { x0: edge, y0: edge, x1: width - edge, y1: height - edge },
    defects: zonesOf(sheet.defects, toGrid),
    fixed: fixedCopiesOn(job, sheet, toGrid),
  };
}

function fixedCopiesOn(job: PunchingJob, sheet: PunchingSheet, toGrid: ToGrid): FixedCopy[] {
  const placements = fixedOn(sheet)?.placements;
  if (!placements) return [];
  const parts = new Map(job.parts.map((part) => [part.id, part]));
  return placements.map(({ part: id, x, y, rotation }) => {
    const part = parts.get(id);
    if (!part) throw new Error(`A fixed copy is of the part "${id}", which is not in the job`);
    const [footprint] = footprintsOf({ ...part, rotations: [rotation] }, toGrid(job.spacing), toGrid);
    return { footprint, x: toGrid(x), y: toGrid(y) };
  });
}

function setPrices(job: PunchingJob, stocks: GridStock[]): void {
  for (const stock of stocks) stock.price = stockCost(job, stock.source);
  const rate = stocks.reduce(
    (least, { price, area }) => (price > 0 ? Math.min(least, price / area) : least),
    Infinity,
  );
  if (rate === Infinity) return;
  for (const stock of stocks) stock.cost = stock.price / rate + TUNING.wasteWeight * stock.addedArea;
}

function gridPartOf(part: PunchingPart, spacing: number, toGrid: ToGrid): GridPart {
  const [width, height] = [toGrid(part.width), toGrid(part.height)];
  return {
    index: 0,
    source: part,
    optional: false,
    count: part.quantity,
    area: width * height,
    shortSide: Math.min(width, height),
    longSide: Math.max(width, height),
    hard: NO_LEVEL,
    soft: NO_LEVEL,
    footprints: footprintsOf(part, spacing, toGrid),
    limits: limitsOf(part, toGrid),
  };
}

function footprintsOf(part: PunchingPart, spacing: number, toGrid: ToGrid): Footprint[] {
  const { bottom, right, top, left } = part.margins;
  // Counter-clockwise, so that each quarter turn moves every margin one place on.
  const margins = [bottom, right, top, left].map((margin) => Math.max(spacing, toGrid(margin)));
  const sides = [toGrid(part.width), toGrid(part.height)];
  const footprints = new Map<string, Footprint>();
  for (const rotation of part.rotations) {
    const turns = rotation / 90;
    const [width, height] = turns % 2 === 0 ? sides : sides.toReversed();
    const [bottom, right, top, left] = margins.map((_, side) => margins[(side - turns + 4) % 4]);
    const key = [width, left, right, bottom, top].join();
    if (!footprints.has(key)) footprints.set(key, { width, height, left, right, bottom, top, rotation });
  }
  return [...footprints.values()];
}

function limitsOf(part: PunchingPart, toGrid: ToGrid): PlacementLimits | undefined {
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

function zonesOf(rects: Rect[], toGrid: ToGrid): GridBox[] {
  return rects.map((rect) => boxOf(rect, toGrid)).sort(byLowerEdge);
}

function boxOf({ x, y, width, height }: Rect, toGrid: ToGrid): GridBox {
  const [x0, y0] = [toGrid(x), toGrid(y)];
  return { x0, y0, x1: x0 + toGrid(width), y1: y0 + toGrid(height) };
}

/** Gives the compulsory parts their ranks, and returns how many there are. A single level orders nothing. */
function rankLevels(parts: GridPart[], rule: "hard" | "soft"): number {
  const field = `${rule}Precedence` as const;
  const compulsory = parts.filter((part) => !part.optional);
  const levels = [...new Set(compulsory.flatMap(({ source }) => source[field] ?? []))].sort((a, b) => a - b);
  if (levels.length < 2) return 0;
  const ranks = new Map<number | undefined, number>(levels.map((level, rank) => [level, rank]));
  for (const part of compulsory) part[rule] = ranks.get(part.source[field]) ?? NO_LEVEL;
  return levels.length;
}
