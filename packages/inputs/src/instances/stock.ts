import { boundsOf, netArea, signedArea } from "@lamiera/geometry";
import type { JobInput, Rect, Ring, Shape, SheetInput } from "@lamiera/model";
import { defined } from "../job/portion";

/** A job, and what there is to say of how it was read. */
export interface Instance {
  input: JobInput;
  notes?: string[];
}

/** The upright rectangle that `ring` is, if it is one. */
export function rectangleOf(ring: Ring): Rect | undefined {
  const box = boundsOf(ring);
  return Math.abs(signedArea(ring)) >= box.width * box.height * (1 - 1e-9) ? box : undefined;
}

/** A bin of any shape. Each of its `zones` becomes a defect as large as its bounds and the `clearance` round them. */
export function binOf({ outline, holes }: Shape, zones: { outline: Ring; clearance: number }[]): SheetInput {
  const box = boundsOf(outline);
  const isPlain = holes.length === 0 && rectangleOf(outline) !== undefined;
  const origin = isPlain ? box : { x: 0, y: 0 };
  const defects = zones.map(({ outline: zone, clearance }) => {
    const { x, y, width, height } = boundsOf(zone);
    return {
      x: x - origin.x - clearance,
      y: y - origin.y - clearance,
      width: width + 2 * clearance,
      height: height + 2 * clearance,
    };
  });
  return { width: box.width, height: box.height, ...(!isPlain && { outline, holes }), defects };
}

function areaOf({ width, height, outline, holes = [] }: SheetInput): number {
  return outline ? netArea({ outline, holes }) : width * height;
}

/** A bin without a cost costs its area. Where every cost is `rate` times the area, there are no prices. */
export function pricedUnlessByArea(bins: SheetInput[], rate: 1 | "any" = 1): SheetInput[] {
  const rates = bins.map((bin) => (bin.price ?? areaOf(bin)) / areaOf(bin));
  const usual = rate === 1 ? 1 : rates[0];
  const isByArea = rates.every((own) => Math.abs(own - usual) <= 1e-9 * usual);
  return bins.map((bin) => defined({ ...bin, price: isByArea ? undefined : (bin.price ?? areaOf(bin)) }));
}
