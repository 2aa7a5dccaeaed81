/**
 * Moves all copies at once. Each near pair and wall becomes a linear constraint on the copies' displacements, and the
 * violated ones are projected out in turn, with over-relaxation. Slack that single moves would pass along a chain of
 * neighbours in many rounds is found in a few sweeps.
 */
import { MAX_MOVABLE, arena, copies, copyBoxes, regions, showCopy } from "./arena";
import { Fast, list } from "./arrays";
import { LocalModel, Step } from "./local-model";
import { Neighbours, measure } from "./neighbours";
import { Overlaps } from "./overlaps";
import { inset } from "./settings";
import { shapes } from "./shapes";
import * as tuning from "./tuning";

const MAX_CONSTRAINTS = 16 * MAX_MOVABLE;
const MOST_LINEARISATIONS = 8;
const MOST_SWEEPS = 400;

/** Sweeps end when this many of them leave more than `STALLED` of the violation. */
const SWEEPS_A_CHECK = 10;

/** Violated by `depth - normal . (own - other)`. Against a wall or a fixed copy, `other` is a shift that stays 0. */
@unmanaged
class Constraint {
  own: Step;
  other: Step;
  normalX: f32;
  normalY: f32;
  depth: f32;
  /** The share of a correction that falls to `other`. */
  otherShare: f32;
}

const shifts = list<Step>(MAX_MOVABLE + 1);
const constraints = list<Constraint>(MAX_CONSTRAINTS);
const neighbours = new Neighbours();

/** True if it leaves no overlap. Either way the copies have moved, and the books of overlaps are out of date. */
export function relax(overlaps: Overlaps): bool {
  for (let i = 0; linearise(overlaps) > 0; i++) {
    if (i == MOST_LINEARISATIONS || !solve()) return false;
    applyShifts();
  }
  return true;
}

/** Lists the constraints, and counts the overlaps. */
function linearise(overlaps: Overlaps): i32 {
  const model = neighbours.model;
  let count = 0;
  constraints.count = 0;
  for (let i = 0; i < arena.movable; i++) {
    const copy = copies[i];
    const shape = shapes[copy.shape];
    const reach = tuning.relaxReach;
    // Copies stay hidden once measured, so that each pair is taken once.
    copyBoxes.hide(i);
    measure(copy, overlaps.weightsOf(i), reach, neighbours);
    count += neighbours.overlapped.count;
    model.addWalls(regions[copy.region], shape, copy, 4 * reach);
    for (let line = 0; line < model.count && constraints.count < MAX_CONSTRAINTS; line++)
      addConstraint(i, model, line);
  }
  for (let i = 0; i < arena.movable; i++) showCopy(i);
  return count;
}

function addConstraint(copy: i32, model: LocalModel, line: i32): void {
  const constraint = constraints[constraints.count++];
  const isMovable = <u32>model.owners[line] < <u32>arena.movable;
  constraint.own = shifts[copy];
  constraint.other = shifts[isMovable ? model.owners[line] : arena.movable];
  constraint.otherShare = isMovable ? 0.5 : 0;
  constraint.normalX = model.normalsX[line];
  constraint.normalY = model.normalsY[line];
  constraint.depth = model.depths[line];
}

/** Whether the violation fell far enough for another linearisation to be worth its time. */
function solve(): bool {
  memory.fill(shifts.address(0), 0, (arena.movable + 1) * offsetof<Step>());
  const first = sweep();
  let checked: f32 = Infinity;
  let violation = first;
  for (let i = 1; i < MOST_SWEEPS && violation > 0; i++) {
    violation = sweep();
    if (i % SWEEPS_A_CHECK != 0) continue;
    if (violation > checked * tuning.relaxStall) break;
    checked = violation;
  }
  return violation < first * tuning.relaxGain;
}

/** Gives the sum of the violations that it met. */
function sweep(): f32 {
  const forgiven = Fast.max<f32>(<f32>inset / 2, 1e-7);
  const overshoot = tuning.relaxOvershoot;
  let sum: f32 = 0;
  for (let i = 0, all = constraints, count = all.count; i < count; i++) {
    const constraint = all[i];
    const own = constraint.own;
    const other = constraint.other;
    const violation =
      constraint.depth - constraint.normalX * (own.x - other.x) - constraint.normalY * (own.y - other.y);
    if (violation <= forgiven) continue;
    sum += violation;
    const otherPush = overshoot * violation * constraint.otherShare;
    const ownPush = overshoot * violation - otherPush;
    own.x += ownPush * constraint.normalX;
    own.y += ownPush * constraint.normalY;
    other.x -= otherPush * constraint.normalX;
    other.y -= otherPush * constraint.normalY;
  }
  return sum;
}

function applyShifts(): void {
  for (let i = 0; i < arena.movable; i++) {
    const copy = copies[i];
    copy.x = regions[copy.region].clampX(shapes[copy.shape], copy.x + shifts[i].x);
    copy.y = regions[copy.region].clampY(shapes[copy.shape], copy.y + shifts[i].y);
    showCopy(i);
  }
}
