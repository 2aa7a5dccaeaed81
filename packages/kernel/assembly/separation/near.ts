/** The broad phase: which items' boxes meet a given one. */
import { Ints } from "./arrays";
import { MAX_ITEMS, itemBoxes, itemCount } from "./arena";

export const near = changetype<Ints>(memory.data(MAX_ITEMS * 4, 64));

export class Near {
  /** Lists the items in `near`, and counts them. */
  @inline static list(left: f64, bottom: f64, right: f64, top: f64): i32 {
    const lefts = f32x4.splat(<f32>left);
    const bottoms = f32x4.splat(<f32>bottom);
    const rights = f32x4.splat(<f32>right);
    const tops = f32x4.splat(<f32>top);
    const total = itemCount;
    let count = 0;
    // Bits gather for 64 items at a time, so that the box tests run without a branch that is hard to predict.
    for (let first = 0; first < total; first += 64) {
      let bits: u64 = 0;
      for (let i = (min(total - first, 64) - 1) & ~3; i >= 0; i -= 4) {
        bits = (bits << 4) | (<u32>itemBoxes.meeting(first + i, lefts, bottoms, rights, tops));
      }
      for (; bits; bits &= bits - 1) near[count++] = first + <i32>ctz(bits);
    }
    return count;
  }
}
