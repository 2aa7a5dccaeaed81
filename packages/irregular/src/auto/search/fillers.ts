/** Optional copies fill what the compulsory ones leave, and never add stock. */
import type { Copy } from "@lamiera/kernel";
import { Demand } from "../start/demand";
import { fillGaps } from "../start/fill";
import { isBetter, type Bin, type Nest } from "../problem/nest";
import { NestPlacer } from "../start/nest-placer";
import type { Problem } from "../problem/problem";
import { TUNING } from "../tuning";
import type { Workshop } from "../workshop";
import { separateZones, windowZone, withZones } from "./zones";

/** For each kind, the optional copies not yet placed. A kind that lacks compulsory copies gets none. */
export function fillersLeft(problem: Problem, { bins, missing }: Nest): number[] {
  const left = problem.kinds.map(({ part, index }) => (missing[index] > 0 ? 0 : part.optionalQuantity));
  for (const copy of bins.flatMap((bin) => bin.fillers ?? [])) left[problem.kindOf(copy).index]--;
  return left;
}

function limitOf(problem: Problem, bin: Bin): number {
  return problem.onCoil ? problem.frontOf(bin.copies) : bin.stock.walls.right;
}

/** Drops optional copies into the gaps as they are. */
export function withFillers(workshop: Workshop, nest: Nest): Nest {
  const { problem } = workshop;
  const demand = new Demand(problem, fillersLeft(problem, nest), { hardInOrder: false, softInOrder: false });
  const bins = nest.bins.map((bin) => {
    if (demand.ready().length === 0) return bin;
    const placer = new NestPlacer(workshop, bin.stock, [...bin.copies]);
    const limit = limitOf(problem, bin);
    // Each pass goes on where the one before had to stop, with the kernel full.
    for (
      let from = bin.stock.walls.left, before = -1;
      placer.copies.length > before && from < limit;
      from = placer.front
    ) {
      before = placer.copies.length;
      fillGaps(workshop, placer, demand, nest.families, [from, limit]);
    }
    return { ...bin, fillers: placer.copies.slice(bin.copies.length) };
  });
  return { ...nest, bins };
}

/** Tries to force one more optional copy into a random bin, by moving the others aside. */
export function forceFiller(workshop: Workshop, nest: Nest): Nest | undefined {
  const { problem, random } = workshop;
  const left = fillersLeft(problem, nest);
  const wanted = problem.kinds.filter(({ index }) => left[index] > 0).sort((a, b) => a.area - b.area);
  const kind = wanted[Math.floor(random.next() ** 2 * wanted.length)];
  const index = random.below(nest.bins.length);
  const bin = nest.bins[index];
  const added = { shape: nest.families[kind.index], x: 0, y: 0, homeless: true };

  const merged = { stock: bin.stock, copies: [...bin.copies, ...(bin.fillers ?? [])] };
  const zone = windowZone(problem, merged, 0, random.below(merged.copies.length), TUNING.windowCopies);
  const right = zone.after.length > 0 ? zone.right : limitOf(problem, bin);
  const draft = { ...zone, right, copies: [...zone.copies, added] };
  const outcome = separateZones(workshop, [draft], () => true, TUNING.quickEffort);
  if (outcome.overlap > 0) return undefined;

  const [{ copies }] = withZones({ ...nest, bins: [merged] }, outcome.zones).bins;
  const split = { stock: bin.stock, ...splitOff(problem, copies, [...(bin.fillers ?? []), added]) };
  if (problem.frontOf(split.fillers) > limitOf(problem, split) + 0.1 * problem.tolerance) return undefined;
  const result = { ...nest, bins: nest.bins.with(index, split) };
  return isBetter(problem, result, nest) ? result : undefined;
}

/**
 * Copies of a kind are alike, so any may be the optional ones: the rightmost on a sheet, where they do not count as
 * length used, and the leftmost on a coil, where they may not set the length.
 */
function splitOff(problem: Problem, all: readonly Copy[], like: Copy[]): { copies: Copy[]; fillers: Copy[] } {
  const wanted = problem.kinds.map(() => 0);
  for (const copy of like) wanted[problem.kindOf(copy).index]++;
  const sign = problem.onCoil ? 1 : -1;
  const result = { copies: [] as Copy[], fillers: [] as Copy[] };
  for (const copy of all.toSorted((a, b) => sign * (problem.rightOf(a) - problem.rightOf(b)))) {
    (wanted[problem.kindOf(copy).index]-- > 0 ? result.fillers : result.copies).push(copy);
  }
  return result;
}
