import { seed } from "./settings";

const STATE = memory.data(sizeof<u64>(), 8);
store<u64>(STATE, (<u64>seed + 1) * 0x9e3779b97f4a7c15);

/** Knuth's 64-bit linear congruential generator; only its high bits are used. */
export class Random {
  @inline static bits(): u32 {
    const state = load<u64>(STATE) * 6364136223846793005 + 1442695040888963407;
    store<u64>(STATE, state);
    return <u32>(state >> 32);
  }
  /** In [0, 1). */
  @inline static unit(): f64 {
    return <f64>(<i32>(Random.bits() >> 1)) * (1.0 / 2147483648.0);
  }
  /** In [-1, 1). */
  @inline static signed(): f64 {
    return <f64>(<i32>Random.bits()) * (1.0 / 2147483648.0);
  }
  /** Up or down, so that the mean is `value`. */
  @inline static round(value: f32): i32 {
    return <i32>(value + Random.unit());
  }
  @inline static below(count: i32): i32 {
    return <i32>((<u64>Random.bits() * <u64>count) >> 32);
  }
}
