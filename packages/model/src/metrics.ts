import { signedArea } from "./geometry";
import type { Job, Part } from "./job";
import { partsById, placedBounds } from "./placed";
import type { Layout, Metrics, Placement, Solution } from "./plan";

const netAreas = new WeakMap<Part, number>();

/** The area that a copy counts for: its rectangle in punching, its outline less its holes in laser. */
export function partArea(part: Part): number {
  if ("width" in part) return part.width * part.height;
  let area = netAreas.get(part);
  if (area === undefined) {
    area = part.holes.reduce(
      (net, hole) => net - Math.abs(signedArea(hole)),
      Math.abs(signedArea(part.outline)),
    );
    netAreas.set(part, area);
  }
  return area;
}

/** Sums differ in their last digits with their order; equal plans must not. */
const tidy = (value: number): number => Number(value.toPrecision(13));

interface Tally {
  stockArea: number;
  placedArea: number;
  softViolations: number;
}

function tally(job: Job, layouts: readonly Layout[]): Tally {
  const parts = partsById(job);
  const copies = new Map<Part, number>();
  const levels = [...new Set(job.parts.flatMap((part) => part.softPrecedence ?? []))].sort((a, b) => b - a);
  const rankOf = new Map(levels.map((level, rank) => [level, rank]));
  // A Fenwick tree over the levels, highest first, of the copies on earlier layouts.
  const earlier = new Float64Array(levels.length + 1);
  let [stockArea, placedArea, softViolations] = [0, 0, 0];
  for (const layout of layouts) {
    stockArea += layout.width * layout.height;
    const ranks: number[] = [];
    for (const placement of layout.placements) {
      const part = parts.get(placement.part);
      if (!part) continue;
      copies.set(part, (copies.get(part) ?? 0) + 1);
      const rank = placement.optional ? undefined : rankOf.get(part.softPrecedence ?? NaN);
      if (rank !== undefined) ranks.push(rank);
    }
    for (const rank of ranks) for (let i = rank; i > 0; i -= i & -i) softViolations += earlier[i];
    for (const rank of ranks) for (let i = rank + 1; i < earlier.length; i += i & -i) earlier[i]++;
  }
  for (const part of job.parts) placedArea += (copies.get(part) ?? 0) * partArea(part);
  return { stockArea: tidy(stockArea), placedArea: tidy(placedArea), softViolations };
}

export function measure(
  job: Job,
  layouts: readonly Layout[],
): Pick<Metrics, "waste" | "utilization" | "softViolations"> {
  const { stockArea, placedArea, softViolations } = tally(job, layouts);
  const digits = Math.max(0, 12 - Math.ceil(Math.log10(stockArea + 1)));
  return {
    waste: Math.max(0, Number((stockArea - placedArea).toFixed(digits))),
    utilization: stockArea > 0 ? placedArea / stockArea : 0,
    softViolations,
  };
}

/** How far right and up the given copies reach. */
export function usedExtent(job: Job, placements: readonly Placement[]): { width: number; height: number } {
  const parts = partsById(job);
  let [width, height] = [0, 0];
  for (const placement of placements) {
    const part = parts.get(placement.part);
    if (!part) continue;
    const box = placedBounds(part, placement);
    width = Math.max(width, box.x + box.width);
    height = Math.max(height, box.y + box.height);
  }
  return { width, height };
}

/**
 * The job's objectives in their order, each to be made least. Both processes first leave out as little as they can.
 * Punching: waste, soft violations, then the largest free strip on the last sheet. Laser: stock area, soft
 * violations, the length that compulsory copies use of the last layout, then the area of optional copies.
 */
export function scoreOf(job: Job, { layouts, unplaced }: Pick<Solution, "layouts" | "unplaced">): number[] {
  const parts = partsById(job);
  let missing = 0;
  for (const { part: id, quantity } of unplaced) {
    const part = parts.get(id);
    if (part) missing += quantity * partArea(part);
  }
  const last = layouts.at(-1) ?? { width: 0, height: 0, placements: [] };
  if (job.process === "punching") {
    const { waste, softViolations } = measure(job, layouts);
    const used = usedExtent(job, last.placements);
    const remnant = Math.max(
      (last.width - used.width) * last.height,
      (last.height - used.height) * last.width,
    );
    return [tidy(missing), waste, softViolations, -tidy(remnant)];
  }
  const { stockArea, placedArea, softViolations } = tally(job, layouts);
  const compulsory = last.placements.filter((placement) => !placement.optional);
  return [tidy(missing), stockArea, softViolations, tidy(usedExtent(job, compulsory).width), -placedArea];
}

/** Negative when `a` is the better score. */
export function compareScores(a: readonly number[], b: readonly number[]): number {
  const first = a.findIndex((value, i) => value !== b[i]);
  return first < 0 ? 0 : a[first] - b[first];
}
