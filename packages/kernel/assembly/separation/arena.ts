/** The layout being worked on: copies in rectangular regions that lie apart in one plane. */
import { Boxes, Fast, HEADER, List, list } from "./arrays";
import { inset } from "./settings";
import { Shape, shapes } from "./shapes";

export const MAX_COPIES = 8192;
export const MAX_MOVABLE = 512;
/** A bit each in a copy's mask. */
export const MAX_REGIONS = 32;

/** Where a copy is, or could be. */
@unmanaged
export class Pose {
  x: f64;
  y: f64;
  shape: i32;
  region: i32;
  /** For a copy of the layout, the regions it may enter, a bit each. */
  allowed: i32;
  /** For a candidate, what the copy would cost there. */
  cost: f32;

  @inline take(other: Pose): void {
    this.x = other.x;
    this.y = other.y;
    this.shape = other.shape;
    this.region = other.region;
    this.cost = other.cost;
  }
}

@unmanaged
export class Region {
  left: f64;
  bottom: f64;
  right: f64;
  top: f64;

  @inline fits(shape: Shape): bool {
    return (
      shape.right - shape.left <= this.right - this.left + inset &&
      shape.top - shape.bottom <= this.top - this.bottom + inset
    );
  }
  @inline clampX(shape: Shape, x: f64): f64 {
    return Fast.clamp(x, this.left - shape.left, this.right - shape.right);
  }
  @inline clampY(shape: Shape, y: f64): f64 {
    return Fast.clamp(y, this.bottom - shape.bottom, this.top - shape.top);
  }
}

/** How much an overlap with each copy counts. */
@unmanaged
export class Weights {
  @inline @operator("[]") get(copy: i32): f32 {
    if (!ASC_NO_ASSERT) assert(<u32>copy < <u32>copies.count, "No such copy");
    return load<f32>(changetype<usize>(this) + (copy << 2));
  }
}

@unmanaged
class Arena {
  /** This many of the first copies may move; the rest are obstacles and bystanders. */
  movable: i32;
}

// The hottest records lie at fixed addresses.
export const arena = changetype<Arena>(memory.data(offsetof<Arena>()));
export const copies = changetype<List<Pose>>(memory.data(HEADER + MAX_COPIES * offsetof<Pose>(), 64));
export const copyBoxes = changetype<Boxes>(memory.data(HEADER + MAX_COPIES * sizeof<v128>(), 64));
/** Room for the result of one `Near.list`. */
export const near = changetype<List<i32>>(memory.data(HEADER + MAX_COPIES * sizeof<i32>(), 64));
near.capacity = copies.capacity = changetype<List<v128>>(copyBoxes).capacity = MAX_COPIES;
export const regions = list<Region>(MAX_REGIONS);

export function setCounts(regionCount: i32, copyCount: i32, movable: i32): void {
  regions.count = regionCount;
  copies.count = copyCount;
  arena.movable = movable;
  copyBoxes.close(copyCount);
}

export function setRegion(index: i32, left: f64, bottom: f64, right: f64, top: f64): void {
  const region = regions[index];
  region.left = left;
  region.bottom = bottom;
  region.right = right;
  region.top = top;
}

export function setCopy(index: i32, shape: i32, region: i32, allowed: i32, x: f64, y: f64): void {
  const copy = copies[index];
  copy.shape = shape;
  copy.region = region;
  copy.allowed = allowed;
  copy.x = x;
  copy.y = y;
  showCopy(index);
}

/** Brings the copy's box up to date. */
export function showCopy(index: i32): void {
  const copy = copies[index];
  const shape = shapes[copy.shape];
  copyBoxes.set(
    index,
    <f32>(copy.x + shape.reachLeft),
    <f32>(copy.y + shape.reachBottom),
    <f32>(copy.x + shape.reachRight),
    <f32>(copy.y + shape.reachTop),
  );
}

export function poseOf(copy: i32): Pose {
  return copies[copy];
}

export class Near {
  /** The broad phase: lists in `found` the copies whose boxes meet the given one, and counts them. */
  @inline static list(left: f64, bottom: f64, right: f64, top: f64, found: List<i32>): i32 {
    const lefts = f32x4.splat(<f32>left);
    const bottoms = f32x4.splat(<f32>bottom);
    const rights = f32x4.splat(<f32>right);
    const tops = f32x4.splat(<f32>top);
    const total = copies.count;
    let count = 0;
    // Bits gather for 64 copies at a time, so that the box tests run without a branch that is hard to predict.
    for (let first = 0; first < total; first += 64) {
      let bits: u64 = 0;
      for (let i = (min(total - first, 64) - 1) & ~3; i >= 0; i -= 4) {
        bits = (bits << 4) | (<u32>copyBoxes.meeting(first + i, lefts, bottoms, rights, tops));
      }
      for (; bits; bits &= bits - 1) found[count++] = first + <i32>ctz(bits);
    }
    return count;
  }
}
