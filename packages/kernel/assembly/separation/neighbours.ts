/** What a copy meets at a pose, exactly. */
import { MAX_COPIES, Near, Pose, Weights, copies, near } from "./arena";
import { List, list } from "./arrays";
import { Cache } from "./cache";
import { contact, probe } from "./depth";
import { LocalModel } from "./local-model";
import { shapes } from "./shapes";
import * as tuning from "./tuning";

/** Even an exact test looks this far, to see the lines that a copy touches. */
export const TOUCHING: f32 = 1e-3;

/** What `measure` found. */
@unmanaged
export class Neighbours {
  /** A line for each boundary within reach. */
  model: LocalModel = new LocalModel();
  /** The copies that are overlapped, and how grave each overlap is, whatever its weight. */
  overlapped: List<i32> = list<i32>(MAX_COPIES);
  costs: List<f32> = list<f32>(MAX_COPIES);
}

/** Fills in `found`, and gives the pose's exact weighted cost. */
export function measure(pose: Pose, weights: Weights, reach: f32, found: Neighbours): f32 {
  const shape = shapes[pose.shape];
  const x = pose.x;
  const y = pose.y;
  let cost: f32 = 0;
  let overlaps = 0;
  const model = found.model;
  model.count = 0;
  const margin = reach * tuning.boxReach;
  const count = Near.list(
    x + shape.reachLeft - margin,
    y + shape.reachBottom - margin,
    x + shape.reachRight + margin,
    y + shape.reachTop + margin,
    near,
  );
  for (let i = 0; i < count; i++) {
    const index = near[i];
    const copy = copies[index];
    const other = shapes[copy.shape];
    const reversed = Cache.isReversed(other, shape);
    const frame = select(shape, other, reversed);
    const noFit = Cache.lookUp(frame, select(other, shape, reversed));
    const sign = <f64>(1 - 2 * i32(reversed));
    const dx = (x - copy.x) * sign;
    const dy = (y - copy.y) * sign;
    const localX = dx * frame.xx + dy * frame.xy;
    const localY = dx * frame.yx + dy * frame.yy;
    if (!probe(noFit, localX, localY, reach, contact)) continue;

    const bulk = shape.bulk * other.bulk;
    const weight = bulk * weights[index];
    model.addLine(index, frame, contact.normalX * sign, contact.normalY * sign, <f32>contact.depth, weight);
    if (contact.notch >= 0) {
      const side = noFit.line(contact.notch);
      const depth = <f32>(side.offset - side.normalX * localX - side.normalY * localY);
      if (depth > -reach)
        model.addLine(index, frame, side.normalX * sign, side.normalY * sign, depth, weight);
    }
    if (contact.overlaps) {
      const pain = <f32>contact.depth + tuning.depthOffset;
      cost += pain * weight;
      found.overlapped[overlaps] = index;
      found.costs[overlaps++] = pain * sqrt(bulk);
    }
  }
  found.overlapped.count = overlaps;
  return cost;
}
