/** Looks for a better place for one copy: rate many spots on the grids, then descend from the best few. */
import { Floats, Records } from "./arrays";
import { Spot, regionCount, regions } from "./arena";
import { descend } from "./descend";
import { rate } from "./neighbours";
import { Random } from "./random";
import { shapes } from "./shapes";
import { tuning } from "./tuning";

const MAX_SHORTLIST = 8;

/** Spots in one shape that are nearer than this many of its sizes count as one. */
const DISTINCT: f64 = 0.25;

/** Samples fall this many sizes beyond the walls, and are pulled back onto them. */
const OVERSHOOT: f64 = 0.3;

/** Cheapest first. */
const shortlist = changetype<Records<Spot>>(memory.data(MAX_SHORTLIST * offsetof<Spot>(), 64));
const sample = changetype<Spot>(memory.data(offsetof<Spot>(), 16));
let listed = 0;
/** A sample must be rated under this to join the shortlist. */
let bound: f32 = 0;

/** Replaces `best` by any cheaper spot found for `item`, among `wide` samples anywhere and `near` ones nearby. */
export function search(item: Spot, weights: Floats, wide: i32, near: i32, best: Spot): void {
  listed = 0;
  bound = best.cost * tuning.descentCutoff;
  for (let i = 0; i < near; i++) if (drawNear(item)) consider(weights);
  for (let i = 0; i < wide; i++) if (drawAnywhere(item)) consider(weights);
  for (let i = 0; i < listed && best.cost > 0; i++) {
    const spot = shortlist[i];
    descend(spot, weights, best.cost);
    if (spot.cost < best.cost) best.copy(spot);
  }
}

function drawShape(item: Spot): i32 {
  const shape = shapes[item.shape];
  return shape.firstChoice + Random.below(shape.choices);
}

function drawNear(item: Spot): bool {
  const shape = shapes[(sample.shape = drawShape(item))];
  const region = regions[(sample.region = item.region)];
  const reach = <f64>(tuning.nearReach * shape.size);
  sample.x = region.clampX(shape, item.x + reach * Random.signed());
  sample.y = region.clampY(shape, item.y + reach * Random.signed());
  return region.fits(shape);
}

function drawAnywhere(item: Spot): bool {
  const shape = shapes[(sample.shape = drawShape(item))];
  const region = regions[(sample.region = drawRegion(item.allowed))];
  const beyond = OVERSHOOT * shape.size;
  const left = region.left - shape.left - beyond;
  const bottom = region.bottom - shape.bottom - beyond;
  sample.x = region.clampX(shape, left + Random.unit() * (region.right - shape.right + beyond - left));
  sample.y = region.clampY(shape, bottom + Random.unit() * (region.top - shape.top + beyond - bottom));
  return region.fits(shape);
}

function drawRegion(allowed: i32): i32 {
  if (regionCount == 1) return 0;
  for (let skip = Random.below(popcnt(allowed)); skip > 0; skip--) allowed &= allowed - 1;
  return ctz(allowed);
}

function consider(weights: Floats): void {
  sample.cost = rate(sample, weights, bound);
  if (sample.cost >= bound) return;

  const capacity = <i32>tuning.descents;
  let slot = twinOfSample();
  if (slot >= 0 && shortlist[slot].cost <= sample.cost) return;
  if (slot < 0) slot = listed < capacity ? listed++ : listed - 1;
  for (; slot > 0 && shortlist[slot - 1].cost > sample.cost; slot--)
    shortlist[slot].copy(shortlist[slot - 1]);
  shortlist[slot].copy(sample);
  if (listed == capacity) bound = shortlist[listed - 1].cost;
}

function twinOfSample(): i32 {
  const apart = DISTINCT * shapes[sample.shape].size;
  for (let i = 0; i < listed; i++) {
    const spot = shortlist[i];
    if (spot.shape == sample.shape && abs(spot.x - sample.x) < apart && abs(spot.y - sample.y) < apart)
      return i;
  }
  return -1;
}

/** Puts `spot` in a corner of any allowed region that some shape of the item fits. False if there is none. */
export function anyFittingSpot(item: Spot, spot: Spot): bool {
  const current = shapes[item.shape];
  for (let allowed = item.allowed; allowed; allowed &= allowed - 1) {
    const region = regions[(spot.region = ctz(allowed))];
    for (let i = 0; i < current.choices; i++) {
      const shape = shapes[(spot.shape = current.firstChoice + i)];
      spot.x = region.right - shape.right;
      spot.y = region.bottom - shape.bottom;
      if (region.fits(shape)) return true;
    }
  }
  return false;
}
