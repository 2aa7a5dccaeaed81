import { fillWithBoxes, type LayoutFiller } from "./construct";
import type { Demand, Take } from "./demand";
import { latticesFor, type Lattice } from "./lattice";
import { OutlinePlacer } from "./outline-placer";
import type { ScaledPart } from "../job/scaled-job";
import { TUNING } from "../tuning";
import type { SearchContext } from "../context";

/** Whether the clock has run out. A budget of iterations always allows a whole construction. */
export function isOutOfTime({ budget, until }: SearchContext): boolean {
  return Number.isFinite(budget.secondsLeft()) && budget.progress() >= until;
}

/** Whether the copies are being placed too slowly for all to be placed in time. */
function isBehind({ budget, until }: SearchContext, demand: Demand): boolean {
  return (
    Number.isFinite(budget.secondsLeft()) &&
    budget.progress() / until > TUNING.pace.headStart + TUNING.pace.inStep * demand.progress()
  );
}

/** Offers the demand every gap between `from` and `to`, a page at a time. */
export function fillGaps(
  context: SearchContext,
  placer: OutlinePlacer,
  demand: Demand,
  families: readonly number[],
  [from, to]: [number, number],
): void {
  const inTime = (): boolean => !isOutOfTime(context);
  const edges = placer.copies.map(({ x }) => x).filter((x) => x > from && x < to);
  edges.sort((a, b) => a - b);
  const ends = [...edges.filter((_, i) => i % TUNING.pageCopies === TUNING.pageCopies - 1), to];
  ends.forEach((end, page) => {
    const [largest] = demand.ready();
    if (!largest || !inTime()) return;
    placer.moveTo((ends[page - 1] ?? from) - 2 * largest.radius, end);
    const haste = isBehind(context, demand);
    demand.offer((part, take) => take((count) => placer.place(families[part.index], count, haste)), inTime);
  });
}

/**
 * Fills layouts with true shapes. The largest ready part advances the front, by single copies or, `withLattices`, by a
 * block; then smaller parts fill the gaps behind it. Once time is up, boxes finish the job.
 */
export function fillWithShapes(context: SearchContext, withLattices: boolean): LayoutFiller {
  const { job, separator } = context;
  const known = new Map<number, Lattice[]>();
  const latticesOf = (family: number): Lattice[] => {
    separator.useFineDetail(true);
    if (!known.has(family)) known.set(family, latticesFor(context, family));
    separator.useFineDetail(false);
    return known.get(family) as Lattice[];
  };

  return (stock, demand, families, placed = []) => {
    const placer = new OutlinePlacer(context, stock, [...placed]);
    const inTime = (): boolean => !isOutOfTime(context);
    let filledTo = stock.walls.left;
    let filledCopies = 0;
    const fillBehind = (part: ScaledPart): void => {
      if (placer.copies.length > filledCopies)
        fillGaps(context, placer, demand, families, [filledTo, placer.front]);
      [filledTo, filledCopies] = [placer.front, placer.copies.length];
      placer.moveTo(filledTo - 2 * part.radius, stock.walls.right);
    };
    const advance = (part: ScaledPart, take: Take): void => {
      const family = families[part.index];
      if (withLattices && demand.missing[part.index] >= TUNING.latticeCopies) {
        fillBehind(part);
        take((count) => placer.placeBlock(latticesOf(family), count));
        fillBehind(part);
      }
      const placeBatch = (count: number): number =>
        placer.place(family, Math.min(count, TUNING.batch), isBehind(context, demand));
      while (inTime() && take(placeBatch) > 0) {
        if (placer.copies.length - filledCopies > TUNING.pageCopies) fillBehind(part);
      }
    };
    demand.offer(advance, inTime);
    const needsBoxes = !inTime() || placer.copies.length === 0;
    return needsBoxes ? fillWithBoxes(job)(stock, demand, families, placer.copies) : placer.copies;
  };
}
