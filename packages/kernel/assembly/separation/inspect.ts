/** Exported by the checked build alone, for tests that hold what is cached against a recomputation. */
import { Pose, regions } from "./arena";
import { CostMap } from "./cost-map";
import { overlaps } from "./separate";

export function overlapOf(copy: i32, other: i32): f32 {
  return overlaps.costs[copy * overlaps.stride + other];
}

export function weightOf(copy: i32, other: i32): f32 {
  return overlaps.weightsOf(copy)[other];
}

/** Maps region 0 for a shape, with the weights of `copy`. */
export function mapCosts(copy: i32, shape: i32, x: f64, y: f64, side: i32, scale: f32): CostMap {
  const map = new CostMap();
  map.draw({ shape, x, y } as Pose, regions[0], side, overlaps.weightsOf(copy), scale);
  return map;
}
