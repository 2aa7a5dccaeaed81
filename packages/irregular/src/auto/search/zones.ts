/** A separation works on zones: stretches of bins, whose copies may move within and between them. */
import { SEPARATOR_LIMITS, type Copy, type Item } from "@lamiera/kernel";
import type { Bin, Nest } from "../problem/nest";
import type { Problem, Stock } from "../problem/problem";
import type { Workshop } from "../workshop";

export interface Zone {
  /** The bin's place in the nest. */
  readonly bin: number;
  readonly stock: Stock;
  readonly left: number;
  readonly right: number;
  readonly copies: readonly Loose[];
  /** The bin's other copies, on either side. Those after it have x measured from `right`, and move with it. */
  readonly before: readonly Copy[];
  readonly after: readonly Copy[];
}

/** A copy in a zone. A `homeless` one is first given a place; an `evicted` one, a place in another zone. */
export interface Loose extends Copy {
  readonly homeless?: boolean;
  readonly evicted?: boolean;
}

/** Whether a copy may move into a bin. */
export type Admission = (copy: Copy, bin: number) => boolean;

export interface Effort {
  patience: number;
  strikes: number;
}

export interface Outcome {
  zones: Zone[];
  /** 0 if the zones are valid. */
  overlap: number;
}

export function wholeZone({ stock, copies }: Bin, bin: number): Zone {
  return { bin, stock, left: stock.walls.left, right: stock.walls.right, copies, before: [], after: [] };
}

/** The `count` copies whose centres come next from the left after the first `skip`, or all if there are few. */
export function windowZone(problem: Problem, bin: Bin, index: number, skip: number, count: number): Zone {
  const whole = wholeZone(bin, index);
  if (bin.copies.length <= count) return whole;
  const sorted = bin.copies.toSorted((a, b) => a.x - b.x);
  const first = Math.max(0, Math.min(skip, sorted.length - count));
  const [before, copies, rest] = [
    sorted.slice(0, first),
    sorted.slice(first, first + count),
    sorted.slice(first + count),
  ];
  const left = before.length > 0 ? Math.min(...copies.map((copy) => problem.leftOf(copy))) : whole.left;
  const right = rest.length > 0 ? problem.frontOf(copies) : whole.right;
  return { ...whole, left, right, copies, before, after: shifted(rest, -right) };
}

/** The zone with its wall at its copies' front, so that it cannot grow. Bystanders beyond it hold the wall instead. */
export function heldToFront(problem: Problem, zone: Zone): Zone {
  return zone.after.length > 0 ? zone : { ...zone, right: problem.frontOf(zone.copies) };
}

export function shifted<C extends Copy>(copies: readonly C[], dx: number): C[] {
  return copies.map((copy) => ({ ...copy, x: copy.x + dx }));
}

/** The nest with the zones' bins as they now are. Bins left empty are dropped. */
export function withZones(nest: Nest, zones: readonly Zone[]): Nest {
  const bins = [...nest.bins];
  for (const { bin, stock, before, copies, after, right } of zones) {
    bins[bin] = { stock, copies: [...before, ...copies, ...shifted(after, right)] };
  }
  return { ...nest, bins: bins.filter(({ copies }) => copies.length > 0) };
}

export function separateZones(workshop: Workshop, zones: Zone[], admits: Admission, effort: Effort): Outcome {
  const { problem, separator } = workshop;
  const fixedIn = zones.map((zone) => fixedCopies(problem, zone));
  const offsets = offsetsOf(problem, zones, fixedIn);
  const regions = zones.map(({ stock, left, right }, i) => ({
    ...stock.walls,
    left: left + offsets[i],
    right: right + offsets[i],
  }));
  const items = zones.flatMap((zone, region) =>
    zone.copies.map((copy): Item => {
      const mayEnter = (to: Zone): boolean =>
        to === zone && !copy.homeless ? !copy.evicted : admits(copy, to.bin);
      const allowed = zones.reduce((mask, to, bit) => (mayEnter(to) ? mask | (1 << bit) : mask), 0);
      return {
        shape: copy.shape,
        x: copy.x + offsets[region],
        y: copy.y,
        region: copy.homeless ? -1 : region,
        allowed,
      };
    }),
  );
  const fixed = fixedIn.flatMap((copies, i) => shifted(copies, offsets[i]));
  if (items.length > SEPARATOR_LIMITS.movable || items.length + fixed.length >= SEPARATOR_LIMITS.items) {
    return { zones, overlap: Infinity };
  }

  const result = separator.separate(regions, items, fixed, effort);
  if (result.overlap === Infinity) return { zones, overlap: Infinity };
  const copiesIn = (region: number): Copy[] =>
    result.items
      .filter((item) => item.region === region)
      .map(({ shape, x, y }) => ({ shape, x: x - offsets[region], y }));
  return {
    zones: zones.map((zone, region) => ({ ...zone, copies: copiesIn(region) })),
    overlap: result.overlap,
  };
}

/** The defects and bystanders that a copy inside the zone could touch. */
function fixedCopies(problem: Problem, { stock, left, right, before, after }: Zone): Copy[] {
  const reach = problem.spacing + problem.tolerance;
  const near = (copy: Copy): boolean =>
    problem.rightOf(copy) > left - reach && problem.leftOf(copy) < right + reach;
  return [...stock.defects, ...before, ...shifted(after, right)].filter(near);
}

/** Sets the zones side by side in one plane, so far apart that nothing reaches from one into the next. */
function offsetsOf(problem: Problem, zones: Zone[], fixedIn: Copy[][]): number[] {
  const gap =
    2 * Math.max(...zones.flatMap(({ copies }) => copies.map((copy) => problem.kindOf(copy).radius)), 0);
  let end = 0;
  return zones.map(({ left, right }, i) => {
    const offset = end - fixedIn[i].reduce((least, copy) => Math.min(least, problem.leftOf(copy)), left);
    end = offset + Math.max(left, right, problem.frontOf(fixedIn[i])) + gap;
    return offset;
  });
}
