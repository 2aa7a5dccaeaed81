/**
 * Rates thousands of positions of one shape at once. The rasters of all copies in a window are weighted and added up,
 * sixteen positions to an instruction, in bytes that saturate: only the cheap positions matter.
 */
import { Near, Pose, Region, Weights, copies, near } from "./arena";
import { Fast, list } from "./arrays";
import { Random } from "./random";
import { Raster, Rasters, STRIP } from "./raster";
import { Shape, shapes } from "./shapes";
import * as tuning from "./tuning";

export const MOST_SIDE = 240;
export const SATURATED = 255;

const CELLS = (MOST_SIDE + 2) * (MOST_SIDE + 2 * STRIP);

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

/** The cost of each of the sixteen levels, as a table for a byte shuffle. */
function pricesOf(raster: Raster, shape: Shape, weight: f32): v128 {
  const perSquare = f32x4.splat(raster.depthUnit * weight);
  // Copies lie up to half a cell off the lattice, so a shallow overlap on it may be none.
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

@unmanaged
export class CostMap {
  /** The position that the first cell stands for. */
  originX: f64;
  originY: f64;
  columns: i32;
  rows: i32;
  stride: i32;
  /** Each row has a strip of saturated bytes on either side, so that rasters need no clipping within a strip. */
  cells: usize = list<u8>(CELLS).address(0);

  @inline private address(column: i32, row: i32): usize {
    if (!ASC_NO_ASSERT) assert(column > -STRIP && column < this.columns && row >= 0, "Beyond the cost map");
    return this.cells + STRIP + row * this.stride + column;
  }

  /** Maps the costs of `pose.shape` in a window of about `side` squared cells around the pose, times `scale`. */
  draw(pose: Pose, region: Region, side: i32, weights: Weights, scale: f32): void {
    const shape = shapes[pose.shape];
    const cell = <f64>shape.cell;
    const left = region.left - shape.left;
    const right = region.right - shape.right;
    const bottom = region.bottom - shape.bottom;
    const top = region.top - shape.top;
    this.rows = pointsIn(top - bottom, cell, side);
    this.columns = pointsIn(right - left, cell, min((side * side) / this.rows, MOST_SIDE));
    if (!ASC_NO_ASSERT) assert(this.rows <= MOST_SIDE, "The window is too high");
    this.originX = firstPoint(left, right, pose.x, this.columns, cell);
    this.originY = firstPoint(bottom, top, pose.y, this.rows, cell);
    this.clear();

    const width = <f64>(this.columns - 1) * cell;
    const height = <f64>(this.rows - 1) * cell;
    const perCell = 1 / cell;
    const count = Near.list(
      this.originX + shape.reachLeft,
      this.originY + shape.reachBottom,
      this.originX + width + shape.reachRight,
      this.originY + height + shape.reachTop,
      near,
    );
    for (let i = 0; i < count; i++) {
      const index = near[i];
      const copy = copies[index];
      const other = shapes[copy.shape];
      const column = <i32>nearest((copy.x - this.originX) * perCell);
      const row = <i32>nearest((copy.y - this.originY) * perCell);
      const raster = Rasters.lookUp(other.standIn, shape.standIn, -column, -row, this.columns, this.rows);
      const prices = pricesOf(raster, shape, weights[index] * other.bulk * shape.bulk * scale);
      this.add(raster, column + raster.firstColumn, row + raster.firstRow, prices);
    }
  }

  private clear(): void {
    const strips = (this.columns + STRIP - 1) / STRIP;
    const stride = (this.stride = (strips + 1) * STRIP);
    const full = i8x16.splat(-1);
    const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    const ragged = i8x16.ge_s(lanes, i8x16.splat(<i8>(this.columns - (strips - 1) * STRIP)));
    const end = this.address(0, this.rows);
    for (let start = this.address(0, 0); start < end; start += stride) {
      for (let strip = 0; strip < strips - 1; strip++) v128.store(start + strip * STRIP, i8x16.splat(0));
      v128.store(start + (strips - 1) * STRIP, ragged);
      v128.store(start + strips * STRIP, full);
    }
  }

  private add(raster: Raster, column: i32, row: i32, prices: v128): void {
    const firstRow = Fast.max(0, -row);
    const bytes = (Fast.min(raster.rows, this.rows - row) - firstRow) * STRIP;
    const endStrip = Fast.min(raster.strips, (this.columns - column + STRIP - 1) >> 4);
    const rowStep = this.stride;
    for (let strip = Fast.max(0, -column) >> 4; strip < endStrip; strip++) {
      const levels = raster.levels + (strip * raster.rows + firstRow) * STRIP;
      let target = this.address(column + strip * STRIP, row + firstRow);
      for (let offset = 0; offset < bytes; offset += STRIP) {
        const costs = i8x16.swizzle(prices, v128.load(levels + offset));
        if (!ASC_NO_ASSERT) assert(target + STRIP <= this.cells + CELLS, "Beyond the cost map");
        v128.store(target, i8x16.add_sat_u(v128.load(target), costs));
        target += rowStep;
      }
    }
  }

  /** Moves `pose` to the cheapest cell left, and gives that cell's byte. Ties fall at random. */
  findCheapest(pose: Pose): i32 {
    const start = this.address(0, 0);
    const bytes = this.rows * this.stride;
    let least = i8x16.splat(-1);
    for (let offset = 0; offset < bytes; offset += STRIP)
      least = i8x16.min_u(least, v128.load(start + offset));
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
    const cell = <f64>shapes[pose.shape].cell;
    pose.x = this.originX + <f64>(offset % this.stride) * cell;
    pose.y = this.originY + <f64>(offset / this.stride) * cell;
    return cost;
  }

  /** Strikes out the cells within `reach` cells of the pose. */
  strikeOut(pose: Pose, reach: i32): void {
    const cell = <f64>shapes[pose.shape].cell;
    const column = <i32>nearest((pose.x - this.originX) / cell);
    const row = <i32>nearest((pose.y - this.originY) / cell);
    const first = max(column - reach, 0);
    const count = min(column + reach + 1, this.columns) - first;
    for (let j = max(row - reach, 0), end = min(row + reach + 1, this.rows); j < end && count > 0; j++) {
      for (let i = 0, start = this.address(first, j); i < count; i++) store<u8>(start + i, SATURATED);
    }
  }
}
