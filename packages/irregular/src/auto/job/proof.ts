import { softViolations, type Draft } from "./draft";
import type { ScaledPart, ScaledJob } from "./scaled-job";

/**
 * Whether no plan can be better, by one of two plain arguments: nothing is wasted before the front, or a single
 * layout is only as long as one of its parts must be.
 */
export function isProvenOptimal(job: ScaledJob, { layouts, missing }: Draft): boolean {
  const { parts, shapes, stocks, tolerance } = job;
  if (stocks.length > 1 || missing.some(Boolean) || parts.some((part) => part.optionalQuantity > 0))
    return false;
  if ((job.onCoil && layouts.length > 1) || softViolations(job, layouts) > 0) return false;

  const { walls } = stocks[0];
  const used = job.frontOf(layouts[layouts.length - 1].copies) - walls.left;
  const area = layouts.reduce((sum, { copies }) => sum + job.areaOf(copies), 0);
  const leastLength = area / (walls.top - walls.bottom) - (layouts.length - 1) * (walls.right - walls.left);
  if (used <= leastLength + tolerance) return true;

  const mustBeAsLong = ({ rotations, radius, families }: ScaledPart): boolean =>
    2 * radius >= used &&
    rotations !== "any" &&
    families
      .flatMap((family) => job.choicesOf(family).map((shape) => shapes[shape]))
      .every(
        (box) =>
          box.right - box.left >= used - tolerance ||
          box.top - box.bottom > walls.top - walls.bottom + tolerance,
      );
  return layouts.length === 1 && parts.some(mustBeAsLong);
}
