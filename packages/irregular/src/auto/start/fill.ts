import type { Copy } from "@lamiera/kernel";
import { fillWithBoxes, type LayoutFiller } from "./construct";
import type { Demand, Take } from "./demand";
import { CornerPlacer } from "./corner-placer";
import { holeFillerOf } from "./holes";
import { latticesOf } from "./lattice";
import { OutlinePlacer } from "./outline-placer";
import type { ScaledPart, ScaledStock } from "../job/scaled-job";
import { START_TUNING } from "./tuning";
import type { SearchContext } from "../context";

/** Whether the clock has run out. A budget of iterations always allows a whole construction. */
export function isOutOfTime({ budget, until }: SearchContext): boolean {
  return Number.isFinite(budget.secondsLeft()) && budget.progress() >= until;
}

/**
 * Fills layouts with true shapes. The largest ready part advances the front, by single copies or, `withLattices`, by a
 * block. Its holes are filled at once, and then smaller parts fill the gaps behind it. Once time is up, boxes finish.
 */
export function fillWithShapes(context: SearchContext, withLattices: boolean): LayoutFiller {
  return (stock, demand, families, placed = []) => {
    const copies = new ShapeFilling(context, stock, demand, families, placed).fill(withLattices);
    const needsBoxes = isOutOfTime(context) || copies.length === 0;
    return needsBoxes ? fillWithBoxes(context.job)(stock, demand, families, copies) : copies;
  };
}

class ShapeFilling {
  private readonly placer: OutlinePlacer;
  /** The front and the number of copies when the gaps were last filled. */
  private filled: { to: number; copies: number };
  private readonly inTime = (): boolean => !isOutOfTime(this.context);

  constructor(
    private readonly context: SearchContext,
    private readonly stock: ScaledStock,
    private readonly demand: Demand,
    private readonly families: readonly number[],
    placed: readonly Copy[],
  ) {
    this.placer = new OutlinePlacer(context, stock, [...placed]);
    this.filled = { to: stock.walls.left, copies: 0 };
  }

  fill(withLattices: boolean): Copy[] {
    this.demand.offer((part, takeAlone) => {
      const take = this.withHolesFilled(takeAlone);
      if (withLattices && this.demand.missing[part.index] >= START_TUNING.latticeCopies)
        this.layBlock(part, take);
      this.placeSingly(part, take);
      // Samples can miss the one place that an offcut has for a large part.
      const isShutOut = this.placer.copies.length === 0 && this.stock.obstacles.length > 0;
      if (isShutOut && this.inTime() && take(() => this.placeExactly(part)) > 0) this.placeSingly(part, take);
    }, this.inTime);
    return this.placer.copies;
  }

  private layBlock(part: ScaledPart, take: Take): void {
    const { placer } = this;
    // Single copies in the gaps of a given layout would be in the way of a block around it.
    if (placer.copies.length > placer.given) this.fillBehind(part);
    take((count) => placer.placeBlock(latticesOf(this.context, this.families[part.index]), count));
    this.fillBehind(part);
  }

  private placeSingly(part: ScaledPart, take: Take): void {
    const { placer } = this;
    const placeBatch = (count: number): number =>
      placer.place(this.families[part.index], Math.min(count, START_TUNING.batch), this.isBehind());
    while (this.inTime() && take(placeBatch) > 0) {
      if (placer.copies.length - this.filled.copies > START_TUNING.pageCopies) this.fillBehind(part);
    }
  }

  private placeExactly(part: ScaledPart): number {
    const corners = new CornerPlacer(this.context.job, this.stock.walls, this.stock.obstacles);
    if (corners.place(this.families[part.index], 1) > 0) this.placer.add(corners.copies[0]);
    return corners.copies.length;
  }

  /** Fills the gaps up to the front, and puts the stretch from there on in play for the part. */
  private fillBehind(part: ScaledPart): void {
    const { placer } = this;
    if (placer.copies.length > this.filled.copies) this.fillGaps(this.filled.to, placer.front);
    this.filled = { to: placer.front, copies: placer.copies.length };
    placer.moveTo(placer.front - 2 * part.radius, this.stock.walls.right);
  }

  /** Offers the demand every gap between `from` and `to`, a page at a time. */
  private fillGaps(from: number, to: number): void {
    const { placer, demand, families } = this;
    const { pageCopies } = START_TUNING;
    const edges = placer.copies.map(({ x }) => x).filter((x) => x > from && x < to);
    edges.sort((a, b) => a - b);
    const ends = [...edges.filter((_, i) => i % pageCopies === pageCopies - 1), to];
    ends.forEach((end, page) => {
      const [largest] = demand.ready();
      if (!largest || !this.inTime()) return;
      placer.moveTo((ends[page - 1] ?? from) - 2 * largest.radius, end);
      const haste = this.isBehind();
      demand.offer(
        (part, take) =>
          this.withHolesFilled(take)((count) => placer.place(families[part.index], count, haste)),
        this.inTime,
      );
    });
  }

  /** A `take` that goes on to fill the holes of the copies that it placed. */
  private withHolesFilled(take: Take): Take {
    const { placer, demand } = this;
    const { job } = this.context;
    return (place) => {
      const placed = take(place);
      const holes = holeFillerOf(job);
      for (const host of placer.copies.slice(placer.copies.length - placed)) {
        if (!holes.isHost(job.partOf(host)) || !this.inTime()) break;
        const guests = holes.guestsOf(host, demand.available(), this.families);
        if (guests.length === 0) break;
        if (placer.hasRoomIn(host, guests) && demand.takeAll(guests))
          guests.forEach((guest) => placer.add(guest));
      }
      return placed;
    };
  }

  /** Whether the copies are being placed too slowly for all to be placed in time. */
  private isBehind(): boolean {
    const { budget, until } = this.context;
    const { headStart, inStep } = START_TUNING.pace;
    return (
      Number.isFinite(budget.secondsLeft()) &&
      budget.progress() / until > headStart + inStep * this.demand.progress()
    );
  }
}
