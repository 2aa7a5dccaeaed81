/**
 * The two polygons whose Minkowski sum is a no-fit polygon: A, and B turned into A's frame and negated.
 *
 * Each is drawn in by a hair, the inset, so that an exact fit leaves a thin open channel rather than a line, and
 * jittered by far less, so that no two edges are exactly parallel. The true coordinates stay beside the working
 * ones, and give the exact lines of contact.
 */
import { List, list } from "./arrays";
import { Random } from "./random";
import { inset } from "./settings";
import { Outline, Ring } from "./shapes";

/** Of one outline, with the holes that take part. */
export const MAX_CORNERS = 1024;

/** In insets. A sharp tip moves no farther than this, so the overlap that the inset lets pass stays bounded. */
const MOST_SHIFT = 1.42;
const JITTER = 0.05;

@unmanaged
export class Corner {
  x: f64;
  y: f64;
  /** The edge that leaves this corner. */
  dx: f64;
  dy: f64;
  trueX: f64;
  trueY: f64;
  /** The true edge's outward unit normal. */
  normalX: f64;
  normalY: f64;
  next: i32;
  previous: i32;
}

@unmanaged
export class Operand {
  corners: List<Corner> = list<Corner>(MAX_CORNERS);
  count: i32;
  /** The corners of the outer ring come first. */
  outerCount: i32;
  /** The corners' `dx` and `dy` once more, side by side for SIMD. */
  private directionsX: List<f64> = list<f64>(MAX_CORNERS);
  private directionsY: List<f64> = list<f64>(MAX_CORNERS);

  /** Loads the outline mirrored, then rotated, with those holes that are at least `leastHole` in area. */
  load(outline: Outline, cos: f64, sin: f64, mirrored: bool, leastHole: f64): void {
    this.count = 0;
    this.outerCount = outline.rings[0].count;
    for (let i = 0; i < outline.count; i++) {
      const ring = outline.rings[i];
      if (i == 0 || ring.area >= leastHole) this.addRing(ring, cos, sin, mirrored);
    }
    const corners = this.corners;
    for (let i = 0; i < this.count; i++) findNormal(corners[i], corners[corners[i].next]);
    for (let i = 0; i < this.count; i++) drawIn(corners[i], corners[corners[i].previous]);
    for (let i = 0; i < this.count; i++) {
      const corner = corners[i];
      this.directionsX[i] = corner.dx = corners[corner.next].x - corner.x;
      this.directionsY[i] = corner.dy = corners[corner.next].y - corner.y;
    }
  }

  private addRing(ring: Ring, cos: f64, sin: f64, mirrored: bool): void {
    const first = this.count;
    const last = ring.count - 1;
    for (let i = 0; i <= last; i++) {
      // A mirrored ring is read backwards, to keep the material on the left.
      const vertex = ring.vertices[mirrored ? last - i : i];
      const x = mirrored ? -vertex.x : vertex.x;
      const corner = this.corners[first + i];
      corner.trueX = x * cos - vertex.y * sin;
      corner.trueY = x * sin + vertex.y * cos;
      corner.next = first + (i == last ? 0 : i + 1);
      corner.previous = first + (i == 0 ? last : i - 1);
    }
    this.count += ring.count;
  }

  /** A bit for each of `count` edges from `first` whose direction lies left of that of `from`, and right of that of `to`. */
  @inline spannedBy(from: Corner, to: Corner, first: i32, count: i32): u32 {
    const fromX = f64x2.splat(from.dx);
    const fromY = f64x2.splat(from.dy);
    const toX = f64x2.splat(to.dx);
    const toY = f64x2.splat(to.dy);
    let bits: u32 = 0;
    for (let i = 0; i < count; i += 2) {
      const x = v128.load(this.directionsX.address(first + i, 2));
      const y = v128.load(this.directionsY.address(first + i, 2));
      const isAfter = f64x2.gt(f64x2.mul(fromX, y), f64x2.mul(fromY, x));
      const isBefore = f64x2.gt(f64x2.mul(x, toY), f64x2.mul(y, toX));
      bits |= i64x2.bitmask(v128.and(isAfter, isBefore)) << i;
    }
    return bits & (u32.MAX_VALUE >> (32 - count));
  }

  lowest(): i32 {
    let lowest = 0;
    for (let i = 1; i < this.outerCount; i++) if (this.corners[i].y < this.corners[lowest].y) lowest = i;
    return lowest;
  }

  /** By the even-odd rule. */
  contains(x: f64, y: f64): bool {
    let inside = false;
    for (let i = 0; i < this.count; i++) {
      const from = this.corners[i];
      if (from.y > y == this.corners[from.next].y > y) continue;
      if (x < from.x + ((y - from.y) * from.dx) / from.dy) inside = !inside;
    }
    return inside;
  }
}

function findNormal(from: Corner, to: Corner): void {
  const dx = to.trueX - from.trueX;
  const dy = to.trueY - from.trueY;
  const length = sqrt(dx * dx + dy * dy);
  from.normalX = dy / length;
  from.normalY = -dx / length;
}

function drawIn(corner: Corner, previous: Corner): void {
  const outX = corner.normalX + previous.normalX;
  const outY = corner.normalY + previous.normalY;
  const length = sqrt(outX * outX + outY * outY) + 1e-12;
  const shift = min(2 / length, MOST_SHIFT) / length;
  corner.x = corner.trueX + inset * (JITTER * Random.signed() - shift * outX);
  corner.y = corner.trueY + inset * (JITTER * Random.signed() - shift * outY);
}

/** The plain test, edge against edge: whether A overlaps B with B's origin at the given point. */
export function operandsOverlap(operandA: Operand, operandB: Operand, x: f64, y: f64): bool {
  const a = operandA.corners;
  const b = operandB.corners;
  if (operandA.contains(x - b[0].x, y - b[0].y) || operandB.contains(x - a[0].x, y - a[0].y)) return true;
  for (let i = 0; i < operandA.count; i++) {
    const p = a[i];
    for (let j = 0; j < operandB.count; j++) {
      const q = b[j];
      const apartX = x - q.x - p.x;
      const apartY = y - q.y - p.y;
      const cross = p.dx * q.dy - p.dy * q.dx;
      const alongP = (apartX * q.dy - apartY * q.dx) * cross;
      const alongQ = (apartY * p.dx - apartX * p.dy) * cross;
      const whole = cross * cross;
      if (alongP > 0 && alongP < whole && alongQ > 0 && alongQ < whole) return true;
    }
  }
  return false;
}
