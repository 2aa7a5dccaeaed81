/** Finds what collides when every copy lies as far down and left as it may, and lists the ways out. */
import { clearance, clearances, copies, transposed, zones } from "./copies";
import { least, MATRIX, positions, ROW, size } from "./system";

/** Along `axis`, `to` lies at least `distance` beyond `from`. */
export class Way {
  axis: i32;
  from: i32;
  to: i32;
  distance: i32;
  merit: i32;
}

/** Puts a way of the known layout before any other. */
const HINTED = 1 << 30;

/** The ways still open for one collision, the best first: that of the known layout, then the roomiest. */
export class Ways {
  count: i32;
  list: StaticArray<Way> = [new Way(), new Way(), new Way(), new Way()];

  offer(axis: i32, from: i32, to: i32, distance: i32): void {
    let merit = -least(axis, to, from) - distance;
    if (merit < 0) return;
    const first = copies[from];
    const second = copies[to];
    if (first.hinted && second.hinted) {
      if ((axis == 0 ? second.hintX - first.hintX : second.hintY - first.hintY) >= distance) merit += HINTED;
    }
    const list = this.list;
    let at = this.count++;
    const way = list[at];
    for (; at > 0 && list[at - 1].merit < merit; at--) list[at] = list[at - 1];
    list[at] = way;
    way.axis = axis;
    way.from = from;
    way.to = to;
    way.distance = distance;
    way.merit = merit;
  }

  apart(i: i32, j: i32): void {
    this.count = 0;
    this.offer(0, i, j, clearance(0, i, j));
    this.offer(1, i, j, clearance(1, i, j));
    this.offer(0, j, i, clearance(0, j, i));
    this.offer(1, j, i, clearance(1, j, i));
  }
}

/** A bit for each copy before `j` that collides with it. */
function collidingWith(j: i32): i32 {
  const x = i32x4.splat(least(0, 0, j));
  const y = i32x4.splat(least(1, 0, j));
  const beyond = clearances + ROW * <usize>j;
  const before = transposed + ROW * <usize>j;
  let bits = 0;
  for (let at: usize = 0; at < 4 * <usize>j; at += 16) {
    const dx = i32x4.sub(v128.load(positions(0) + at), x);
    const dy = i32x4.sub(v128.load(positions(1) + at), y);
    const inX = v128.and(
      i32x4.lt_s(dx, v128.load(beyond + at)),
      i32x4.lt_s(i32x4.neg(dx), v128.load(before + at)),
    );
    const inY = v128.and(
      i32x4.lt_s(dy, v128.load(beyond + at, MATRIX)),
      i32x4.lt_s(i32x4.neg(dy), v128.load(before + at, MATRIX)),
    );
    bits |= i32x4.bitmask(v128.and(inX, inY)) << i32(at >> 2);
  }
  return bits & ((1 << j) - 2);
}

/** Lists the ways for the two colliding copies that have the fewest, and says whether any collide. */
export function findCollision(ways: Ways): bool {
  let first = 0;
  let second = 0;
  let fewest = 5;
  for (let j = size - 1; j > 1; j--) {
    for (let bits = collidingWith(j); bits != 0; bits &= bits - 1) {
      const i = ctz(bits);
      const open =
        i32(least(0, j, i) + clearance(0, i, j) <= 0) +
        i32(least(1, j, i) + clearance(1, i, j) <= 0) +
        i32(least(0, i, j) + clearance(0, j, i) <= 0) +
        i32(least(1, i, j) + clearance(1, j, i) <= 0);
      if (open == 0) {
        ways.count = 0;
        return true;
      }
      if (open >= fewest) continue;
      fewest = open;
      first = i;
      second = j;
    }
  }
  if (first > 0) ways.apart(first, second);
  return first > 0;
}

/** The same for a copy in one of its zones. */
export function findTrespass(ways: Ways): bool {
  for (let point = 1; point < size; point++) {
    const copy = copies[point];
    const x = least(0, 0, point);
    const y = least(1, 0, point);
    for (let index = copy.firstZone; index < copy.endZone; index++) {
      const zone = zones[index];
      const shape = copy.shape;
      if (
        x >= zone.endX ||
        y >= zone.endY ||
        x + shape.width <= zone.startX ||
        y + shape.height <= zone.startY
      )
        continue;
      ways.count = 0;
      ways.offer(0, 0, point, zone.endX);
      ways.offer(1, 0, point, zone.endY);
      ways.offer(0, point, 0, shape.width - zone.startX);
      ways.offer(1, point, 0, shape.height - zone.startY);
      return true;
    }
  }
  return false;
}

export function sizeAlong(axis: i32, point: i32): i32 {
  return axis == 0 ? copies[point].shape.width : copies[point].shape.height;
}

function isSafelyBeyond(axis: i32, from: i32, to: i32, safety: i32): bool {
  const distance = least(axis, 0, to) - least(axis, 0, from);
  const gap = distance - sizeAlong(axis, from);
  return distance >= clearance(axis, from, to) && (gap == 0 || gap >= safety);
}

/** The same for two copies whose gap is neither a common cut nor as wide as the safety margin. */
export function findUnsafeGap(ways: Ways, safety: i32): bool {
  for (let j = 2; j < size; j++) {
    for (let i = 1; i < j; i++) {
      if (isSafelyBeyond(0, i, j, safety) || isSafelyBeyond(0, j, i, safety)) continue;
      if (isSafelyBeyond(1, i, j, safety) || isSafelyBeyond(1, j, i, safety)) continue;
      ways.apart(i, j);
      return true;
    }
  }
  return false;
}
