/**
 * Difference constraints on the x and the y of some points, closed under all-pairs longest paths, with a stack of
 * earlier states. Point 0 is the origin.
 *
 * Memory: one frame for each state. A frame is a matrix for x and one for y. A matrix has a row for each point, and
 * the entry at (from, to) is the least that `to` less `from` can be, as an i32. Rows are worked four entries at a
 * time, so entries beyond the points in use hold rubbish.
 */
export const POINTS = 16;
export const ROW: usize = 4 * POINTS;
export const MATRIX: usize = ROW * POINTS;
const FRAME: usize = 2 * MATRIX;
export const FRAMES = 400;

const frames = heap.alloc(FRAME * (FRAMES + 1));
let frame: usize = frames;

/** The points in use. */
export let size = 1;

export function reset(): void {
  frame = frames;
  size = 1;
  store<i32>(frame, 0);
  store<i32>(frame + MATRIX, 0);
}

export function push(): void {
  if (!ASC_NO_ASSERT) assert(frame < frames + FRAME * FRAMES, "Too many frames");
  const width: usize = 4 * <usize>size;
  const end = frame + ROW * <usize>size;
  for (let row = frame; row < end; row += ROW) {
    for (let at = row; at < row + width; at += 16) {
      v128.store(at, v128.load(at), FRAME);
      v128.store(at, v128.load(at, MATRIX), FRAME + MATRIX);
    }
  }
  frame += FRAME;
}

/** Goes back to the last state saved, which had `points`. */
export function pop(points: i32): void {
  frame -= FRAME;
  size = points;
}

/** The address of the origin's row, whose least values are a solution. */
export function positions(axis: i32): usize {
  return frame + MATRIX * <usize>axis;
}

export function least(axis: i32, from: i32, to: i32): i32 {
  if (!ASC_NO_ASSERT) assert(<u32>from < <u32>size && <u32>to < <u32>size, "No such point");
  return load<i32>(frame + MATRIX * <usize>axis + ROW * <usize>from + 4 * <usize>to);
}

/** Adds a point that lies within the given bounds. */
export function addPoint(leastX: i32, mostX: i32, leastY: i32, mostY: i32): void {
  const column: usize = 4 * <usize>size;
  const own = frame + ROW * <usize>size;
  for (let other: usize = 0; other < <usize>size; other++) {
    const row = frame + ROW * other;
    store<i32>(row + column, load<i32>(row) + leastX);
    store<i32>(row + column, load<i32>(row, MATRIX) + leastY, MATRIX);
    store<i32>(own + 4 * other, load<i32>(frame + 4 * other) - mostX);
    store<i32>(own + 4 * other, load<i32>(frame + 4 * other, MATRIX) - mostY, MATRIX);
  }
  store<i32>(own + column, 0);
  store<i32>(own + column, 0, MATRIX);
  size++;
}

/** Demands that `to` less `from` be at least `distance`, and says whether it can be. */
export function demand(axis: i32, from: i32, to: i32, distance: i32): bool {
  const matrix = frame + MATRIX * <usize>axis;
  const toRow = matrix + ROW * <usize>to;
  if (load<i32>(toRow + 4 * <usize>from) + distance > 0) return false;
  const width: usize = 4 * <usize>size;
  const end = matrix + ROW * <usize>size;
  for (let row = matrix; row < end; row += ROW) {
    const reach = i32x4.splat(load<i32>(row + 4 * <usize>from) + distance);
    for (let at: usize = 0; at < width; at += 16) {
      v128.store(row + at, i32x4.max_s(v128.load(row + at), i32x4.add(reach, v128.load(toRow + at))));
    }
  }
  return true;
}
