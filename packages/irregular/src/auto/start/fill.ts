import { fillWithBoxes, type LayoutFiller } from "./construct";
import type { Demand, Take } from "./demand";
import { CornerPlacer } from "./corner-placer";
import { holeFillerOf } from "./holes";
import { latticesOf } from "./lattice";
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

/** A `take` that goes on to fill the holes of the copies that it placed. */
function withHolesFilled(
  context: SearchContext,
  placer: OutlinePlacer,
  demand: Demand,
  families: readonly number[],
  take: Take,
): Take {
  return (place) => {
    const placed = take(place);
    const holes = holeFillerOf(context.job);
    for (const host of placer.copies.slice(placer.copies.length - placed)) {
      if (!holes.isHost(context.job.partOf(host)) || isOutOfTime(context)) break;
      const guests = holes.guestsOf(host, demand.available(), families);
      if (guests.length === 0) break;
      if (placer.hasRoomIn(host, guests) && demand.takeAll(guests))
        guests.forEach((guest) => placer.add(guest));
    }
    return placed;
  };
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
    demand.offer(
      (part, take) =>
        withHolesFilled(
          context,
          placer,
          demand,
          families,
          take,
        )((count) => placer.place(families[part.index], count, haste)),
      inTime,
    );
  });
}

/**
 * Fills layouts with true shapes. The largest ready part advances the front, by single copies or, `withLattices`, by a
 * block; then smaller parts fill the gaps behind it. Once time is up, boxes finish the job.
 */
export function fillWithShapes(context: SearchContext, withLattices: boolean): LayoutFiller {
  const { job } = context;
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
    const placeExactly = (family: number): number => {
      const corners = new CornerPlacer(job, stock.walls, stock.obstacles);
      if (corners.place(family, 1) > 0) placer.add(corners.copies[0]);
      return corners.copies.length;
    };
    const advance = (part: ScaledPart, takeAlone: Take): void => {
      const take = withHolesFilled(context, placer, demand, families, takeAlone);
      const family = families[part.index];
      if (withLattices && demand.missing[part.index] >= TUNING.latticeCopies) {
        // Single copies in the gaps of a given layout would be in the way of a block around it.
        if (placer.copies.length > placed.length || placed.length === 0) fillBehind(part);
        take((count) => placer.placeBlock(latticesOf(context, family), count));
        fillBehind(part);
      }
      const placeBatch = (count: number): number =>
        placer.place(family, Math.min(count, TUNING.batch), isBehind(context, demand));
      while (inTime() && take(placeBatch) > 0) {
        if (placer.copies.length - filledCopies > TUNING.pageCopies) fillBehind(part);
      }
      // Samples can miss the one place that an offcut has for a large part.
      if (
        placer.copies.length === 0 &&
        stock.obstacles.length > 0 &&
        inTime() &&
        take(() => placeExactly(family))
      )
        while (inTime() && take(placeBatch) > 0);
    };
    demand.offer(advance, inTime);
    const needsBoxes = !inTime() || placer.copies.length === 0;
    return needsBoxes ? fillWithBoxes(job)(stock, demand, families, placer.copies) : placer.copies;
  };
}
