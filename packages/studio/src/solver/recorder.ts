import { unplacedCopies } from "../edit/layouts";
import type { Improvement, Result } from "../work/types";

/** A longer curve loses every other point. */
const CURVE_POINTS = 400;

/**
 * Makes the result of each improvement, and draws the curve on from an earlier result's. It starts again when more copies
 * are placed, as when an order's next metal is nested, since the figures before were of less work.
 */
export function recorder(
  revision: number,
  earlier: Result | undefined,
): (improvement: Improvement) => Result {
  let curve = earlier?.curve ?? [];
  const offset = curve.at(-1)?.[0] ?? 0;
  let unplaced = earlier && unplacedCopies(earlier.plan);
  return ({ plan, density }) => {
    if (unplacedCopies(plan) !== unplaced) [curve, unplaced] = [[], unplacedCopies(plan)];
    if (curve.length >= CURVE_POINTS) curve = curve.filter((_, index) => index % 2 === 0);
    curve = [...curve, [offset + plan.metrics.seconds, density, plan.metrics.cost]];
    return { plan, density, revision, curve };
  };
}
