/**
 * Decides whether some rectangles fit one sheet, by search over their relative positions (Moffitt and Pollack, 2006).
 *
 * Copies join one by one, and each lies as far down and left as the choices so far allow. Only where two then
 * collide does the search branch on the ways to part them. Gaps narrower than the safety margin are let pass until
 * all else is in order.
 */
import { findCollision, findTrespass, findUnsafeGap, sizeAlong, Ways } from "./collisions";
import { chooseShape, clearance, copies, zones } from "./copies";
import { addPoint, demand, FRAMES, least, pop, push, reset, size } from "./system";

/** One for each depth of the search. */
const waysAt = new StaticArray<Ways>(FRAMES + 1);
for (let depth = 0; depth <= FRAMES; depth++) waysAt[depth] = new Ways();
// The origin is where it always was, so that the ways out of a zone can be hinted too.
copies[0].hinted = true;

let sheetWidth = 0;
let sheetHeight = 0;
let safety = 0;
let mirrorable = false;
let count = 0;
let zoneCount = 0;
let nodesLeft = 0;
let deepest = 0;

/** If `symmetric`, every mirror image of a layout is a layout too. */
export function begin(width: i32, height: i32, safetyMargin: i32, symmetric: bool): void {
  sheetWidth = width;
  sheetHeight = height;
  safety = safetyMargin;
  mirrorable = symmetric;
  count = zoneCount = 0;
}

/** Adds a copy that must lie in the given bounds. Its shapes, zones and hint follow. */
export function addCopy(x0: i32, y0: i32, x1: i32, y1: i32, likePrevious: bool): void {
  const copy = copies[++count];
  copy.bounds.set(x0, y0, x1, y1);
  copy.shapeCount = 0;
  copy.firstZone = copy.endZone = zoneCount;
  // Equal copies are taken from left to right, but for the two that fix the mirror image.
  copy.follows = likePrevious && count > (mirrorable ? 3 : 1);
  copy.hinted = false;
}

export function addShape(width: i32, height: i32, left: i32, bottom: i32, right: i32, top: i32): void {
  const copy = copies[count];
  const shape = copy.shapes[copy.shapeCount++];
  shape.width = width;
  shape.height = height;
  shape.margins.set(left, bottom, right, top);
}

export function addZone(x0: i32, y0: i32, x1: i32, y1: i32): void {
  zones[zoneCount++].set(x0, y0, x1, y1);
  copies[count].endZone = zoneCount;
}

export function hint(x: i32, y: i32): void {
  const copy = copies[count];
  copy.hinted = true;
  copy.hintX = x;
  copy.hintY = y;
}

/** Says whether a layout was found within `limit` nodes. */
export function solve(limit: i32): bool {
  nodesLeft = limit;
  deepest = 0;
  reset();
  return search(0);
}

/** Negative if the search was cut short. */
export function spareNodes(): i32 {
  return nodesLeft;
}

/** After a search that failed in full: already this many of the first copies do not fit. */
export function core(): i32 {
  return deepest;
}

/** After a search that succeeded, for a copy numbered from 0. */
export function position(copy: i32, axis: i32): i32 {
  return least(axis, 0, copy + 1);
}

export function turn(copy: i32): i32 {
  return copies[copy + 1].turn;
}

/** Searches on from the present state, which it may change. On success the layout is the state that it leaves. */
function search(depth: i32): bool {
  const ways = waysAt[depth];
  const points = size;
  if (depth == FRAMES) nodesLeft = -1;
  while (--nodesLeft >= 0) {
    if (!findCollision(ways) && !(zoneCount > 0 && findTrespass(ways))) {
      return points <= count ? joinCopy(depth) : keepSafe(depth);
    }
    if (ways.count == 0) return false;
    for (let index = 0; index < ways.count - 1; index++) {
      const way = ways.list[index];
      push();
      if (demand(way.axis, way.from, way.to, way.distance) && search(depth + 1)) return true;
      pop(points);
      // Semantic branching: what has been ruled out need not be found again under the other ways.
      if (!demand(way.axis, way.to, way.from, 1 - way.distance)) return false;
    }
    const last = ways.list[ways.count - 1];
    if (!demand(last.axis, last.from, last.to, last.distance)) return false;
  }
  return false;
}

function joinCopy(depth: i32): bool {
  const point = size;
  const copy = copies[point];
  const bounds = copy.bounds;
  const images = mirrorable && point == 2 ? 2 : 1;
  deepest = max(deepest, point);
  for (let turn = 0; turn < copy.shapeCount; turn++) {
    const mostX = bounds.endX - copy.shapes[turn].width;
    const mostY = bounds.endY - copy.shapes[turn].height;
    if (mostX < bounds.startX || mostY < bounds.startY) continue;
    chooseShape(point, turn);
    for (let axis = 0; axis < images; axis++) {
      push();
      addPoint(bounds.startX, mostX, bounds.startY, mostY);
      const allowed = images == 2 ? unmirror(axis) : !copy.follows || demand(0, point - 1, point, 0);
      if (allowed && search(depth + 1)) return true;
      pop(point);
    }
  }
  return false;
}

/** Of four mirror images, keeps one: the second copy beyond the first, which is in the near half of the other axis. */
function unmirror(axis: i32): bool {
  const first = copies[1].shape;
  if (!demand(axis, 1, 2, clearance(axis, 1, 2))) return false;
  if (axis == 0) return demand(1, 1, 0, -((sheetHeight - first.height) >> 1));
  return (
    demand(0, 2, 1, 1 - clearance(0, 1, 2)) &&
    demand(0, 1, 2, 1 - clearance(0, 2, 1)) &&
    demand(0, 1, 0, -((sheetWidth - first.width) >> 1))
  );
}

/** With all copies clear of each other, gives a pair that is too close either a safe gap or a common cut. */
function keepSafe(depth: i32): bool {
  const ways = waysAt[depth];
  const points = size;
  if (safety == 0 || !findUnsafeGap(ways, safety)) return true;
  for (let index = 0; index < ways.count; index++) {
    const way = ways.list[index];
    const length = sizeAlong(way.axis, way.from);
    push();
    if (demand(way.axis, way.from, way.to, max(way.distance, length + safety)) && search(depth + 1))
      return true;
    pop(points);
    if (way.distance > length) continue;
    push();
    const touches = demand(way.axis, way.from, way.to, length) && demand(way.axis, way.to, way.from, -length);
    if (touches && search(depth + 1)) return true;
    pop(points);
  }
  return false;
}
