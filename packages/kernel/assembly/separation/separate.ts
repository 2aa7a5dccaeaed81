/**
 * Removes overlap by guided local search (Umetani et al., 2009; Gardeyn et al., 2025): move every overlapping copy
 * to its cheapest place, raise the weights of the overlaps that remain, and repeat.
 */
import { MAX_MOVABLE, Pose, Weights, arena, copies, copyBoxes, regions, showCopy } from "./arena";
import { List, list } from "./arrays";
import { cache } from "./cache";
import { descend } from "./descend";
import { Overlaps } from "./overlaps";
import { Random } from "./random";
import { relax } from "./relax";
import { findFittingPose, search } from "./sample";
import { shapes } from "./shapes";
import * as tuning from "./tuning";

/** Tells the host of the moves made since the last call, and asks whether to go on. */
declare function spend(moves: i32): bool;

/** How many windows a homeless copy is rated in. */
const HOMELESS_WINDOWS = 8;

export const overlaps = new Overlaps();
const order = list<i32>(MAX_MOVABLE);
const saved = list<Pose>(MAX_MOVABLE);
const beforeRelaxing = list<Pose>(MAX_MOVABLE);
const best = new Pose();
const turned = new Pose();

/**
 * Leaves the copies in the least overlapping layout found, and gives its overlap: 0 if it is valid, infinite if a
 * copy fits no region. After `patience` rounds without a real gain it returns to that layout, `strikes` times.
 */
export function separate(patience: i32, strikes: i32): f32 {
  overlaps.reset();
  if (!bringInside()) return Infinity;
  overlaps.recountAll();
  let least = overlaps.total();
  transfer(copies, saved);
  if (least > 0 && tryRelaxing()) return 0;
  let going = spend(1);
  for (let strike = 0; strike < strikes && least > 0 && going;) {
    const before = least;
    for (let idle = 0; idle < patience && least > 0 && going; idle++) {
      going = spend(moveOverlapping());
      const total = overlaps.total();
      if (total > 0 && total < least * tuning.relaxWithin && tryRelaxing()) return 0;
      if (total < least) {
        if (total < least * (1 - tuning.realGain)) idle = -1;
        least = total;
        transfer(copies, saved);
      }
      if (total > 0) overlaps.updateWeights();
    }
    strike = least < before * (1 - tuning.realGain) && strikes > 1 ? 0 : strike + 1;
    restore(saved);
    overlaps.recountAll();
    least = overlaps.total();
  }
  return least;
}

/** Tries to clear all overlap at once, and leaves everything as it was if that fails. */
function tryRelaxing(): bool {
  transfer(copies, beforeRelaxing);
  if (relax(overlaps)) return true;
  restore(beforeRelaxing);
  return false;
}

function restore(from: List<Pose>): void {
  transfer(from, copies);
  for (let i = 0; i < arena.movable; i++) showCopy(i);
}

function transfer(from: List<Pose>, to: List<Pose>): void {
  memory.copy(to.address(0, arena.movable), from.address(0), arena.movable * offsetof<Pose>());
}

/** Pushes copies inside their walls. One that does not fit its region, or may not stay in it, is found another. */
function bringInside(): bool {
  let homeless = 0;
  for (let i = 0; i < arena.movable; i++) {
    const copy = copies[i];
    const shape = shapes[copy.shape];
    if (copy.region >= 0 && (copy.allowed >> copy.region) & 1 && regions[copy.region].fits(shape)) {
      copy.x = regions[copy.region].clampX(shape, copy.x);
      copy.y = regions[copy.region].clampY(shape, copy.y);
      showCopy(i);
    } else {
      copyBoxes.hide(i);
      order[homeless++] = i;
    }
  }
  for (let i = 0; i < homeless; i++) {
    const copy = copies[order[i]];
    const weights = overlaps.weightsOf(order[i]);
    if (!findFittingPose(copy, best)) return false;
    descend(best, weights);
    search(copy, weights, HOMELESS_WINDOWS, 0, best);
    copy.take(best);
    showCopy(order[i]);
  }
  return true;
}

/** One round, in random order. Gives the number of moves. */
function moveOverlapping(): i32 {
  let count = 0;
  for (let i = 0; i < arena.movable; i++) {
    if (overlaps.counts[i] == 0) continue;
    const slot = Random.below(++count);
    order[count - 1] = order[slot];
    order[slot] = i;
  }
  let moves = 0;
  for (let i = 0; i < count; i++) {
    if (overlaps.counts[order[i]] == 0) continue;
    move(order[i]);
    moves++;
  }
  return moves;
}

function move(index: i32): void {
  const copy = copies[index];
  const weights = overlaps.weightsOf(index);
  copyBoxes.hide(index);
  best.take(copy);
  descend(best, weights);
  if (best.cost > 0)
    search(copy, weights, Random.round(tuning.wideWindows), Random.round(tuning.nearWindows), best);
  if (best.cost > 0 && drawTurn()) tryTurning(best, weights);
  copy.take(best);
  overlaps.recount(index, best.cost > 0);
}

/** Draws whether to turn. New angles need new polygons, so turning waits while tracing is over its share of work. */
function drawTurn(): bool {
  cache.segmentsAllowed += tuning.segmentsForMove;
  return cache.segmentsTraced < cache.segmentsAllowed && Random.unit() < tuning.turnChance;
}

/** Turns `best` by small steps in one direction, for as long as that helps. */
function tryTurning(best: Pose, weights: Weights): void {
  const leftward = Random.below(2) == 0;
  while (best.cost > 0) {
    turned.take(best);
    turned.shape = leftward ? shapes[best.shape].turnedLeft : shapes[best.shape].turnedRight;
    const shape = shapes[turned.shape];
    const region = regions[turned.region];
    if (turned.shape == best.shape || !region.fits(shape)) return;
    turned.x = region.clampX(shape, turned.x);
    turned.y = region.clampY(shape, turned.y);
    descend(turned, weights);
    if (turned.cost >= best.cost) return;
    best.take(turned);
  }
}
