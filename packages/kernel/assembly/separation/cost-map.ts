/**
 * Rates thousands of positions of one shape at once. The rasters of all items in a window are weighted and added up,
 * sixteen positions to an instruction, in bytes that saturate: only the cheap positions matter.
 */
import { Fast, Floats } from "./arrays";
import { Region, Spot, items } from "./arena";
import { Near, near } from "./near";
import { Random } from "./random";
import { Raster, Rasters, STRIP } from "./raster";
import { Shape, shapes } from "./shapes";
import { tuning } from "./tuning";

export const MOST_SIDE = 240;
export const SATURATED = 255;

/** Each row has a strip of saturated bytes on either side, so that rasters need no clipping within a strip. */
const map = memory.data((MOST_SIDE + 2) * (MOST_SIDE + 2 * STRIP), 64);
let stride = 0;
let columns = 0;
let rows = 0;
/** The position that the first cell stands for. */
let originX: f64 = 0;
let originY: f64 = 0;

class Cells {
  @inline static address(column: i32, row: i32): usize {
    return map + STRIP + row * stride + column;
  }
}

/** How many lattice points, at most `most`, fit in a range. */
function pointsIn(range: f64, cell: f64, most: i32): i32 {
  return <i32>min(max(range, 0) / cell + 1.5, <f64>most);
}

/** The first of `count` lattice points about `center`. The lattice lies exactly on any wall that it reaches. */
function firstPoint(low: f64, high: f64, center: f64, count: i32, cell: f64): f64 {
  const span = <f64>(count - 1) * cell;
  if (span > high - low - cell) return Random.below(2) ? low : high - span;
  return Fast.clamp(center - span / 2, low, high - span);
}

/** Maps the costs of `spot.shape` in a window of about `side` squared cells around the spot, times `scale`. */
export function mapCosts(spot: Spot, region: Region, side: i32, weights: Floats, scale: f32): void {
  const shape = shapes[spot.shape];
  const cell = <f64>shape.cell;
  const left = region.left - shape.left;
  const right = region.right - shape.right;
  const bottom = region.bottom - shape.bottom;
  const top = region.top - shape.top;
  rows = pointsIn(top - bottom, cell, side);
  columns = pointsIn(right - left, cell, min((side * side) / rows, MOST_SIDE));
  originX = firstPoint(left, right, spot.x, columns, cell);
  originY = firstPoint(bottom, top, spot.y, rows, cell);
  clear();

  const width = <f64>(columns - 1) * cell;
  const height = <f64>(rows - 1) * cell;
  const perCell = 1 / cell;
  const count = Near.list(
    originX + shape.reachLeft,
    originY + shape.reachBottom,
    originX + width + shape.reachRight,
    originY + height + shape.reachTop,
  );
  for (let i = 0; i < count; i++) {
    const item = items[near[i]];
    const other = shapes[item.shape];
    const column = <i32>nearest((item.x - originX) * perCell);
    const row = <i32>nearest((item.y - originY) * perCell);
    const raster = Rasters.lookUp(other.standIn, shape.standIn, -column, -row, columns, rows);
    const prices = pricesOf(raster, shape, weights[near[i]] * other.bulk * shape.bulk * scale);
    add(raster, column + raster.firstColumn, row + raster.firstRow, prices);
  }
}

function clear(): void {
  const strips = (columns + STRIP - 1) / STRIP;
  stride = (strips + 1) * STRIP;
  const full = i8x16.splat(-1);
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const ragged = i8x16.ge_s(lanes, i8x16.splat(<i8>(columns - (strips - 1) * STRIP)));
  for (let row = 0; row < rows; row++) {
    const start = Cells.address(0, row);
    for (let strip = 0; strip < strips - 1; strip++) v128.store(start + strip * STRIP, i8x16.splat(0));
    v128.store(start + (strips - 1) * STRIP, ragged);
    v128.store(start + strips * STRIP, full);
  }
}

