/** Looks for a better place for one copy: map the costs of a few windows, then descend from the cheapest cells. */
import { Floats, Records } from "./arrays";
import { Spot, regionCount, regions } from "./arena";
import { SATURATED, findCheapest, mapCosts, strikeOut } from "./cost-map";
import { descend } from "./descend";
import { Random } from "./random";
import { shapes } from "./shapes";
import { tuning } from "./tuning";

const MAX_SHORTLIST = 8;

/** With no cost to beat, the map tells apart overlaps up to this many of the copy's sizes deep. */
const OPEN_RANGE: f32 = 1;

/** Cheapest first. */
const shortlist = changetype<Records<Spot>>(memory.data(MAX_SHORTLIST * offsetof<Spot>(), 64));
const sample = changetype<Spot>(memory.data(offsetof<Spot>(), 16));
let listed = 0;

/** Replaces `best` by any cheaper spot found for `item`, in `wide` windows anywhere and `near` ones around it. */
export function search(item: Spot, weights: Floats, wide: i32, near: i32, best: Spot): void {
  const shape = shapes[item.shape];
  const range =
    best.cost < Infinity ? best.cost * tuning.mapRange : OPEN_RANGE * shape.size * shape.bulk * shape.bulk;
  listed = 0;
  for (let i = 0; i < near + wide; i++) {
    sample.shape = shape.firstChoice + Random.below(shape.choices);
    if (i < near) drawNear(item);
    else drawAnywhere(item);
    const region = regions[sample.region];
    if (!region.fits(shapes[sample.shape])) continue;
    mapCosts(
      sample,
      region,
      <i32>(i < near ? tuning.nearSide : tuning.wideSide),
      weights,
      <f32>SATURATED / range,
    );
    if (best.cost < Infinity && sample.shape == best.shape) strikeOut(best, <i32>tuning.distinctCells);
    while (enlistCheapest()) strikeOut(sample, <i32>tuning.distinctCells);
  }
  for (let i = 0; i < listed && best.cost > 0; i++) {
    const spot = shortlist[i];
    spot.x = regions[spot.region].clampX(shapes[spot.shape], spot.x);
    spot.y = regions[spot.region].clampY(shapes[spot.shape], spot.y);
    descend(spot, weights);
    if (spot.cost < best.cost) best.copy(spot);
  }
}

function drawNear(item: Spot): void {
  const cell = <f64>shapes[item.shape].cell;
  sample.region = item.region;
  sample.x = item.x + cell * Random.unit();
  sample.y = item.y + cell * Random.unit();
}

function drawAnywhere(item: Spot): void {
  const region = regions[(sample.region = drawRegion(item.allowed))];
  sample.x = region.left + Random.unit() * (region.right - region.left);
  sample.y = region.bottom + Random.unit() * (region.top - region.bottom);
}

function drawRegion(allowed: i32): i32 {
  if (regionCount == 1) return 0;
  for (let skip = Random.below(popcnt(allowed)); skip > 0; skip--) allowed &= allowed - 1;
  return ctz(allowed);
}

/** False if the map's cheapest cell is no better than those listed. */
function enlistCheapest(): bool {
  const capacity = <i32>tuning.descents;
  sample.cost = <f32>findCheapest(sample);
  if (sample.cost >= (listed < capacity ? <f32>SATURATED : shortlist[listed - 1].cost)) return false;
  let slot = listed < capacity ? listed++ : listed - 1;
  for (; slot > 0 && shortlist[slot - 1].cost > sample.cost; slot--)
    shortlist[slot].copy(shortlist[slot - 1]);
  shortlist[slot].copy(sample);
  return slot < capacity - 1;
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
