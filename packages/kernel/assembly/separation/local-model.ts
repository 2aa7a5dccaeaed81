/**
 * The surroundings of a pose as a few weighted half-planes. A step of `(x, y)` violates a line by
 * `depth - normal . step`, so the cheapest step ends on one line or where two cross: all of those are tried.
 */
import { Pose, Region } from "./arena";
import { List, list } from "./arrays";
import { inset } from "./settings";
import { Shape } from "./shapes";
import * as tuning from "./tuning";

const MAX_LINES = 60;
const WALLS = 6;
const CAPACITY = MAX_LINES + WALLS + 4;

/** No gain is worth crossing a wall. */
const WALL_WEIGHT: f32 = 1e30;

/** The error of a violation in f32, relative to the step's length. */
const ROUNDING: f32 = 1e-6;

@unmanaged
export class Step {
  x: f32;
  y: f32;
}

@unmanaged
export class LocalModel {
  count: i32;
  normalsX: List<f32> = list<f32>(CAPACITY);
  normalsY: List<f32> = list<f32>(CAPACITY);
  depths: List<f32> = list<f32>(CAPACITY);
  weights: List<f32> = list<f32>(CAPACITY);
  /** The copy that each line belongs to, or -1 for a wall. */
  owners: List<i32> = list<i32>(CAPACITY);

  @inline private add(owner: i32, normalX: f32, normalY: f32, depth: f32, weight: f32): void {
    const index = this.count++;
    this.owners[index] = owner;
    this.normalsX[index] = normalX;
    this.normalsY[index] = normalY;
    this.depths[index] = depth;
    this.weights[index] = weight;
  }

  /** Adds a line whose normal is given in the frame of `frame`. */
  @inline addLine(owner: i32, frame: Shape, x: f64, y: f64, depth: f32, weight: f32): void {
    if (this.count >= MAX_LINES) return;
    this.add(owner, <f32>(x * frame.xx + y * frame.yx), <f32>(x * frame.xy + y * frame.yy), depth, weight);
  }

  addWall(normalX: f32, normalY: f32, distance: f32): void {
    this.add(-1, normalX, normalY, -distance, WALL_WEIGHT);
  }

  /** Adds the region's walls that lie within `reach` of the pose. */
  addWalls(region: Region, shape: Shape, pose: Pose, reach: f32): void {
    const left = <f32>(pose.x + shape.left - region.left);
    const right = <f32>(region.right - pose.x - shape.right);
    const bottom = <f32>(pose.y + shape.bottom - region.bottom);
    const top = <f32>(region.top - pose.y - shape.top);
    if (left < reach) this.addWall(1, 0, left);
    if (right < reach) this.addWall(-1, 0, right);
    if (bottom < reach) this.addWall(0, 1, bottom);
    if (top < reach) this.addWall(0, -1, top);
  }

  /**
   * Sets `step` to the cheapest within `radius`, where a step also costs `pull . step`. False if none costs less than
   * `toBeat`.
   */
  findStep(radius: f32, pullX: f32, pullY: f32, toBeat: f32, step: Step): bool {
    const count = this.count;
    const zero = f32x4.splat(0);
    // Spare lanes get no normal, which makes their crossings infinite.
    this.normalsX.setFour(count, zero);
    this.normalsY.setFour(count, zero);
    this.depths.setFour(count, zero);
    const limit = f32x4.splat(radius * radius * 1.001);
    const pullsX = f32x4.splat(pullX);
    const pullsY = f32x4.splat(pullY);
    let bestCost = f32x4.splat(toBeat);
    let bestX = zero;
    let bestY = zero;

    // Line -1 stands for the projections; each other line is crossed with those after it.
    for (let i = -1; i < count - 1; i++) {
      for (let j = i + 1; j < count; j += 4) {
        const otherX = this.normalsX.four(j);
        const otherY = this.normalsY.four(j);
        const otherDepth = this.depths.four(j);
        let x: v128;
        let y: v128;
        if (i < 0) {
          const length = f32x4.pmin(otherDepth, f32x4.splat(radius));
          x = f32x4.mul(otherX, length);
          y = f32x4.mul(otherY, length);
        } else {
          const normalX = this.normalsX.splat(i);
          const normalY = this.normalsY.splat(i);
          const depth = this.depths.splat(i);
          const cross = f32x4.sub(f32x4.mul(normalX, otherY), f32x4.mul(normalY, otherX));
          x = f32x4.div(f32x4.sub(f32x4.mul(depth, otherY), f32x4.mul(otherDepth, normalY)), cross);
          y = f32x4.div(f32x4.sub(f32x4.mul(otherDepth, normalX), f32x4.mul(depth, otherX)), cross);
        }
        const within = f32x4.le(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), limit);
        let cost = this.costOf(x, y, pullsX, pullsY);
        // Steps longer than the radius, or not finite, cost infinitely much.
        cost = v128.bitselect(cost, f32x4.splat(Infinity), within);
        const better = f32x4.lt(cost, bestCost);
        bestCost = f32x4.pmin(bestCost, cost);
        bestX = v128.bitselect(x, bestX, better);
        bestY = v128.bitselect(y, bestY, better);
      }
    }
    return keepCheapestLane(bestCost, bestX, bestY, step) < toBeat;
  }

  /** The cost of four steps at once. */
  @inline private costOf(x: v128, y: v128, pullsX: v128, pullsY: v128): v128 {
    const length = f32x4.add(f32x4.abs(x), f32x4.abs(y));
    const forgiven = f32x4.add(f32x4.splat(<f32>inset), f32x4.mul(length, f32x4.splat(ROUNDING)));
    const offset = f32x4.splat(tuning.depthOffset);
    let cost = f32x4.add(f32x4.mul(x, pullsX), f32x4.mul(y, pullsY));
    const normalsX = this.normalsX;
    const normalsY = this.normalsY;
    const depths = this.depths;
    const weights = this.weights;
    for (let k = 0, count = this.count; k < count; k++) {
      const gained = f32x4.add(f32x4.mul(x, normalsX.splat(k)), f32x4.mul(y, normalsY.splat(k)));
      const violation = f32x4.sub(depths.splat(k), gained);
      const price = f32x4.mul(f32x4.add(violation, offset), weights.splat(k));
      cost = f32x4.add(cost, v128.and(price, f32x4.gt(violation, forgiven)));
    }
    return cost;
  }
}

function keepCheapestLane(costs: v128, x: v128, y: v128, step: Step): f32 {
  const pairs = f32x4.pmin(costs, f32x4.shuffle(costs, costs, 2, 3, 0, 1));
  const least = f32x4.pmin(pairs, f32x4.shuffle(pairs, pairs, 1, 0, 3, 2));
  const lane = ctz(i32x4.bitmask(f32x4.eq(costs, least)));
  const laneBytes = i32x4.splat(0x03020100 + 0x04040404 * lane);
  step.x = f32x4.extract_lane(i8x16.swizzle(x, laneBytes), 0);
  step.y = f32x4.extract_lane(i8x16.swizzle(y, laneBytes), 0);
  return f32x4.extract_lane(least, 0);
}
