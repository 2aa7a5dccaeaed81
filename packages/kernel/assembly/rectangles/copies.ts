/** What is to be packed. Copies are numbered from 1, as their points are. An axis is 0 for x and 1 for y. */
import { MATRIX, POINTS, ROW } from "./system";

export const MOST_ZONES = 1024;

/** Lengths for both axes. */
export class Span {
  startX: i32;
  startY: i32;
  endX: i32;
  endY: i32;

  set(startX: i32, startY: i32, endX: i32, endY: i32): void {
    this.startX = startX;
    this.startY = startY;
    this.endX = endX;
    this.endY = endY;
  }
}

/** A copy at one rotation. Margins that are not 0 are at least the safety margin. */
export class Orientation {
  width: i32;
  height: i32;
  margins: Span = new Span();
}

export class Copy {
  bounds: Span = new Span();
  shapes: StaticArray<Orientation> = [
    new Orientation(),
    new Orientation(),
    new Orientation(),
    new Orientation(),
  ];
  shapeCount: i32;
  /** Which of them the search has chosen. */
  turn: i32;
  shape: Orientation = this.shapes[0];
  /** Its part of `zones`. */
  firstZone: i32;
  endZone: i32;
  /** Whether it may be taken to lie no further left than the copy before it. */
  follows: bool;
  /** Where it lay in a known layout. */
  hinted: bool;
  hintX: i32;
  hintY: i32;
}

export const copies = new StaticArray<Copy>(POINTS);
for (let point = 0; point < POINTS; point++) copies[point] = new Copy();
export const zones = new StaticArray<Span>(MOST_ZONES);
for (let zone = 0; zone < MOST_ZONES; zone++) zones[zone] = new Span();

/** Matrices as in the system: how far `to` lies beyond `from` when they just clear, and the same by (to, from). */
export const clearances = heap.alloc(2 * MATRIX);
export const transposed = heap.alloc(2 * MATRIX);

export function clearance(axis: i32, from: i32, to: i32): i32 {
  return load<i32>(clearances + MATRIX * <usize>axis + ROW * <usize>from + 4 * <usize>to);
}

function setClearances(from: i32, to: i32, first: Orientation, second: Orientation): void {
  const x = first.width + max(first.margins.endX, second.margins.startX);
  const y = first.height + max(first.margins.endY, second.margins.startY);
  const forward = clearances + ROW * <usize>from + 4 * <usize>to;
  const backward = transposed + ROW * <usize>to + 4 * <usize>from;
  store<i32>(forward, x);
  store<i32>(forward, y, MATRIX);
  store<i32>(backward, x);
  store<i32>(backward, y, MATRIX);
}

/** Turns the latest copy. */
export function chooseShape(point: i32, turn: i32): void {
  const copy = copies[point];
  const shape = copy.shapes[turn];
  copy.turn = turn;
  copy.shape = shape;
  for (let other = 1; other < point; other++) {
    setClearances(other, point, copies[other].shape, shape);
    setClearances(point, other, shape, copies[other].shape);
  }
}
