/**
 * Walks the boundary of the Minkowski sum along the convolution, with the overlap on the left: follow a segment to
 * its first crossing and turn right there, or else go on from its end node. The outer loop starts at the lowest
 * node. Inner loops (holes, and pockets with no way in) are sought from every crossing.
 */
import { List } from "./arrays";
import { Convolution, Segment } from "./convolution";
import { Crossings, crossingAlong } from "./crossings";
import { Operand, operandsOverlap } from "./operands";
import { inset } from "./settings";

export const MAX_BOUNDARY = 1 << 15;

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

export type Loops = List<BoundaryEdge>;

const crossings = new Crossings();

/** Puts the outer loop in `boundary`. False if the walk lost its way. */
export function traceOuterLoop(sum: Convolution, a: Operand, b: Operand, boundary: Loops): bool {
  boundary.count = 0;
  crossings.reset(sum);
  const start = sum.lowestSegment(a, b);
  return start >= 0 && traceLoop(sum, start, -1, 0, boundary) && closeLoop(boundary, 0) > 0;
}

/** Appends the inner loops, once the outer one is traced. */
export function traceInnerLoops(sum: Convolution, a: Operand, b: Operand, boundary: Loops): void {
  for (let start = 0; start < sum.segments.count; start++) {
    const stretch = crossings.on(sum, start);
    for (let i = 0, count = stretch.end - stretch.first; i < count; i++) {
      // Tracing a loop may fill the list, which then forgets its crossings, so the stretch is asked for again.
      const from = crossings.all[crossings.on(sum, start).first + i].other;
      if (!turnsRight(sum.segments[from], sum.segments[start])) continue;
      const first = boundary.count;
      const isHole = traceLoop(sum, start, from, start, boundary) && closeLoop(boundary, first) < 0;
      if (!isHole || !enclosesFreeSpace(boundary, first, a, b)) boundary.count = first;
    }
  }
}

/**
 * Appends the loop that enters `start` from the crossing segment `from`, or at its start node if `from` is -1. It
 * gives up on turning onto a segment before `leastTurn`, so that each loop is kept from one start only.
 */
function traceLoop(sum: Convolution, start: i32, from: i32, leastTurn: i32, boundary: Loops): bool {
  const segments = sum.segments;
  const startAt = from < 0 ? 0 : crossingAlong(segments[start], segments[from]);
  let current = start;
  let behind = from;
  let at = startAt;
  while (boundary.count < MAX_BOUNDARY) {
    const segment = segments[current];
    append(boundary, segment, at);
    let next = -1;
    let nearest = 2.0;
    const stretch = crossings.on(sum, current);
    for (let i = stretch.end - 1; i >= stretch.first; i--) {
      const ahead = crossings.all[i];
      if (ahead.other == behind || ahead.share <= at || ahead.share >= nearest) continue;
      nearest = ahead.share;
      next = ahead.other;
    }
    if (next >= 0) {
      // A segment that crosses from the right shows that the ground just walked lay in the overlap.
      if (next < leastTurn || !turnsRight(segment, segments[next])) return false;
      behind = current;
      at = crossingAlong(segments[next], segment);
      if (next == start && at < startAt) return false;
    } else {
      next = sum.segmentLeaving(segment.endNode);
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

function append(boundary: Loops, segment: Segment, at: f64): void {
  const edge = segment.edge;
  const slider = segment.slider;
  const offset = edge.normalX * (edge.trueX + slider.trueX) + edge.normalY * (edge.trueY + slider.trueY);
  const x = segment.x + at * segment.dx;
  appendEdge(boundary, x, segment.y + at * segment.dy, edge.normalX, edge.normalY, offset);
}

export function appendEdge(boundary: Loops, x: f64, y: f64, normalX: f64, normalY: f64, offset: f64): void {
  const edge = boundary[boundary.count++];
  edge.x = x;
  edge.y = y;
  edge.normalX = normalX;
  edge.normalY = normalY;
  edge.offset = offset;
}

/** Links the edges from `first` on into a loop, and gives twice its signed area. */
export function closeLoop(boundary: Loops, first: i32): f64 {
  const origin = boundary[first];
  let area = 0.0;
  for (let i = first; i < boundary.count; i++) {
    const from = boundary[i];
    from.next = i + 1 < boundary.count ? i + 1 : first;
    const to = boundary[from.next];
    to.previous = i;
    area += (from.x - origin.x) * (to.y - origin.y) - (from.y - origin.y) * (to.x - origin.x);
  }
  return area;
}

/** A loop with every segment facing it may still lie in the overlap, so one point of it is tested plainly. */
function enclosesFreeSpace(boundary: Loops, first: i32, a: Operand, b: Operand): bool {
  let longest = boundary[first];
  let most = 0.0;
  for (let i = first; i < boundary.count; i++) {
    const from = boundary[i];
    const length = abs(boundary[from.next].x - from.x) + abs(boundary[from.next].y - from.y);
    if (length <= most) continue;
    most = length;
    longest = from;
  }
  const to = boundary[longest.next];
  const step = 1e-3 * inset;
  const x = (longest.x + to.x) / 2 + step * longest.normalX;
  return !operandsOverlap(a, b, x, (longest.y + to.y) / 2 + step * longest.normalY);
}
