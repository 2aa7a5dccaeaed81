/**
 * Walks the boundary of the Minkowski sum along the convolution, with the overlap on the left: follow a segment to
 * its first crossing and turn right there, or else go on from its end node. The outer loop starts at the lowest
 * node. Inner loops (holes, and pockets with no way in) are sought from every crossing.
 */
import { Doubles, Fast, Ints, records } from "./arrays";
import {
  MAX_SEGMENTS,
  Segment,
  lowestSegment,
  segmentBoxes,
  segmentCount,
  segmentLeaving,
  segments,
} from "./convolution";
import { inset, operandsOverlap } from "./operands";

const MAX_BOUNDARY = 1 << 15;

/** Where a boundary edge starts, and the true line it lies on: `normal . point = offset`. */
@unmanaged
export class BoundaryEdge {
  x: f64;
  y: f64;
  normalX: f64;
  normalY: f64;
  offset: f64;
  next: i32;
  previous: i32;
}

export const boundary = records<BoundaryEdge>(MAX_BOUNDARY);
export let boundaryCount = 0;

/** What `findCrossings` found: the other segments, and how far along the given one each crosses. */
const crossers = Ints.at(heap.alloc(MAX_SEGMENTS * 4));
const crossedAt = Doubles.at(heap.alloc(MAX_SEGMENTS * 8));
const startCrossers = Ints.at(heap.alloc(MAX_SEGMENTS * 4));

export function clearBoundary(): void {
  boundaryCount = 0;
}

export function traceOuterLoop(): bool {
  clearBoundary();
  const start = lowestSegment();
  return start >= 0 && traceLoop(start, -1, 0) && closeLoop(0) > 0;
}

export function traceInnerLoops(): void {
  for (let start = 0; start < segmentCount; start++) {
    const count = findCrossings(start, 0);
    for (let i = 0; i < count; i++) startCrossers[i] = crossers[i];
    for (let i = 0; i < count; i++) {
      const from = startCrossers[i];
      if (!turnsRight(segments[from], segments[start])) continue;
      const first = boundaryCount;
      if (!traceLoop(start, from, start) || closeLoop(first) >= 0 || !enclosesFreeSpace(first)) {
        boundaryCount = first;
      }
    }
  }
}

/**
 * Appends the loop that enters `start` from the crossing segment `from`, or at its start node if `from` is -1. It
 * gives up on turning onto a segment before `leastTurn`, so that each loop is kept from one start only.
 */
function traceLoop(start: i32, from: i32, leastTurn: i32): bool {
  const startAt = from < 0 ? 0 : crossingAlong(segments[start], segments[from]);
  let current = start;
  let behind = from;
  let at = startAt;
  while (boundaryCount < MAX_BOUNDARY) {
    const segment = segments[current];
    append(segment, at);
    let next = -1;
    let nearest = 2.0;
    for (let i = findCrossings(current, at) - 1; i >= 0; i--) {
      if (crossers[i] == behind || crossedAt[i] <= at || crossedAt[i] >= nearest) continue;
      nearest = crossedAt[i];
      next = crossers[i];
    }
    if (next >= 0) {
      // A segment that crosses from the right shows that the ground just walked lay in the overlap.
      if (next < leastTurn || !turnsRight(segment, segments[next])) return false;
      behind = current;
      at = crossingAlong(segments[next], segment);
      if (next == start && at < startAt) return false;
    } else {
      next = segmentLeaving(segment.endNode);
      if (next < 0) return false;
      behind = -1;
      at = 0;
    }
    if (next == start && behind == from) return true;
    current = next;
  }
  return false;
}

function turnsRight(from: Segment, to: Segment): bool {
  return from.dx * to.dy - from.dy * to.dx < 0;
}

/** The share of `segment` at which the line of `other` crosses it. */
function crossingAlong(segment: Segment, other: Segment): f64 {
  const cross = segment.dx * other.dy - segment.dy * other.dx;
  return ((other.x - segment.x) * other.dy - (other.y - segment.y) * other.dx) / cross;
}

/** Lists the segments that cross the given one, at least all those beyond the share `at` of it. */
function findCrossings(index: i32, at: f64): i32 {
  const segment = segments[index];
  const x = segment.x + at * segment.dx;
  const y = segment.y + at * segment.dy;
  const endX = segment.x + segment.dx;
  const endY = segment.y + segment.dy;
  const left = f32x4.splat(<f32>Fast.min(x, endX));
  const right = f32x4.splat(<f32>Fast.max(x, endX));
  const bottom = f32x4.splat(<f32>Fast.min(y, endY));
  const top = f32x4.splat(<f32>Fast.max(y, endY));
  const boxes = segmentBoxes;
  let count = 0;
  for (let first = 0, end = segmentCount; first < end; first += 4) {
    for (let near = boxes.meeting(first, left, bottom, right, top); near; near &= near - 1) {
      const candidate = first + ctz(near);
      const other = segments[candidate];
      if (other.startNode == segment.endNode || other.endNode == segment.startNode) continue;
      if (other.edge == segment.edge) continue;
      const alongOther = crossingAlong(other, segment);
      if (!(alongOther > 0 && alongOther < 1)) continue;
      const along = crossingAlong(segment, other);
      if (!(along > 0 && along < 1)) continue;
      crossers[count] = candidate;
      crossedAt[count++] = along;
    }
  }
  return count;
}

function append(segment: Segment, at: f64): void {
  const edge = segment.edge;
  const slider = segment.slider;
  const offset = edge.normalX * (edge.trueX + slider.trueX) + edge.normalY * (edge.trueY + slider.trueY);
  appendEdge(segment.x + at * segment.dx, segment.y + at * segment.dy, edge.normalX, edge.normalY, offset);
}

export function appendEdge(x: f64, y: f64, normalX: f64, normalY: f64, offset: f64): void {
  const edge = boundary[boundaryCount++];
  edge.x = x;
  edge.y = y;
  edge.normalX = normalX;
  edge.normalY = normalY;
  edge.offset = offset;
}

/** Links the edges from `first` on into a loop, and gives twice its signed area. */
export function closeLoop(first: i32): f64 {
  const origin = boundary[first];
  let area = 0.0;
  for (let i = first; i < boundaryCount; i++) {
    const from = boundary[i];
    from.next = i + 1 < boundaryCount ? i + 1 : first;
    const to = boundary[from.next];
    to.previous = i;
    area += (from.x - origin.x) * (to.y - origin.y) - (from.y - origin.y) * (to.x - origin.x);
  }
  return area;
}

/** A loop with every segment facing it may still lie in the overlap, so one point of it is tested plainly. */
function enclosesFreeSpace(first: i32): bool {
  let longest = boundary[first];
  let most = 0.0;
  for (let i = first; i < boundaryCount; i++) {
    const from = boundary[i];
    const length = abs(boundary[from.next].x - from.x) + abs(boundary[from.next].y - from.y);
    if (length <= most) continue;
    most = length;
    longest = from;
  }
  const to = boundary[longest.next];
  const step = 1e-3 * inset;
  return !operandsOverlap(
    (longest.x + to.x) / 2 + step * longest.normalX,
    (longest.y + to.y) / 2 + step * longest.normalY,
  );
}
