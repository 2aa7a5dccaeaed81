import { boundsOf, netArea, signedArea } from "@lamiera/geometry";
import type { Rect, Ring, SheetInput } from "@lamiera/model";
import { defined } from "../job/portion";

/** The upright rectangle that `ring` is, if it is one. */
export function rectangleOf(ring: Ring): Rect | undefined {
  const box = boundsOf(ring);
  return Math.abs(signedArea(ring)) >= box.width * box.height * (1 - 1e-9) ? box : undefined;
}

/** Whether least cost is least area, which is what plans are ranked by. */
export function costsFollowArea(sheets: { width: number; height: number; cost?: number }[]): boolean {
  const rates = sheets.map(({ width, height, cost }) => (cost === undefined ? 1 : cost / (width * height)));
  return rates.every((rate) => Math.abs(rate - rates[0]) <= 1e-6 * Math.abs(rates[0]));
}

export const UNEVEN_COSTS = {
  cause: "the bins' costs are not in proportion to their areas, and Lamiera minimises area",
  remedy: "Remove the costs",
};

function areaOf({ width, height, outline, holes = [] }: SheetInput): number {
  return outline ? netArea({ outline, holes }) : width * height;
}

/** A bin without a cost costs its area. Where all do, there are no prices. */
export function pricedUnlessByArea(bins: SheetInput[]): SheetInput[] {
  const priced = bins.map((bin) => ({ ...bin, price: bin.price ?? areaOf(bin) }));
  if (priced.some((bin) => Math.abs(bin.price - areaOf(bin)) > 1e-9 * bin.price)) return priced;
  return bins.map((bin) => defined({ ...bin, price: undefined }));
}
