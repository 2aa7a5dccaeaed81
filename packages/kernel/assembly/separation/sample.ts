/** Looks for a better place for one copy: map the costs of a few windows, then descend from the cheapest cells. */
import { Pose, Weights, regions } from "./arena";
import { list } from "./arrays";
import { CostMap, SATURATED } from "./cost-map";
import { descend } from "./descend";
import { Random } from "./random";
import { shapes } from "./shapes";
import * as tuning from "./tuning";

/** With no cost to beat, the map tells apart overlaps up to this many of the copy's sizes deep. */
const OPEN_RANGE: f32 = 1;

/** Cheapest first. */
const shortlist = list<Pose>(tuning.descents);
const sample = new Pose();
const map = new CostMap();

/** Replaces `best` by any cheaper pose found for `copy`, in `wide` windows anywhere and `near` ones around it. */
export function search(copy: Pose, weights: Weights, wide: i32, near: i32, best: Pose): void {
  const shape = shapes[copy.shape];
  const range =
    best.cost < Infinity ? best.cost * tuning.mapRange : OPEN_RANGE * shape.size * shape.bulk * shape.bulk;
  shortlist.count = 0;
  for (let i = 0; i < near + wide; i++) {
    sample.shape = shape.firstChoice + Random.below(shape.choices);
    if (i < near) drawNear(copy, sample);
    else drawAnywhere(copy, sample);
    const region = regions[sample.region];
    if (!region.fits(shapes[sample.shape])) continue;
    map.draw(sample, region, i < near ? tuning.nearSide : tuning.wideSide, weights, <f32>SATURATED / range);
    if (best.cost < Infinity && sample.shape == best.shape) map.strikeOut(best, tuning.distinctCells);
    while (enlistCheapest(map, sample)) map.strikeOut(sample, tuning.distinctCells);
  }
  for (let i = 0; i < shortlist.count && best.cost > 0; i++) {
    const pose = shortlist[i];
    pose.x = regions[pose.region].clampX(shapes[pose.shape], pose.x);
    pose.y = regions[pose.region].clampY(shapes[pose.shape], pose.y);
    descend(pose, weights);
    if (pose.cost < best.cost) best.take(pose);
  }
}

function drawNear(copy: Pose, sample: Pose): void {
  const cell = <f64>shapes[copy.shape].cell;
  sample.region = copy.region;
  sample.x = copy.x + cell * Random.unit();
  sample.y = copy.y + cell * Random.unit();
}

function drawAnywhere(copy: Pose, sample: Pose): void {
  const region = regions[(sample.region = drawRegion(copy.allowed))];
  sample.x = region.left + Random.unit() * (region.right - region.left);
  sample.y = region.bottom + Random.unit() * (region.top - region.bottom);
}

function drawRegion(allowed: i32): i32 {
  if (regions.count == 1) return 0;
  for (let skip = Random.below(popcnt(allowed)); skip > 0; skip--) allowed &= allowed - 1;
  return ctz(allowed);
}

/** False if the map's cheapest cell is no better than those listed. */
function enlistCheapest(map: CostMap, sample: Pose): bool {
  const capacity = shortlist.capacity;
  const listed = shortlist.count;
  sample.cost = <f32>map.findCheapest(sample);
  if (sample.cost >= (listed < capacity ? <f32>SATURATED : shortlist[listed - 1].cost)) return false;
  let slot = listed < capacity ? shortlist.count++ : listed - 1;
  for (; slot > 0 && shortlist[slot - 1].cost > sample.cost; slot--)
    shortlist[slot].take(shortlist[slot - 1]);
  shortlist[slot].take(sample);
  return slot < capacity - 1;
}

/** Puts `pose` in a corner of any allowed region that some shape of the copy fits. False if there is none. */
export function findFittingPose(copy: Pose, pose: Pose): bool {
  const current = shapes[copy.shape];
  for (let allowed = copy.allowed; allowed; allowed &= allowed - 1) {
    const region = regions[(pose.region = ctz(allowed))];
    for (let i = 0; i < current.choices; i++) {
      const shape = shapes[(pose.shape = current.firstChoice + i)];
      pose.x = region.right - shape.right;
      pose.y = region.bottom - shape.bottom;
      if (region.fits(shape)) return true;
    }
  }
  return false;
}
