/**
 * The books of the guided local search: for each movable item, a row with every item's overlap cost, and a row of
 * weights that grow while an overlap lasts.
 */
import { Floats, Ints } from "./arrays";
import { MAX_ITEMS, MAX_MOVABLE, itemBoxes, itemCount, items, movableCount, showItem } from "./arena";
import { TOUCHING, measure, overlapCosts, overlapped, overlappedCount } from "./neighbours";
import { tuning } from "./tuning";

/** Far beyond any useful weight, and far below a wall's. */
const MOST_WEIGHT: f32 = 1e15;

const costs = Floats.at(heap.alloc(MAX_MOVABLE * MAX_ITEMS * 4));
const weights = Floats.at(heap.alloc(MAX_MOVABLE * MAX_ITEMS * 4));
export const overlapCounts = changetype<Ints>(memory.data(MAX_MOVABLE * 4, 64));

/** The length of a row: a multiple of 4. */
let stride = 0;

export function weightsOf(item: i32): Floats {
  return weights.from(item * stride);
}

export function resetWeights(): void {
  stride = (itemCount + 3) & ~3;
  for (let i = 0; i < movableCount * stride; i += 4) weights.setFour(i, f32x4.splat(1));
}

export function recountAll(): void {
  memory.fill(changetype<usize>(costs), 0, movableCount * stride * 4);
  memory.fill(changetype<usize>(overlapCounts), 0, movableCount * 4);
  for (let item = 0; item < movableCount; item++) {
    itemBoxes.hide(item);
    recount(item, true);
  }
}

/** Enters the item's overlaps in place of its old ones, and shows its box, which must be hidden. */
export function recount(item: i32, mayOverlap: bool): void {
  const row = costs.from(item * stride);
  const zero = f32x4.splat(0);
  for (let first = 0; overlapCounts[item] > 0; first += 4) {
    for (let bits = i32x4.bitmask(f32x4.gt(row.four(first), zero)); bits; bits &= bits - 1) {
      enter(item, first + ctz(bits), 0, -1);
    }
  }
  if (mayOverlap) {
    measure(items[item], weightsOf(item), TOUCHING);
    for (let i = 0; i < overlappedCount; i++) enter(item, overlapped[i], overlapCosts[i], 1);
  }
  showItem(item);
}

function enter(item: i32, other: i32, cost: f32, change: i32): void {
  costs[item * stride + other] = cost;
  overlapCounts[item] += change;
  if (other >= movableCount) return;
  costs[other * stride + item] = cost;
  overlapCounts[other] += change;
}

let worstCost: f32 = 0;

/** The sum of all rows, before weights. */
export function totalOverlap(): f32 {
  let sum = f32x4.splat(0);
  let worst = sum;
  for (let item = 0; item < movableCount; item++) {
    if (overlapCounts[item] == 0) continue;
    for (let i = item * stride, end = i + stride; i < end; i += 4) {
      sum = f32x4.add(sum, costs.four(i));
      worst = f32x4.pmax(worst, costs.four(i));
    }
  }
  worst = f32x4.pmax(worst, f32x4.shuffle(worst, worst, 2, 3, 0, 1));
  worstCost = max(f32x4.extract_lane(worst, 0), f32x4.extract_lane(worst, 1));
  sum = f32x4.add(sum, f32x4.shuffle(sum, sum, 2, 3, 0, 1));
  return f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1);
}

/** Grows each overlapping pair's weight by its share of the worst cost that `totalOverlap` saw; the others fade. */
export function updateWeights(): void {
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  const most = f32x4.splat(MOST_WEIGHT);
  const decay = f32x4.splat(tuning.weightDecay);
  const leastGrowth = f32x4.splat(tuning.leastGrowth);
  const growthPerCost = f32x4.splat((tuning.mostGrowth - tuning.leastGrowth) / worstCost);
  const stepPerCost = f32x4.splat(tuning.weightStep / worstCost);
  for (let i = 0, end = movableCount * stride; i < end; i += 4) {
    const cost = costs.four(i);
    const growth = f32x4.add(leastGrowth, f32x4.mul(cost, growthPerCost));
    const factor = v128.bitselect(growth, decay, f32x4.gt(cost, zero));
    const weight = f32x4.add(f32x4.mul(weights.four(i), factor), f32x4.mul(cost, stepPerCost));
    weights.setFour(i, f32x4.pmin(f32x4.pmax(weight, one), most));
  }
}
