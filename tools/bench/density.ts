import { measure, sumOf, usedExtent, type Job, type Layout } from "@lamiera/model";

/** The parts' area in percent of the stock. Of the last layout, only the length that is used counts. */
export function usedDensity(job: Job, layouts: readonly Layout[]): number {
  const last = layouts.at(-1);
  if (!last) return 0;
  const stock = sumOf(layouts, ({ width, height }) => width * height);
  const unused = (last.width - usedExtent(job, last.placements).width) * last.height;
  return (100 * measure(job, layouts).utilization * stock) / (stock - unused);
}

export const meanOf = (values: readonly number[]): number => sumOf(values, (value) => value) / values.length;

/** A table's cell for the densities of several seeds: their mean, and their range. */
export function spreadOf(densities: readonly number[]): string {
  const [least, most] = [Math.min(...densities), Math.max(...densities)].map((value) => value.toFixed(2));
  return meanOf(densities).toFixed(2) + (densities.length > 1 ? ` (${least} to ${most})` : "");
}
