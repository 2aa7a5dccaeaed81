import { softViolations, type Nest } from "./nest";
import type { Kind, Problem } from "./problem";

/**
 * Whether no plan can be better, by one of two plain arguments: nothing is wasted before the front, or a single
 * layout is only as long as one of its parts must be.
 */
export function isProvenOptimal(problem: Problem, { bins, missing }: Nest): boolean {
  const { kinds, shapes, stocks, tolerance } = problem;
  if (stocks.length > 1 || missing.some(Boolean) || kinds.some(({ part }) => part.optionalQuantity > 0))
    return false;
  if ((problem.onCoil && bins.length > 1) || softViolations(problem, bins) > 0) return false;

  const { walls } = stocks[0];
  const used = problem.frontOf(bins[bins.length - 1].copies) - walls.left;
  const area = bins.reduce((sum, { copies }) => sum + problem.areaOf(copies), 0);
  const leastLength = area / (walls.top - walls.bottom) - (bins.length - 1) * (walls.right - walls.left);
  if (used <= leastLength + tolerance) return true;

  const mustBeAsLong = ({ part, radius, families }: Kind): boolean =>
    2 * radius >= used &&
    part.rotations !== "any" &&
    families
      .flatMap((family) => problem.choicesOf(family).map((shape) => shapes[shape]))
      .every(
        (box) =>
          box.right - box.left >= used - tolerance ||
          box.top - box.bottom > walls.top - walls.bottom + tolerance,
      );
  return bins.length === 1 && kinds.some(mustBeAsLong);
}
