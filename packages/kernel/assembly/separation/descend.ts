/** Local search for one copy: jump to the cheapest point of the local model, and measure again. */
import { Floats } from "./arrays";
import { Spot, regions } from "./arena";
import { addWall, addWalls, findStep, stepX, stepY } from "./local-model";
import { TOUCHING, measure } from "./neighbours";
import { shapes } from "./shapes";
import { tuning } from "./tuning";

/** A jump must promise to keep less than this share of the cost. */
const WORTH_A_JUMP: f32 = 0.999;

/** How much a copy that settles prefers low to high, against 1 for left to right. */
export const DOWNWARD_PULL: f32 = 0.02;
const SETTLING_STEPS = 40;

const walker = changetype<Spot>(memory.data(offsetof<Spot>(), 16));
const slider = changetype<Spot>(memory.data(offsetof<Spot>(), 16));

function takeStep(spot: Spot): void {
  const shape = shapes[spot.shape];
  const region = regions[spot.region];
  spot.x = region.clampX(shape, spot.x + stepX);
  spot.y = region.clampY(shape, spot.y + stepY);
}

/** Moves `spot` to the cheapest place seen on the way down, and sets its cost. */
export function descend(spot: Spot, weights: Floats): void {
  const shape = shapes[spot.shape];
  const region = regions[spot.region];
  const jumps = <i32>tuning.jumps;
  let radius = tuning.trustRadius * shape.size;
  walker.copy(spot);
  spot.cost = Infinity;
  for (let jump = 0; ; jump++) {
    const cost = (walker.cost = measure(walker, weights, jump < jumps ? radius : TOUCHING));
    if (cost < spot.cost) spot.copy(walker);
    if (cost == 0 || jump == jumps) return;
    addWalls(region, shape, walker, radius);
    if (!findStep(radius, 0, 0, cost * WORTH_A_JUMP)) return;
    takeStep(walker);
    radius *= tuning.trustDecay;
  }
}

/** What a settling copy makes least: first how far right it reaches, then how high. */
export function restingLevel(spot: Spot): f64 {
  const shape = shapes[spot.shape];
  return spot.x + (shape.right + shape.left * 0.5) / 1.5 + DOWNWARD_PULL * (spot.y + shape.top);
}

/** Slides a copy that overlaps nothing to the left and down, along whatever it touches, until it rests. */
export function settle(spot: Spot, weights: Floats): void {
  const shape = shapes[spot.shape];
  // Overlap outweighs the pull by far.
  const pull: f32 = 1e-4 * shape.bulk * shape.bulk;
  let radius = shape.size;
  for (let step = 0; step < SETTLING_STEPS && radius > 1e-3 * shape.size; step++) {
    measure(spot, weights, radius);
    addWalls(regions[spot.region], shape, spot, radius);
    addWall(1, 0, radius * 0.7);
    addWall(0, 1, radius * 0.7);
    if (!findStep(radius, pull, pull * DOWNWARD_PULL, -1e-7 * pull * shape.size)) return;
    slider.copy(spot);
    takeStep(slider);
    descend(slider, weights);
    const gained = slider.cost == 0 && restingLevel(slider) < restingLevel(spot);
    if (gained) spot.copy(slider);
    radius *= gained ? 1.2 : 0.4;
  }
}
