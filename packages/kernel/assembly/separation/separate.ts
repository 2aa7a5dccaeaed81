/**
 * Removes overlap by guided local search (Umetani et al., 2009; Gardeyn et al., 2025): move every overlapping item
 * to its cheapest place, raise the weights of the overlaps that remain, and repeat.
 */
import { Ints, Records } from "./arrays";
import { MAX_MOVABLE, Spot, itemBoxes, items, movableCount, regions, showItem } from "./arena";
import { segmentsTraced } from "./cache";
import { descend } from "./descend";
import {
  overlapCounts,
  recount,
  recountAll,
  resetWeights,
  totalOverlap,
  updateWeights,
  weightsOf,
} from "./overlaps";
import { Random } from "./random";
import { relax } from "./relax";
import { anyFittingSpot, search } from "./sample";
import { shapes } from "./shapes";
import { tuning } from "./tuning";

/** Tells the host of the moves made since the last call, and asks whether to go on. */
declare function spend(moves: i32): bool;

/** How many windows a homeless item is rated in. */
const HOMELESS_WINDOWS = 8;

const order = changetype<Ints>(memory.data(MAX_MOVABLE * 4, 64));
const saved = changetype<Records<Spot>>(memory.data(MAX_MOVABLE * offsetof<Spot>(), 64));
const beforeRelaxing = changetype<Records<Spot>>(memory.data(MAX_MOVABLE * offsetof<Spot>(), 64));
let segmentsAllowed: f64 = 0;
const best = changetype<Spot>(memory.data(offsetof<Spot>(), 16));
const turned = changetype<Spot>(memory.data(offsetof<Spot>(), 16));

/**
 * Leaves the items in the least overlapping layout found, and gives its overlap: 0 if it is valid, infinite if an
 * item fits no region. After `patience` rounds without a real gain it returns to that layout, `strikes` times.
 */
export function separate(patience: i32, strikes: i32): f32 {
  resetWeights();
  if (!bringInside()) return Infinity;
  recountAll();
  let least = totalOverlap();
  copyItems(items, saved);
  if (least > 0 && relaxes()) return 0;
  let going = spend(1);
  for (let strike = 0; strike < strikes && least > 0 && going;) {
    const before = least;
    for (let idle = 0; idle < patience && least > 0 && going; idle++) {
      going = spend(moveOverlapping());
      const total = totalOverlap();
      if (total > 0 && total < least * tuning.relaxWithin && relaxes()) return 0;
      if (total < least) {
        if (total < least * (1 - tuning.realGain)) idle = -1;
        least = total;
        copyItems(items, saved);
      }
      if (total > 0) updateWeights();
    }
    strike = least < before * (1 - tuning.realGain) && strikes > 1 ? 0 : strike + 1;
    restore(saved);
    recountAll();
    least = totalOverlap();
  }
  return least;
}

/** Tries to clear all overlap at once, and leaves everything as it was if that fails. */
function relaxes(): bool {
  copyItems(items, beforeRelaxing);
  if (relax()) return true;
  restore(beforeRelaxing);
  return false;
}

function restore(from: Records<Spot>): void {
  copyItems(from, items);
  for (let i = 0; i < movableCount; i++) showItem(i);
}

function copyItems(from: Records<Spot>, to: Records<Spot>): void {
  memory.copy(changetype<usize>(to), changetype<usize>(from), movableCount * offsetof<Spot>());
}

/** Pushes items inside their walls. One that does not fit its region, or may not stay in it, is found another. */
function bringInside(): bool {
  let homeless = 0;
  for (let i = 0; i < movableCount; i++) {
    const item = items[i];
    const shape = shapes[item.shape];
    if (item.region >= 0 && (item.allowed >> item.region) & 1 && regions[item.region].fits(shape)) {
      item.x = regions[item.region].clampX(shape, item.x);
      item.y = regions[item.region].clampY(shape, item.y);
      showItem(i);
    } else {
      itemBoxes.hide(i);
      order[homeless++] = i;
    }
  }
  for (let i = 0; i < homeless; i++) {
    const item = items[order[i]];
    const weights = weightsOf(order[i]);
    if (!anyFittingSpot(item, best)) return false;
    descend(best, weights);
    search(item, weights, HOMELESS_WINDOWS, 0, best);
    item.copy(best);
    showItem(order[i]);
  }
  return true;
}

/** One round, in random order. Gives the number of moves. */
function moveOverlapping(): i32 {
  let count = 0;
  for (let i = 0; i < movableCount; i++) {
    if (overlapCounts[i] == 0) continue;
    const slot = Random.below(++count);
    order[count - 1] = order[slot];
    order[slot] = i;
  }
  let moves = 0;
  for (let i = 0; i < count; i++) {
    if (overlapCounts[order[i]] == 0) continue;
    move(order[i]);
    moves++;
  }
  return moves;
}

function move(index: i32): void {
  const item = items[index];
  const weights = weightsOf(index);
  itemBoxes.hide(index);
  best.copy(item);
  descend(best, weights);
  if (best.cost > 0)
    search(item, weights, Random.round(tuning.wideWindows), Random.round(tuning.nearWindows), best);
  if (best.cost > 0 && affordsTurning()) tryTurning(index);
  item.copy(best);
  recount(index, best.cost > 0);
}

/** Every new angle needs new polygons, so turning waits whenever tracing has had more than its share of the work. */
function affordsTurning(): bool {
  segmentsAllowed += tuning.segmentsForMove;
  return segmentsTraced < segmentsAllowed && Random.unit() < tuning.turnChance;
}

/** Turns `best` by small steps in one direction, for as long as that helps. */
function tryTurning(index: i32): void {
  const leftward = Random.below(2) == 0;
  while (best.cost > 0) {
    turned.copy(best);
    turned.shape = leftward ? shapes[best.shape].turnedLeft : shapes[best.shape].turnedRight;
    const shape = shapes[turned.shape];
    const region = regions[turned.region];
    if (turned.shape == best.shape || !region.fits(shape)) return;
    turned.x = region.clampX(shape, turned.x);
    turned.y = region.clampY(shape, turned.y);
    descend(turned, weightsOf(index));
    if (turned.cost >= best.cost) return;
    best.copy(turned);
  }
}
