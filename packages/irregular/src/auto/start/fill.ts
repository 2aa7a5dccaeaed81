import { fillWithBoxes, type BinFiller } from "./construct";
import type { Demand } from "./demand";
import { latticesFor, type Lattice } from "./lattice";
import { NestPlacer } from "./nest-placer";
import type { Kind } from "../problem/problem";
import { TUNING } from "../tuning";
import type { Workshop } from "../workshop";

/** Copies placed between two looks at the clock and at the page. */
const BATCH = 16;

/** A construction is on time while it has used less than the first share of the time, and the second in step. */
const HEAD_START = 0.15;
const PACE = 0.6;

/** Whether the clock has run out. A budget of iterations always allows a whole construction. */
export function isOutOfTime({ budget, until }: Workshop): boolean {
  return Number.isFinite(budget.secondsLeft()) && budget.progress() >= until;
}

/** Whether the copies are being placed too slowly for all to be placed in time. */
function isBehind({ budget, until }: Workshop, demand: Demand): boolean {
  return (
    Number.isFinite(budget.secondsLeft()) && budget.progress() / until > HEAD_START + PACE * demand.progress()
  );
}

/** Offers the demand every gap between `from` and `to`, a page at a time. */
export function fillGaps(
  workshop: Workshop,
  placer: NestPlacer,
  demand: Demand,
  families: readonly number[],
  [from, to]: [number, number],
): void {
  const inTime = (): boolean => !isOutOfTime(workshop);
  const edges = placer.copies.map(({ x }) => x).filter((x) => x > from && x < to);
  edges.sort((a, b) => a - b);
  const ends = [...edges.filter((_, i) => i % TUNING.pageCopies === TUNING.pageCopies - 1), to];
  ends.forEach((end, page) => {
    const [largest] = demand.ready();
    if (!largest || !inTime()) return;
    placer.moveTo((ends[page - 1] ?? from) - 2 * largest.radius, end);
    const haste = isBehind(workshop, demand);
    demand.offer((kind, count) => placer.place(families[kind.index], count, haste), inTime);
  });
}

/**
 * Fills bins with true shapes. The largest ready part advances the front, by single copies or, `withLattices`, by a
 * block; then smaller parts fill the gaps behind it. Once time is up, boxes finish the job.
 */
export function fillWithShapes(workshop: Workshop, withLattices: boolean): BinFiller {
  const { problem, separator } = workshop;
  const known = new Map<number, Lattice[]>();
  const latticesOf = (family: number): Lattice[] => {
    separator.useFineDetail(true);
    if (!known.has(family)) known.set(family, latticesFor(workshop, family));
    separator.useFineDetail(false);
    return known.get(family) as Lattice[];
  };

  return (stock, demand, families) => {
    const placer = new NestPlacer(workshop, stock);
    const inTime = (): boolean => !isOutOfTime(workshop);
    let filledTo = stock.walls.left;
    let filledCopies = 0;
    const fillBehind = (kind: Kind): void => {
      if (placer.copies.length > filledCopies)
        fillGaps(workshop, placer, demand, families, [filledTo, placer.front]);
      [filledTo, filledCopies] = [placer.front, placer.copies.length];
      placer.moveTo(filledTo - 2 * kind.radius, stock.walls.right);
    };
    const take = (kind: Kind, placed: number): number => {
      demand.left[kind.index] -= placed;
      return placed;
    };
    const advance = (kind: Kind): number => {
      const family = families[kind.index];
      const left = (): number => demand.left[kind.index];
      if (withLattices && left() >= TUNING.latticeCopies) {
        fillBehind(kind);
        if (left() > 0) take(kind, placer.placeBlock(latticesOf(family), left()));
        fillBehind(kind);
      }
      while (
        left() > 0 &&
        inTime() &&
        take(kind, placer.place(family, Math.min(left(), BATCH), isBehind(workshop, demand))) > 0
      ) {
        if (placer.copies.length - filledCopies > TUNING.pageCopies) fillBehind(kind);
      }
      // The demand has been told already, copy by copy, since filling behind draws on it too.
      return 0;
    };
    demand.offer(advance, inTime);
    const needsBoxes = !inTime() || placer.copies.length === 0;
    return needsBoxes ? fillWithBoxes(problem, placer.copies)(stock, demand, families) : placer.copies;
  };
}