/** The cost of each of the sixteen levels, as a table for a byte shuffle. */
function pricesOf(raster: Raster, shape: Shape, weight: f32): v128 {
  const perSquare = f32x4.splat(raster.depthUnit * weight);
  // Items lie up to half a cell off the lattice, so a shallow overlap on it may be none.
  const base = f32x4.splat((tuning.depthOffset - tuning.mapForgiveness * shape.cell) * weight + 0.75);
  const low = i16x8.narrow_i32x4_s(
    Prices.four(f32x4(-1e30, 1, 4, 9), perSquare, base),
    Prices.four(f32x4(16, 25, 36, 49), perSquare, base),
  );
  const high = i16x8.narrow_i32x4_s(
    Prices.four(f32x4(64, 81, 100, 121), perSquare, base),
    Prices.four(f32x4(144, 169, 196, 225), perSquare, base),
  );
  return i8x16.narrow_i16x8_u(low, high);
}

class Prices {
  /** Adding 2^23 leaves a small float's nearest whole number in its low bits. */
  @inline static four(squares: v128, perSquare: v128, base: v128): v128 {
    const price = f32x4.add(f32x4.mul(squares, perSquare), base);
    const bounded = f32x4.pmin(f32x4.pmax(price, f32x4.splat(0)), f32x4.splat(<f32>SATURATED));
    const magic = f32x4.splat(8388608);
    return v128.xor(f32x4.add(bounded, magic), magic);
  }
}

function add(raster: Raster, column: i32, row: i32, prices: v128): void {
  const firstRow = Fast.max(0, -row);
  const bytes = (Fast.min(raster.rows, rows - row) - firstRow) * STRIP;
  const endStrip = Fast.min(raster.strips, (columns - column + STRIP - 1) >> 4);
  const rowStep = stride;
  for (let strip = Fast.max(0, -column) >> 4; strip < endStrip; strip++) {
    const levels = raster.levels + (strip * raster.rows + firstRow) * STRIP;
    let target = Cells.address(column + strip * STRIP, row + firstRow);
    for (let offset = 0; offset < bytes; offset += STRIP) {
      const costs = i8x16.swizzle(prices, v128.load(levels + offset));
      v128.store(target, i8x16.add_sat_u(v128.load(target), costs));
      target += rowStep;
    }
  }
}

/** Moves `spot` to the cheapest cell left, and gives that cell's byte. Ties fall at random. */
export function findCheapest(spot: Spot): i32 {
  const start = Cells.address(0, 0);
  const bytes = rows * stride;
  let least = i8x16.splat(-1);
  for (let offset = 0; offset < bytes; offset += STRIP) least = i8x16.min_u(least, v128.load(start + offset));
  least = i8x16.min_u(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
  least = i8x16.min_u(least, i32x4.shuffle(least, least, 1, 0, 3, 2));
  least = i8x16.min_u(least, i32x4.shr_u(least, 16));
  least = i8x16.min_u(least, i32x4.shr_u(least, 8));
  const cost = <i32>i8x16.extract_lane_u(least, 0);
  if (cost == SATURATED) return cost;

  const wanted = i8x16.splat(<i8>cost);
  let offset = Random.below(bytes / STRIP) * STRIP;
  while (!v128.any_true(i8x16.eq(v128.load(start + offset), wanted))) {
    offset = offset + STRIP < bytes ? offset + STRIP : 0;
  }
  offset += ctz(i8x16.bitmask(i8x16.eq(v128.load(start + offset), wanted)));
  const cell = <f64>shapes[spot.shape].cell;
  spot.x = originX + <f64>(offset % stride) * cell;
  spot.y = originY + <f64>(offset / stride) * cell;
  return cost;
}

/** Strikes out the cells within `reach` cells of the spot. */
export function strikeOut(spot: Spot, reach: i32): void {
  const cell = <f64>shapes[spot.shape].cell;
  const column = <i32>nearest((spot.x - originX) / cell);
  const row = <i32>nearest((spot.y - originY) / cell);
  for (let j = max(row - reach, 0); j <= min(row + reach, rows - 1); j++) {
    for (let i = max(column - reach, 0); i <= min(column + reach, columns - 1); i++) {
      store<u8>(Cells.address(i, j), SATURATED);
    }
  }
}
