/** What a copy meets at a spot: quickly on the grids, or exactly. */
import { Floats, Ints } from "./arrays";
import { MAX_ITEMS, Spot, itemBoxes, itemCount, items } from "./arena";
import { Cache } from "./cache";
import { Boundary, contact, probe } from "./depth";
import { addLine, clearLines } from "./local-model";
import { Shape, shapes } from "./shapes";
import { tuning } from "./tuning";

/** Even an exact test looks this far, to see the lines that a copy touches. */
export const TOUCHING: f32 = 1e-3;

const near = changetype<Ints>(memory.data(MAX_ITEMS * 4, 64));

/** The items that the last `measure` found overlapping, and the cost of each before its weight. */
export const overlapped = changetype<Ints>(memory.data(MAX_ITEMS * 4, 64));
export const overlapCosts = changetype<Floats>(memory.data(MAX_ITEMS * 4, 64));
export let overlappedCount = 0;

class Near {
  /** Lists the items whose boxes come within `reach` of the shape's, and counts them. */
  @inline static list(shape: Shape, x: f64, y: f64, reach: f32): i32 {
    const left = f32x4.splat(<f32>(x + (shape.reachLeft - reach)));
    const right = f32x4.splat(<f32>(x + (shape.reachRight + reach)));
    const bottom = f32x4.splat(<f32>(y + (shape.reachBottom - reach)));
    const top = f32x4.splat(<f32>(y + (shape.reachTop + reach)));
    const total = itemCount;
    let count = 0;
    // Bits gather for 64 items at a time, so that the box tests run without a branch that is hard to predict.
    for (let first = 0; first < total; first += 64) {
      let bits: u64 = 0;
      for (let i = (min(total - first, 64) - 1) & ~3; i >= 0; i -= 4) {
        bits = (bits << 4) | (<u32>itemBoxes.meeting(first + i, left, bottom, right, top));
      }
      for (; bits; bits &= bits - 1) near[count++] = first + <i32>ctz(bits);
    }
    return count;
  }
}

/** A guess at the spot's weighted cost, from the grids. It stops adding once the cost reaches `bound`. */
export function rate(spot: Spot, weights: Floats, bound: f32): f32 {
  const shape = shapes[spot.shape];
  const x = spot.x;
  const y = spot.y;
  const limit = bound / shape.bulk;
  let cost: f32 = 0;
  for (let i = 0, count = Near.list(shape, x, y, 0); i < count; i++) {
    const index = near[i];
    const item = items[index];
    const other = shapes[shapes[item.shape].standIn];
    const reversed = Cache.isReversed(other, shape);
    const frame = select(shape, other, reversed);
    const noFit = Cache.lookUp(frame, select(other, shape, reversed));
    const sign = <f64>(1 - 2 * i32(reversed));
    const dx = (x - item.x) * sign;
    const dy = (y - item.y) * sign;
    const localX = <f32>(dx * frame.xx + dy * frame.xy);
    const localY = <f32>(dx * frame.yx + dy * frame.yy);
    cost += Boundary.rate(noFit, localX, localY) * other.bulk * weights[index];
    if (cost >= limit) return Infinity;
  }
  return cost * shape.bulk;
}

/**
 * The spot's exact weighted cost. Lists the overlapped items, and starts a local model with a line for each
 * boundary within `reach`.
 */
export function measure(spot: Spot, weights: Floats, reach: f32): f32 {
  const shape = shapes[spot.shape];
  const x = spot.x;
  const y = spot.y;
  let cost: f32 = 0;
  let overlaps = 0;
  clearLines();
  for (let i = 0, count = Near.list(shape, x, y, reach * tuning.x1); i < count; i++) {
    const index = near[i];
    const item = items[index];
    const other = shapes[item.shape];
    const reversed = Cache.isReversed(other, shape);
    const frame = select(shape, other, reversed);
    const noFit = Cache.lookUp(frame, select(other, shape, reversed));
    const sign = <f64>(1 - 2 * i32(reversed));
    const dx = (x - item.x) * sign;
    const dy = (y - item.y) * sign;
    const localX = dx * frame.xx + dy * frame.xy;
    const localY = dx * frame.yx + dy * frame.yy;
    if (!probe(noFit, localX, localY, reach)) continue;

    const bulk = shape.bulk * other.bulk;
    const weight = bulk * weights[index];
    addLine(frame, contact.normalX * sign, contact.normalY * sign, <f32>contact.depth, weight);
    if (contact.notch >= 0 && tuning.x2 > 0) {
      const side = noFit.lines[contact.notch];
      const depth = <f32>(side.offset - side.normalX * localX - side.normalY * localY);
      if (depth > -reach) addLine(frame, side.normalX * sign, side.normalY * sign, depth, weight * tuning.x2);
    }
    if (contact.overlaps) {
      const pain = <f32>contact.depth + tuning.depthOffset;
      cost += pain * weight;
      overlapped[overlaps] = index;
      overlapCosts[overlaps++] = pain * bulk;
    }
  }
  overlappedCount = overlaps;
  return cost;
}
