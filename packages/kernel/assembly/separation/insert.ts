/** Placement without overlap, for building a layout one copy at a time in region 0. */
import { Floats } from "./arrays";
import { MAX_ITEMS, Spot, itemCount, items, regions } from "./arena";
import { descend, restingLevel, settle } from "./descend";
import { TOUCHING, measure } from "./neighbours";
import { search } from "./sample";
import { shapes } from "./shapes";

/** A better spot must end at least this many sizes farther left. */
const REAL_GAIN = 0.05;

const evenWeights = Floats.at(heap.alloc(MAX_ITEMS * 4));
for (let i = 0; i < MAX_ITEMS; i++) evenWeights[i] = 1;

const trial = changetype<Spot>(memory.data(offsetof<Spot>(), 16));

export function isFree(shape: i32, x: f64, y: f64): bool {
  trial.shape = shape;
  trial.x = x;
  trial.y = y;
  return measure(trial, evenWeights, TOUCHING) == 0;
}

/**
 * Seeks the leftmost free spot for a copy in any of the choices of `shape`, and writes it to the record after the
 * last item. Nothing but defects lies beyond `front`. The search ends after `tries` rounds of samples in vain.
 */
export function findSpot(shape: i32, front: f64, tries: i32): bool {
  const found = items[itemCount];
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
    if (trial.cost == 0 && keepIfBetter(found)) failures--;
  }
  return found.cost == 0;
}

/** Lets the shape fall to the left from beyond the front, along the bottom wall and along the top one. */
function dropFromFront(index: i32, front: f64, found: Spot): void {
  const shape = shapes[index];
  const region = regions[0];
  if (!region.fits(shape)) return;
  for (let side = 0; side < 2; side++) {
    trial.shape = index;
    trial.region = 0;
    trial.x = region.clampX(shape, front - shape.reachLeft);
    trial.y = region.clampY(shape, side ? Infinity : -Infinity);
    descend(trial, evenWeights);
    if (trial.cost == 0) keepIfBetter(found);
  }
}

function keepIfBetter(found: Spot): bool {
  settle(trial, evenWeights);
  if (found.cost == 0 && restingLevel(trial) >= restingLevel(found) - 1e-6) return false;
  found.copy(trial);
  return true;
}
