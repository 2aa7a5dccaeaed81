import { greatestLane } from "./box-tree";

/** A shape's poles: disjoint circles inside it, largest first. They lie in f32, to be tested four at a time. */
export class Poles {
  count: i32 = 0;
  xs: StaticArray<f32>;
  ys: StaticArray<f32>;
  radii: StaticArray<f32>;

  constructor(capacity: i32) {
    const lanes = (capacity + 3) & ~3;
    this.xs = new StaticArray<f32>(lanes);
    this.ys = new StaticArray<f32>(lanes);
    this.radii = new StaticArray<f32>(lanes);
  }

  /** The spare lanes repeat the last pole, which changes no answer. */
  add(x: f32, y: f32, radius: f32): void {
    this.xs.fill(x, this.count);
    this.ys.fill(y, this.count);
    this.radii.fill(radius, this.count);
    this.count++;
  }

  /** Whether any pole overlaps the circle. */
  @inline meet(x: f32, y: f32, radius: f32): bool {
    for (let first = 0; first < this.count; first += 4) {
      const reach = f32x4.add(four(this.radii, first), f32x4.splat(radius));
      if (v128.any_true(f32x4.lt(this.squaredDistances(first, x, y), f32x4.mul(reach, reach)))) return true;
    }
    return false;
  }

  /**
   * The thesis's overlap of two poles (section 7.4), at its greatest over these poles: the sum of the radii less the
   * distance between the centres, or the smaller diameter when one holds the other. Negative when all are apart.
   */
  @inline deepestOverlap(x: f32, y: f32, radius: f32): f32 {
    const own = f32x4.splat(radius);
    let deepest = f32x4.splat(-Infinity);
    for (let first = 0; first < this.count; first += 4) {
      const radii = four(this.radii, first);
      const depths = f32x4.sub(f32x4.add(radii, own), f32x4.sqrt(this.squaredDistances(first, x, y)));
      const smaller = f32x4.pmin(radii, own);
      deepest = f32x4.pmax(deepest, f32x4.pmin(depths, f32x4.add(smaller, smaller)));
    }
    return greatestLane(deepest);
  }

  @inline private squaredDistances(first: i32, x: f32, y: f32): v128 {
    const dx = f32x4.sub(four(this.xs, first), f32x4.splat(x));
    const dy = f32x4.sub(four(this.ys, first), f32x4.splat(y));
    return f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy));
  }
}

function four(values: StaticArray<f32>, first: i32): v128 {
  return v128.load(changetype<usize>(values) + <usize>first * sizeof<f32>());
}
