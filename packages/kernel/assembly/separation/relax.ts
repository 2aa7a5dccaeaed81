/**
 * Moves all items at once. Each near pair and wall becomes a linear constraint on the items' displacements, and the
 * violated ones are projected out in turn, with over-relaxation. Slack that single moves would pass along a chain of
 * neighbours in many rounds is found in a few sweeps.
 */
import { Fast, Records } from "./arrays";
import { MAX_MOVABLE, itemBoxes, items, movableCount, regions, showItem } from "./arena";
import { addWalls, depths, lineCount, normalsX, normalsY, owners } from "./local-model";
import { measure, overlappedCount } from "./neighbours";
import { inset } from "./operands";
import { weightsOf } from "./overlaps";
import { shapes } from "./shapes";
import { tuning } from "./tuning";

const MAX_CONSTRAINTS = 16 * MAX_MOVABLE;
const MOST_LINEARISATIONS = 8;
const MOST_SWEEPS = 400;

/** Sweeps end when this many of them leave more than `STALLED` of the violation. */
const SWEEPS_A_CHECK = 10;

@unmanaged
class Shift {
  x: f32;
  y: f32;
}

/** Violated by `depth - normal . (own - other)`. Against a wall or a fixed item, `other` is `standstill`. */
@unmanaged
class Constraint {
  own: Shift;
  other: Shift;
  normalX: f32;
  normalY: f32;
  depth: f32;
  /** The share of a correction that falls to `other`. */
  otherShare: f32;
}

const shifts = changetype<Records<Shift>>(memory.data((MAX_MOVABLE + 1) * offsetof<Shift>(), 64));
const constraints = changetype<Records<Constraint>>(
  memory.data(MAX_CONSTRAINTS * offsetof<Constraint>(), 64),
);
let constraintCount = 0;

/** True if it leaves no overlap. Either way the items have moved, and the books of overlaps are out of date. */
export function relax(): bool {
  for (let i = 0; linearise(); i++) {
    if (i == MOST_LINEARISATIONS || !solve()) return false;
    applyShifts();
  }
  return true;
}

/** False if nothing overlaps. */
function linearise(): bool {
  let overlaps = 0;
  constraintCount = 0;
  for (let i = 0; i < movableCount; i++) {
    const item = items[i];
    const shape = shapes[item.shape];
    const reach = tuning.relaxReach;
    // Items stay hidden once measured, so that each pair is taken once.
    itemBoxes.hide(i);
    measure(item, weightsOf(i), reach);
    overlaps += overlappedCount;
    addWalls(regions[item.region], shape, item, 4 * reach);
    for (let line = 0; line < lineCount && constraintCount < MAX_CONSTRAINTS; line++) addConstraint(i, line);
  }
  for (let i = 0; i < movableCount; i++) showItem(i);
  return overlaps > 0;
}

function addConstraint(item: i32, line: i32): void {
  const constraint = constraints[constraintCount++];
  const isMovable = <u32>owners[line] < <u32>movableCount;
  constraint.own = shifts[item];
  constraint.other = shifts[isMovable ? owners[line] : movableCount];
  constraint.otherShare = isMovable ? 0.5 : 0;
  constraint.normalX = normalsX[line];
  constraint.normalY = normalsY[line];
  constraint.depth = depths[line];
}

/** Whether the violation fell far enough for another linearisation to be worth its time. */
function solve(): bool {
  memory.fill(changetype<usize>(shifts), 0, (movableCount + 1) * offsetof<Shift>());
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
  for (let i = 0, count = constraintCount; i < count; i++) {
    const constraint = constraints[i];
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
  for (let i = 0; i < movableCount; i++) {
    const item = items[i];
    item.x = regions[item.region].clampX(shapes[item.shape], item.x + shifts[i].x);
    item.y = regions[item.region].clampY(shapes[item.shape], item.y + shifts[i].y);
    showItem(i);
  }
}
