/** How deep a position lies in a no-fit polygon, and which way is out. */
import { Fast } from "./arrays";
import { NoFit } from "./no-fit";
import { inset } from "./settings";

/** An edge's own line stands for the boundary where the two agree this well; else the way to a vertex does. */
const LINE_AGREES: f64 = 1e-3;

/** What `probe` found, in the polygon's frame. */
@unmanaged
export class Contact {
  /** Positive inside. */
  depth: f64;
  /** The way out. */
  normalX: f64;
  normalY: f64;
  overlaps: bool;
  /** The second side of the notch that the position is near, or -1. */
  notch: i32;
}

/** Room for the result of one `probe`. */
export const contact = changetype<Contact>(memory.data(offsetof<Contact>(), 16));

/** The bit of a scan that says so. */
export const INSIDE: i32 = i32.MIN_VALUE;

export class Boundary {
  /**
   * One SIMD pass over the edges. Gives the least squared distance as the bits of an f32, with that edge's index in
   * place of the lowest ones, and the sign bit set if a ray from the point crosses the boundary an odd number of times.
   */
  @inline static scan(noFit: NoFit, pointX: f32, pointY: f32): i32 {
    const x = f32x4.splat(pointX);
    const y = f32x4.splat(pointY);
    const zero = f32x4.splat(0);
    const one = f32x4.splat(1);
    const four = i32x4.splat(4);
    const distanceBits = i32x4.splat(~noFit.indexMask);
    let indices = i32x4(0, 1, 2, 3);
    let least = i32x4.splat(i32.MAX_VALUE);
    let parity = zero;
    for (let i = 0, count = noFit.blockCount; i < count; i++) {
      const block = noFit.block(i);
      const dx = block.dx;
      const dy = block.dy;
      const fromX = f32x4.sub(x, block.x);
      const fromY = f32x4.sub(y, block.y);
      const along = f32x4.mul(f32x4.add(f32x4.mul(fromX, dx), f32x4.mul(fromY, dy)), block.inverseSquare);
      const share = f32x4.pmin(f32x4.pmax(along, zero), one);
      const offX = f32x4.sub(fromX, f32x4.mul(share, dx));
      const offY = f32x4.sub(fromY, f32x4.mul(share, dy));
      const square = f32x4.add(f32x4.mul(offX, offX), f32x4.mul(offY, offY));
      least = i32x4.min_s(least, v128.or(v128.and(square, distanceBits), indices));
      indices = i32x4.add(indices, four);

      // Only sign bits count here: the edge straddles the ray, and lies on one given side of the point.
      const straddles = v128.xor(fromY, f32x4.sub(y, block.endY));
      const side = v128.xor(f32x4.sub(f32x4.mul(dx, fromY), f32x4.mul(dy, fromX)), dy);
      parity = v128.xor(parity, v128.and(straddles, side));
    }
    least = i32x4.min_s(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
    least = i32x4.min_s(least, i32x4.shuffle(least, least, 1, 0, 3, 2));
    return i32x4.extract_lane(least, 0) | (popcnt(i32x4.bitmask(parity)) << 31);
  }
}

/** Fills in `contact`. False, with `contact` untouched, if the point lies outside by more than `reach`. */
export function probe(noFit: NoFit, x: f64, y: f64, reach: f32, contact: Contact): bool {
  const found = Boundary.scan(noFit, <f32>x, <f32>y);
  const inside = found < 0;
  if (!inside && reinterpret<f32>(found) > reach * reach) return false;

  const index = found & noFit.indexMask;
  const edge = noFit.edge(index);
  const share = edge.nearestShare(<f32>x, <f32>y);
  const offX = <f32>x - edge.x - share * edge.dx;
  const offY = <f32>y - edge.y - share * edge.dy;
  const distance = sqrt(offX * offX + offY * offY);
  if (distance < noFit.blur) {
    probeExactly(noFit, x, y, contact);
    return true;
  }

  const line = noFit.line(index);
  const lineDepth = line.offset - line.normalX * x - line.normalY * y;
  const depth = <f64>select(distance, -distance, inside);
  const notch = select(line.notchBefore, line.notchAfter, share < 0.5);
  contact.overlaps = inside;
  if (abs(lineDepth - depth) < LINE_AGREES) {
    contact.depth = inside ? Fast.max(lineDepth, 2 * inset) : Fast.min(lineDepth, 0.0);
    contact.normalX = line.normalX;
    contact.normalY = line.normalY;
    contact.notch = notch;
  } else {
    contact.depth = depth;
    contact.normalX = -offX / depth;
    contact.normalY = -offY / depth;
    contact.notch = -1;
  }
  return true;
}

/** Within the blur, the deepest of the true lines nearby decides. */
function probeExactly(noFit: NoFit, x: f64, y: f64, contact: Contact): void {
  contact.depth = -Infinity;
  contact.notch = -1;
  for (let i = 0; i < noFit.edgeCount; i++) {
    const edge = noFit.edge(i);
    const share = edge.nearestShare(<f32>x, <f32>y);
    const offX = <f32>x - edge.x - share * edge.dx;
    const offY = <f32>y - edge.y - share * edge.dy;
    if (offX * offX + offY * offY > 9 * noFit.blur * noFit.blur) continue;
    const line = noFit.line(i);
    const depth = line.offset - line.normalX * x - line.normalY * y;
    if (depth <= contact.depth) continue;
    contact.depth = depth;
    contact.normalX = line.normalX;
    contact.normalY = line.normalY;
  }
  contact.overlaps = contact.depth > 2 * inset;
}
