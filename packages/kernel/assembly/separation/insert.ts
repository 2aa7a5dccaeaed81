/** Placement without overlap, for building a layout one copy at a time in region 0. */
import { MAX_COPIES, Pose, Weights, regions } from "./arena";
import { list } from "./arrays";
import { descend, restingLevel, settle } from "./descend";
import { Neighbours, TOUCHING, measure } from "./neighbours";
import { search } from "./sample";
import { shapes } from "./shapes";

/** A better pose must end at least this many sizes farther left. */
const REAL_GAIN = 0.05;

const ones = list<f32>(MAX_COPIES);
for (let i = 0; i < MAX_COPIES; i++) ones[i] = 1;
const evenWeights = changetype<Weights>(ones.address(0));

const neighbours = new Neighbours();
const leftmost = new Pose();
const trial = new Pose();

export function isFree(shape: i32, x: f64, y: f64): bool {
  trial.shape = shape;
  trial.x = x;
  trial.y = y;
  return measure(trial, evenWeights, TOUCHING, neighbours) == 0;
}

/**
 * Seeks the leftmost free pose for a copy in any of the choices of `shape`.
 * Nothing but obstacles lies beyond `front`. The search ends after `tries` rounds of samples in vain.
 */
export function findPose(shape: i32, front: f64, tries: i32): Pose | null {
  const found = leftmost;
  const region = regions[0];
  const wall = region.right;
  found.shape = shape;
  found.allowed = 1;
  found.cost = Infinity;
  for (let i = 0; i < shapes[shape].choices; i++) dropFromFront(shapes[shape].firstChoice + i, front, found);

  for (let failures = 0; failures < tries; failures++) {
    if (found.cost == 0) {
      const resting = shapes[found.shape];
      region.right = found.x + resting.right - REAL_GAIN * resting.size;
    }
    trial.cost = Infinity;
    search(found, evenWeights, 1, 0, trial);
    region.right = wall;
    if (trial.cost == 0 && settleAndKeep(trial, found)) failures--;
  }
  return found.cost == 0 ? found : null;
}

/** Lets the shape fall to the left from beyond the front, along the bottom wall and along the top one. */
function dropFromFront(index: i32, front: f64, found: Pose): void {
  const shape = shapes[index];
  const region = regions[0];
  if (!region.fits(shape)) return;
  for (let side = 0; side < 2; side++) {
    trial.shape = index;
    trial.region = 0;
    trial.x = region.clampX(shape, front - shape.reachLeft);
    trial.y = region.clampY(shape, side ? Infinity : -Infinity);
    descend(trial, evenWeights);
    if (trial.cost == 0) settleAndKeep(trial, found);
  }
}

/** Settles `trial`, and says whether it then took the place of `found`. */
function settleAndKeep(trial: Pose, found: Pose): bool {
  settle(trial, evenWeights);
  if (found.cost == 0 && restingLevel(trial) >= restingLevel(found) - 1e-6) return false;
  found.take(trial);
  return true;
}
