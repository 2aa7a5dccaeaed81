/** Named views of raw memory. Nothing is checked: each array's capacity stands where it is declared. */

@unmanaged
export class Floats {
  @inline static at(address: usize): Floats {
    return changetype<Floats>(address);
  }
  @inline @operator("[]") get(index: i32): f32 {
    return load<f32>(changetype<usize>(this) + (index << 2));
  }
  @inline @operator("[]=") set(index: i32, value: f32): void {
    store<f32>(changetype<usize>(this) + (index << 2), value);
  }
  /** The four values from `index` on. */
  @inline four(index: i32): v128 {
    return v128.load(changetype<usize>(this) + (index << 2));
  }
  @inline setFour(index: i32, values: v128): void {
    v128.store(changetype<usize>(this) + (index << 2), values);
  }
  /** One value in all four lanes. */
  @inline splat(index: i32): v128 {
    return v128.load32_splat(changetype<usize>(this) + (index << 2));
  }
  @inline from(index: i32): Floats {
    return Floats.at(changetype<usize>(this) + (index << 2));
  }
}

@unmanaged
export class Doubles {
  @inline static at(address: usize): Doubles {
    return changetype<Doubles>(address);
  }
  @inline @operator("[]") get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + (index << 3));
  }
  @inline @operator("[]=") set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + (index << 3), value);
  }
}

@unmanaged
export class Ints {
  @inline static at(address: usize): Ints {
    return changetype<Ints>(address);
  }
  @inline @operator("[]") get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + (index << 2));
  }
  @inline @operator("[]=") set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (index << 2), value);
  }
}

/** An array of records of one unmanaged class. */
@unmanaged
export class Records<T> {
  @inline @operator("[]") get(index: i32): T {
    return changetype<T>(changetype<usize>(this) + <usize>index * offsetof<T>());
  }
}

export function records<T>(capacity: i32): Records<T> {
  return changetype<Records<T>>(heap.alloc(<usize>capacity * offsetof<T>()));
}

/** Axis-aligned boxes in four columns, so that one SIMD test covers four of them. */
@unmanaged
export class Boxes {
  /** Four boxes a group: their left sides, then right, bottom and top. */
  @inline static at(address: usize): Boxes {
    return changetype<Boxes>(address);
  }
  @inline set(index: i32, left: f32, bottom: f32, right: f32, top: f32): void {
    const slot = changetype<usize>(this) + ((index & ~3) << 4) + ((index & 3) << 2);
    store<f32>(slot, left);
    store<f32>(slot, right, 16);
    store<f32>(slot, bottom, 32);
    store<f32>(slot, top, 48);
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
    const group = changetype<usize>(this) + (first << 4);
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
  @inline static clamp<T>(value: T, low: T, high: T): T {
    return Fast.max<T>(Fast.min<T>(value, high), low);
  }
}
