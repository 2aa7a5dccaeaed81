/**
 * Raw memory behind named types. The checked build tests every index. Each assertion stands behind `ASC_NO_ASSERT`,
 * since the product's build would otherwise still work out its condition.
 *
 *     | count, capacity, padding to a cache line | element 0 | element 1 | ...
 */
export const HEADER = 64;

/** Numbers, or records of one unmanaged class laid end to end. */
@unmanaged
export class List<T> {
  /** How many are in use, where the owner keeps count. */
  count: i32;
  capacity: i32;

  /** Where the `length` elements from `index` on lie, less the header, which a load or store adds for free. */
  @inline private at(index: i32, length: i32): usize {
    if (!ASC_NO_ASSERT) assert(index >= 0 && index + length <= this.capacity, "Index out of range");
    return changetype<usize>(this) + <usize>index * (isReference<T>() ? offsetof<T>() : sizeof<T>());
  }
  @inline address(index: i32, length: i32 = 1): usize {
    return this.at(index, length) + HEADER;
  }
  @inline @operator("[]") get(index: i32): T {
    return isReference<T>() ? changetype<T>(this.address(index)) : load<T>(this.at(index, 1), HEADER);
  }
  @inline @operator("[]=") set(index: i32, value: T): void {
    store<T>(this.at(index, 1), value, HEADER);
  }
  /** The four 32-bit values from `index` on. */
  @inline four(index: i32): v128 {
    return v128.load(this.at(index, 4), HEADER);
  }
  @inline setFour(index: i32, values: v128): void {
    v128.store(this.at(index, 4), values, HEADER);
  }
  /** One 32-bit value in all four lanes. */
  @inline splat(index: i32): v128 {
    return v128.load32_splat(this.at(index, 1), HEADER);
  }
}

export function list<T>(capacity: i32): List<T> {
  const bytes = <usize>capacity * (isReference<T>() ? offsetof<T>() : sizeof<T>());
  const made = changetype<List<T>>((heap.alloc(2 * HEADER + bytes) + HEADER - 1) & ~(HEADER - 1));
  made.capacity = capacity;
  return made;
}

/** Boxes, four to a group so that one SIMD test covers it: `| left x 4 | right x 4 | bottom x 4 | top x 4 |` */
@unmanaged
export class Boxes {
  @inline private group(index: i32): usize {
    return changetype<List<v128>>(this).address(index, 4);
  }
  @inline set(index: i32, left: f32, bottom: f32, right: f32, top: f32): void {
    const slot = this.group(index & ~3) + ((index & 3) << 2);
    store<f32>(slot, left);
    store<f32>(slot, right, 16);
    store<f32>(slot, bottom, 32);
    store<f32>(slot, top, 48);
  }
  /** Makes a box around `count` of the `inner` ones from `first`. Both are multiples of 4. */
  enclose(index: i32, inner: Boxes, first: i32, count: i32): void {
    let left = f32x4.splat(Infinity);
    let bottom = left;
    let right = f32x4.splat(-Infinity);
    let top = right;
    for (let i = first; i < first + count; i += 4) {
      const group = inner.group(i);
      left = f32x4.pmin(left, v128.load(group));
      right = f32x4.pmax(right, v128.load(group, 16));
      bottom = f32x4.pmin(bottom, v128.load(group, 32));
      top = f32x4.pmax(top, v128.load(group, 48));
    }
    this.set(index, Fast.leastLane(left), Fast.leastLane(bottom), Fast.mostLane(right), Fast.mostLane(top));
  }
  /** Makes a box that meets nothing. */
  @inline hide(index: i32): void {
    this.set(index, Infinity, Infinity, -Infinity, -Infinity);
  }
  /** Hides the rest of the last group. */
  @inline close(count: i32): void {
    for (let index = count; index & 3; index++) this.hide(index);
  }
  /** A bit for each of the four boxes from `first` (a multiple of 4) that meets the given one. */
  @inline meeting(first: i32, left: v128, bottom: v128, right: v128, top: v128): i32 {
    const group = this.group(first);
    const inX = v128.and(f32x4.le(v128.load(group), right), f32x4.le(left, v128.load(group, 16)));
    const inY = v128.and(f32x4.le(v128.load(group, 32), top), f32x4.le(bottom, v128.load(group, 48)));
    return i32x4.bitmask(v128.and(inX, inY));
  }
}

/** Plain comparisons: WebAssembly's own `min` and `max` pay for their care with NaN. */
export class Fast {
  @inline static min<T>(a: T, b: T): T {
    return select<T>(a, b, a < b);
  }
  @inline static max<T>(a: T, b: T): T {
    return select<T>(a, b, a > b);
  }
  @inline static leastLane(lanes: v128): f32 {
    const pairs = f32x4.pmin(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
    return Fast.min<f32>(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1));
  }
  @inline static mostLane(lanes: v128): f32 {
    return -Fast.leastLane(f32x4.neg(lanes));
  }
  @inline static clamp<T>(value: T, low: T, high: T): T {
    return Fast.max<T>(Fast.min<T>(value, high), low);
  }
}
