/**
 * A no-fit polygon as a picture of depths in the plane's own frame, with a byte for each point of a lattice. Its
 * columns are stored in strips of 16, so that one SIMD load reads a row of a strip.
 */
import { Cache, claim, emptyIfFull, findSlot, rasterKey } from "./cache";
import { DepthGrid } from "./depth-grid";
import { NoFit } from "./no-fit";
import { Shape, shapes } from "./shapes";

export const STRIP = 16;

/** A larger raster is not kept: the part of it that is needed is drawn each time. */
const MOST_KEPT_CELLS = 1 << 15;
const MOST_SCRATCH_CELLS = 1 << 17;

@unmanaged
export class Raster {
  /** The lattice point of the first byte, in cells from the other copy's origin. */
  firstColumn: i32;
  firstRow: i32;
  strips: i32;
  rows: i32;
  /** Level n stands for a depth of n * n of these. */
  depthUnit: f32;
  /** Keeps the levels aligned for SIMD. */
  private padding0: i32;
  private padding1: i64;

  @inline get levels(): usize {
    return changetype<usize>(this) + offsetof<Raster>();
  }
}

const scratch = changetype<Raster>(heap.alloc(offsetof<Raster>() + MOST_SCRATCH_CELLS));

export class Rasters {
  /** The raster of `moving` around `other`, at least for the given stretch of columns and rows. */
  @inline static lookUp(other: i32, moving: i32, column: i32, row: i32, columns: i32, rows: i32): Raster {
    const found = Cache.peek(rasterKey(other, moving));
    return found ? changetype<Raster>(found) : build(other, moving, column, row, columns, rows);
  }
}

function build(otherIndex: i32, movingIndex: i32, column: i32, row: i32, columns: i32, rows: i32): Raster {
  const key = rasterKey(otherIndex, movingIndex);
  const slot = findSlot(key);
  if (slot.key == key) return changetype<Raster>(slot.address);

  const other = shapes[otherIndex];
  const moving = shapes[movingIndex];
  let left = <i32>ceil((other.reachLeft - moving.reachRight) / moving.cell);
  let right = <i32>floor((other.reachRight - moving.reachLeft) / moving.cell);
  let bottom = <i32>ceil((other.reachBottom - moving.reachTop) / moving.cell);
  let top = <i32>floor((other.reachTop - moving.reachBottom) / moving.cell);
  const cells = <i64>(right - left + STRIP) * (top - bottom + 1);
  const isKept = cells <= MOST_KEPT_CELLS;
  if (!isKept) {
    left = max(left, column);
    right = min(right, column + columns - 1);
    bottom = max(bottom, row);
    top = min(top, row + rows - 1);
  }
  const strips = max((right - left + STRIP) / STRIP, 0);
  const height = max(top - bottom + 1, 0);
  const bytes = offsetof<Raster>() + strips * STRIP * height;

  if (!ASC_NO_ASSERT) assert(bytes <= offsetof<Raster>() + MOST_SCRATCH_CELLS, "The raster is too large");
  let noFit = Cache.between(other, moving);
  // The polygon goes with the rest of the cache.
  if (isKept && emptyIfFull(bytes)) noFit = Cache.between(other, moving);
  const raster = isKept ? changetype<Raster>(claim(key, bytes)) : scratch;
  raster.firstColumn = left;
  raster.firstRow = bottom;
  raster.strips = strips;
  raster.rows = height;
  raster.depthUnit = noFit.depthUnit;
  draw(raster, noFit, other, moving, right - left + 1);
  return raster;
}

function draw(raster: Raster, noFit: NoFit, other: Shape, moving: Shape, columns: i32): void {
  const reversed = Cache.isReversed(other, moving);
  const frame = reversed ? moving : other;
  const step = (reversed ? -moving.cell : moving.cell) * noFit.cellsPerUnit;
  const xx = <f32>frame.xx * step;
  const xy = <f32>frame.xy * step;
  const yx = <f32>frame.yx * step;
  const yy = <f32>frame.yy * step;
  DepthGrid.open(noFit);
  memory.fill(raster.levels, 0, raster.strips * STRIP * raster.rows);
  for (let i = 0; i < columns; i++) {
    const x = <f32>(raster.firstColumn + i);
    const cells = raster.levels + (i / STRIP) * STRIP * raster.rows + (i % STRIP);
    for (let j = 0; j < raster.rows; j++) {
      const y = <f32>(raster.firstRow + j);
      store<u8>(cells + j * STRIP, DepthGrid.levelAt(noFit, x * xx + y * xy, x * yx + y * yy));
    }
  }
}
