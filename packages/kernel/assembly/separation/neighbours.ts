/** What a copy meets at a spot, exactly. */
import { Floats, Ints } from "./arrays";
import { MAX_ITEMS, Spot, items } from "./arena";
import { Cache } from "./cache";
import { contact, probe } from "./depth";
import { addLine, clearLines } from "./local-model";
import { Near, near } from "./near";
import { shapes } from "./shapes";
import { tuning } from "./tuning";

/** Even an exact test looks this far, to see the lines that a copy touches. */
export const TOUCHING: f32 = 1e-3;

/** The items that the last `measure` found overlapping, and how grave each overlap is, whatever its weight. */
export const overlapped = changetype<Ints>(memory.data(MAX_ITEMS * 4, 64));
export const overlapCosts = changetype<Floats>(memory.data(MAX_ITEMS * 4, 64));
export let overlappedCount = 0;

/**
 * The spot's exact weighted cost. Lists the overlapped items, and starts a local model with a line for each
 * boundary within `reach`.
 */
export function measure(spot: Spot, weights: Floats, reach: f32): f32 {
  const shape = shapes[spot.shape];
  const x = spot.x;
  const y = spot.y;
  let cost: f32 = 0;
  let overlaps = 0;
  clearLines();
  const margin = reach * tuning.boxReach;
  const count = Near.list(
    x + shape.reachLeft - margin,
    y + shape.reachBottom - margin,
    x + shape.reachRight + margin,
    y + shape.reachTop + margin,
  );
  for (let i = 0; i < count; i++) {
    const index = near[i];
    const item = items[index];
    const other = shapes[item.shape];
    const reversed = Cache.isReversed(other, shape);
    const frame = select(shape, other, reversed);
    const noFit = Cache.lookUp(frame, select(other, shape, reversed));
    const sign = <f64>(1 - 2 * i32(reversed));
    const dx = (x - item.x) * sign;
    const dy = (y - item.y) * sign;
    const localX = dx * frame.xx + dy * frame.xy;
    const localY = dx * frame.yx + dy * frame.yy;
    if (!probe(noFit, localX, localY, reach)) continue;

    const bulk = shape.bulk * other.bulk;
    const weight = bulk * weights[index];
    addLine(index, frame, contact.normalX * sign, contact.normalY * sign, <f32>contact.depth, weight);
    if (contact.notch >= 0) {
      const side = noFit.lines[contact.notch];
      const depth = <f32>(side.offset - side.normalX * localX - side.normalY * localY);
      if (depth > -reach) addLine(index, frame, side.normalX * sign, side.normalY * sign, depth, weight);
    }
    if (contact.overlaps) {
      const pain = <f32>contact.depth + tuning.depthOffset;
      cost += pain * weight;
      overlapped[overlaps] = index;
      overlapCosts[overlaps++] = pain * sqrt(bulk);
    }
  }
  overlappedCount = overlaps;
  return cost;
}
