/** Local search for one copy: jump to the cheapest point of the local model, and measure again. */
import { Pose, Weights, regions } from "./arena";
import { Step } from "./local-model";
import { Neighbours, TOUCHING, measure } from "./neighbours";
import { shapes } from "./shapes";
import * as tuning from "./tuning";

/** A jump must promise to keep less than this share of the cost. */
const WORTH_A_JUMP: f32 = 0.999;

/** How much a copy that settles prefers low to high, against 1 for left to right. */
export const DOWNWARD_PULL: f32 = 0.02;
const SETTLING_STEPS = 40;

const walker = new Pose();
const slider = new Pose();
const step = new Step();
const neighbours = new Neighbours();

function takeStep(pose: Pose, step: Step): void {
  const shape = shapes[pose.shape];
  const region = regions[pose.region];
  pose.x = region.clampX(shape, pose.x + step.x);
  pose.y = region.clampY(shape, pose.y + step.y);
}

/** Moves `pose` to the cheapest place seen on the way down, and sets its cost. */
export function descend(pose: Pose, weights: Weights): void {
  const shape = shapes[pose.shape];
  const region = regions[pose.region];
  let radius = tuning.trustRadius * shape.size;
  walker.take(pose);
  pose.cost = Infinity;
  for (let jump = 0; ; jump++) {
    const cost = (walker.cost = measure(
      walker,
      weights,
      jump < tuning.jumps ? radius : TOUCHING,
      neighbours,
    ));
    if (cost < pose.cost) pose.take(walker);
    if (cost == 0 || jump == tuning.jumps) return;
    neighbours.model.addWalls(region, shape, walker, radius);
    if (!neighbours.model.findStep(radius, 0, 0, cost * WORTH_A_JUMP, step)) return;
    takeStep(walker, step);
    radius *= tuning.trustDecay;
  }
}

/** What a settling copy makes least: first how far right it reaches, then how high. */
export function restingLevel(pose: Pose): f64 {
  const shape = shapes[pose.shape];
  return pose.x + (shape.right + shape.left * 0.5) / 1.5 + DOWNWARD_PULL * (pose.y + shape.top);
}

/** Slides a copy that overlaps nothing to the left and down, along whatever it touches, until it rests. */
export function settle(pose: Pose, weights: Weights): void {
  const shape = shapes[pose.shape];
  // Overlap outweighs the pull by far.
  const pull: f32 = 1e-4 * shape.bulk * shape.bulk;
  let radius = shape.size;
  for (let i = 0; i < SETTLING_STEPS && radius > 1e-3 * shape.size; i++) {
    measure(pose, weights, radius, neighbours);
    neighbours.model.addWalls(regions[pose.region], shape, pose, radius);
    neighbours.model.addWall(1, 0, radius * 0.7);
    neighbours.model.addWall(0, 1, radius * 0.7);
    if (!neighbours.model.findStep(radius, pull, pull * DOWNWARD_PULL, -1e-7 * pull * shape.size, step))
      return;
    slider.take(pose);
    takeStep(slider, step);
    descend(slider, weights);
    const gained = slider.cost == 0 && restingLevel(slider) < restingLevel(pose);
    if (gained) pose.take(slider);
    radius *= gained ? 1.2 : 0.4;
  }
}
