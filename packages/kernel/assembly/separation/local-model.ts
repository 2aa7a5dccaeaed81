/**
 * The surroundings of a spot as a few weighted half-planes. A step of `(x, y)` violates a line by
 * `depth - normal . step`, so the cheapest step ends on one line or where two cross: all of those are tried.
 */
import { Fast, Floats, Ints } from "./arrays";
import { Region, Spot } from "./arena";
import { inset } from "./operands";
import { Shape } from "./shapes";
import { tuning } from "./tuning";

const MAX_LINES = 60;
const WALLS = 6;
const CAPACITY = MAX_LINES + WALLS + 4;

/** No gain is worth crossing a wall. */
const WALL_WEIGHT: f32 = 1e30;

/** The error of a violation in f32, relative to the step's length. */
const ROUNDING: f32 = 1e-6;

export const normalsX = changetype<Floats>(memory.data(CAPACITY * 4, 64));
export const normalsY = changetype<Floats>(memory.data(CAPACITY * 4, 64));
export const depths = changetype<Floats>(memory.data(CAPACITY * 4, 64));
const weights = changetype<Floats>(memory.data(CAPACITY * 4, 64));
/** The item that each line belongs to, or -1 for a wall. */
export const owners = changetype<Ints>(memory.data(CAPACITY * 4, 64));
export let lineCount = 0;

/** The step that `findStep` chose. */
export let stepX: f32 = 0;
export let stepY: f32 = 0;

export function clearLines(): void {
  lineCount = 0;
}

class Lines {
  @inline static add(owner: i32, normalX: f32, normalY: f32, depth: f32, weight: f32): void {
    const index = lineCount++;
    owners[index] = owner;
    normalsX[index] = normalX;
    normalsY[index] = normalY;
    depths[index] = depth;
    weights[index] = weight;
  }

  /** The cost of four steps at once. Steps longer than the radius, or not finite, cost infinitely much. */
  @inline static cost(x: v128, y: v128, within: v128, count: i32, pullX: v128, pullY: v128): v128 {
    const length = f32x4.add(f32x4.abs(x), f32x4.abs(y));
    const forgiven = f32x4.add(f32x4.splat(<f32>inset), f32x4.mul(length, f32x4.splat(ROUNDING)));
    const offset = f32x4.splat(tuning.depthOffset);
    let cost = f32x4.add(f32x4.mul(x, pullX), f32x4.mul(y, pullY));
    for (let i = 0; i < count; i++) {
      const gained = f32x4.add(f32x4.mul(x, normalsX.splat(i)), f32x4.mul(y, normalsY.splat(i)));
      const violation = f32x4.sub(depths.splat(i), gained);
      const price = f32x4.mul(f32x4.add(violation, offset), weights.splat(i));
      cost = f32x4.add(cost, v128.and(price, f32x4.gt(violation, forgiven)));
    }
    return v128.bitselect(cost, f32x4.splat(Infinity), within);
  }
}

/** Adds a line whose normal is given in the frame of `frame`. */
export function addLine(owner: i32, frame: Shape, x: f64, y: f64, depth: f32, weight: f32): void {
  if (lineCount >= MAX_LINES) return;
  Lines.add(owner, <f32>(x * frame.xx + y * frame.yx), <f32>(x * frame.xy + y * frame.yy), depth, weight);
}

export function addWall(normalX: f32, normalY: f32, distance: f32): void {
  Lines.add(-1, normalX, normalY, -distance, WALL_WEIGHT);
}

/** Adds the region's walls that lie within `reach` of the spot. */
export function addWalls(region: Region, shape: Shape, spot: Spot, reach: f32): void {
  const left = <f32>(spot.x + shape.left - region.left);
  const right = <f32>(region.right - spot.x - shape.right);
  const bottom = <f32>(spot.y + shape.bottom - region.bottom);
  const top = <f32>(region.top - spot.y - shape.top);
  if (left < reach) addWall(1, 0, left);
  if (right < reach) addWall(-1, 0, right);
  if (bottom < reach) addWall(0, 1, bottom);
  if (top < reach) addWall(0, -1, top);
}

/**
 * Finds the cheapest step within `radius`, where a step also costs `pull . step`. False if none costs less than
 * `toBeat`.
 */
export function findStep(radius: f32, pullX: f32, pullY: f32, toBeat: f32): bool {
  const count = lineCount;
  const zero = f32x4.splat(0);
  // Spare lanes get no normal, which makes their crossings infinite.
  normalsX.setFour(count, zero);
  normalsY.setFour(count, zero);
  depths.setFour(count, zero);
  const limit = f32x4.splat(radius * radius * 1.001);
  const pullsX = f32x4.splat(pullX);
  const pullsY = f32x4.splat(pullY);
  let bestCost = f32x4.splat(toBeat);
  let bestX = zero;
  let bestY = zero;

  // Line -1 stands for the projections; each other line is crossed with those after it.
  for (let i = -1; i < count - 1; i++) {
    for (let j = i + 1; j < count; j += 4) {
      const otherX = normalsX.four(j);
      const otherY = normalsY.four(j);
      const otherDepth = depths.four(j);
      let x: v128;
      let y: v128;
      if (i < 0) {
        const length = f32x4.pmin(otherDepth, f32x4.splat(radius));
        x = f32x4.mul(otherX, length);
        y = f32x4.mul(otherY, length);
      } else {
        const normalX = normalsX.splat(i);
        const normalY = normalsY.splat(i);
        const depth = depths.splat(i);
        const cross = f32x4.sub(f32x4.mul(normalX, otherY), f32x4.mul(normalY, otherX));
        x = f32x4.div(f32x4.sub(f32x4.mul(depth, otherY), f32x4.mul(otherDepth, normalY)), cross);
        y = f32x4.div(f32x4.sub(f32x4.mul(otherDepth, normalX), f32x4.mul(depth, otherX)), cross);
      }
      const within = f32x4.le(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), limit);
      const cost = Lines.cost(x, y, within, count, pullsX, pullsY);
      const better = f32x4.lt(cost, bestCost);
      bestCost = f32x4.pmin(bestCost, cost);
      bestX = v128.bitselect(x, bestX, better);
      bestY = v128.bitselect(y, bestY, better);
    }
  }
  return keepCheapestLane(bestCost, bestX, bestY) < toBeat;
}

const lanes = changetype<Floats>(memory.data(48, 16));

function keepCheapestLane(costs: v128, x: v128, y: v128): f32 {
  lanes.setFour(0, costs);
  lanes.setFour(4, x);
  lanes.setFour(8, y);
  const least = Fast.min(Fast.min(lanes[0], lanes[1]), Fast.min(lanes[2], lanes[3]));
  const lane = ctz(i32x4.bitmask(f32x4.eq(costs, f32x4.splat(least))));
  stepX = lanes[4 + lane];
  stepY = lanes[8 + lane];
  return least;
}
