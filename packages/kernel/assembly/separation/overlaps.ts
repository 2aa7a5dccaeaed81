/**
 * The books of the guided local search: for each movable copy, a row with every copy's overlap cost, and a row of
 * weights that grow while an overlap lasts.
 */
import { MAX_COPIES, MAX_MOVABLE, Weights, arena, copies, copyBoxes, showCopy } from "./arena";
import { Fast, List, list } from "./arrays";
import { Neighbours, TOUCHING, measure } from "./neighbours";
import * as tuning from "./tuning";

/** Far beyond any useful weight, and far below a wall's. */
const MOST_WEIGHT: f32 = 1e15;

@unmanaged
export class Overlaps {
  /** The length of a row: a multiple of 4. */
  stride: i32;
  costs: List<f32> = list<f32>(MAX_MOVABLE * MAX_COPIES);
  /** How many others each copy overlaps. */
  counts: List<i32> = list<i32>(MAX_MOVABLE);
  private weights: List<f32> = list<f32>(MAX_MOVABLE * MAX_COPIES);
  private neighbours: Neighbours = new Neighbours();

  weightsOf(copy: i32): Weights {
    return changetype<Weights>(this.weights.address(copy * this.stride));
  }

  /** Takes up the layout in the arena, with even weights. */
  reset(): void {
    this.stride = (copies.count + 3) & ~3;
    for (let i = 0; i < arena.movable * this.stride; i += 4) this.weights.setFour(i, f32x4.splat(1));
  }

  recountAll(): void {
    memory.fill(this.costs.address(0), 0, arena.movable * this.stride * 4);
    memory.fill(this.counts.address(0), 0, arena.movable * 4);
    for (let copy = 0; copy < arena.movable; copy++) this.recount(copy, true);
  }

  /** Enters the copy's overlaps in place of its old ones. */
  recount(copy: i32, mayOverlap: bool): void {
    copyBoxes.hide(copy);
    const zero = f32x4.splat(0);
    for (let first = 0; this.counts[copy] > 0; first += 4) {
      let bits = i32x4.bitmask(f32x4.gt(this.costs.four(copy * this.stride + first), zero));
      for (; bits; bits &= bits - 1) this.enter(copy, first + ctz(bits), 0, -1);
    }
    if (mayOverlap) {
      const found = this.neighbours;
      measure(copies[copy], this.weightsOf(copy), TOUCHING, found);
      for (let i = 0; i < found.overlapped.count; i++)
        this.enter(copy, found.overlapped[i], found.costs[i], 1);
    }
    showCopy(copy);
  }

  private enter(copy: i32, other: i32, cost: f32, change: i32): void {
    this.costs[copy * this.stride + other] = cost;
    this.counts[copy] += change;
    if (!ASC_NO_ASSERT) assert(this.counts[copy] >= 0 && other != copy, "The overlaps are miscounted");
    if (other >= arena.movable) return;
    this.costs[other * this.stride + copy] = cost;
    this.counts[other] += change;
  }

  /** The sum of all rows, before weights. */
  total(): f32 {
    let sum = f32x4.splat(0);
    for (let copy = 0; copy < arena.movable; copy++) {
      if (this.counts[copy] == 0) continue;
      for (let i = copy * this.stride, end = i + this.stride; i < end; i += 4)
        sum = f32x4.add(sum, this.costs.four(i));
    }
    sum = f32x4.add(sum, f32x4.shuffle(sum, sum, 2, 3, 0, 1));
    return f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1);
  }

  /** Grows each overlapping pair's weight by its share of the worst cost; the others fade. */
  updateWeights(): void {
    const zero = f32x4.splat(0);
    const one = f32x4.splat(1);
    const worstCost = this.worst();
    const most = f32x4.splat(MOST_WEIGHT);
    const decay = f32x4.splat(tuning.weightDecay);
    const leastGrowth = f32x4.splat(tuning.leastGrowth);
    const growthPerCost = f32x4.splat((tuning.mostGrowth - tuning.leastGrowth) / worstCost);
    const stepPerCost = f32x4.splat(tuning.weightStep / worstCost);
    const costs = this.costs;
    const weights = this.weights;
    for (let copy = 0; copy < arena.movable; copy++) {
      let i = copy * this.stride;
      const end = i + this.stride;
      // Most rows have no overlap, and only fade.
      if (this.counts[copy] == 0) {
        for (; i < end; i += 4) weights.setFour(i, f32x4.pmax(f32x4.mul(weights.four(i), decay), one));
      }
      for (; i < end; i += 4) {
        const cost = costs.four(i);
        const growth = f32x4.add(leastGrowth, f32x4.mul(cost, growthPerCost));
        const factor = v128.bitselect(growth, decay, f32x4.gt(cost, zero));
        const weight = f32x4.add(f32x4.mul(weights.four(i), factor), f32x4.mul(cost, stepPerCost));
        weights.setFour(i, f32x4.pmin(f32x4.pmax(weight, one), most));
      }
    }
  }

  private worst(): f32 {
    let most = f32x4.splat(0);
    for (let copy = 0; copy < arena.movable; copy++) {
      if (this.counts[copy] == 0) continue;
      for (let i = copy * this.stride, end = i + this.stride; i < end; i += 4)
        most = f32x4.pmax(most, this.costs.four(i));
    }
    return Fast.mostLane(most);
  }
}
