import { SEPARATOR_LIMITS, type Copy } from "@lamiera/kernel";
import { layBlock } from "./block";
import type { Placer } from "./box-placer";
import { contactsOf } from "./contacts";
import type { Lattice } from "./lattice";
import { liesOver } from "./holes";
import type { ScaledStock } from "../job/scaled-job";
import type { SearchContext } from "../context";
import { START_TUNING } from "./tuning";

/** Places true shapes, each as far left as it is found to go. Only the stretch from `open` rightwards is in play. */
export class OutlinePlacer implements Placer {
  /** No copy is placed beyond this. */
  limit: number;
  front: number;
  /** How many copies it began with. */
  readonly given: number;
  /** The copies that the separator holds. */
  held = 0;
  private open: number;

  constructor(
    private readonly context: SearchContext,
    private readonly stock: ScaledStock,
    readonly copies: Copy[] = [],
  ) {
    this.given = copies.length;
    this.limit = stock.walls.right;
    this.front = context.job.frontOf(copies);
    this.open = stock.walls.left;
    this.moveTo(this.open, this.limit);
  }

  /** Puts the stretch between `open` and `limit` in play. */
  moveTo(open: number, limit: number): void {
    const { job, separator } = this.context;
    this.open = Math.max(open, this.stock.walls.left);
    this.limit = limit;
    const near = this.copies.filter((copy) => {
      const { radius } = job.partOf(copy);
      return copy.x + radius + job.spacing > this.open && copy.x - radius - job.spacing < limit;
    });
    this.held = near.length;
    if (!this.isFull()) separator.begin([...this.stock.obstacles, ...near]);
  }

  /** In `haste`, a copy gives up after one round of samples in vain. */
  place(family: number, count: number, haste = false): number {
    const { job, separator } = this.context;
    const { radius } = job.partOf({ shape: family });
    const obstaclesEnd = job.frontOf(this.stock.obstacles);
    for (let placed = 0; placed < count; placed++) {
      // Samples are not wasted on empty stock far beyond the front.
      const right = Math.min(
        this.limit,
        Math.max(this.front, obstaclesEnd) + START_TUNING.radiiAhead * radius,
      );
      const walls = { ...this.stock.walls, left: this.open, right };
      const tries = haste
        ? 1
        : Math.min(
            START_TUNING.tries.least + Math.floor(this.held / START_TUNING.tries.copiesForOne),
            START_TUNING.tries.most,
          );
      const front = this.copies.length > 0 ? this.front + job.spacing / 2 : -Infinity;
      const copy = this.isFull() ? undefined : separator.findPose(family, walls, front, tries);
      if (!copy) return placed;
      this.add(copy);
    }
    return count;
  }

  /** Adds a copy whose place was found elsewhere. */
  add(copy: Copy): void {
    if (!this.isFull()) this.context.separator.add(copy);
    this.held++;
    this.keep(copy);
  }

  /** Whether the copies that would fill the holes of `host` are clear of whatever lies in them already. */
  hasRoomIn(host: Copy, guests: readonly Copy[]): boolean {
    const { job } = this.context;
    const isWithin = (copy: Copy): boolean => copy !== host && liesOver(job, copy, host);
    return [this.stock.obstacles, this.copies].every((others) =>
      others.every(
        (other) => !isWithin(other) || guests.every((guest) => contactsOf(job).areApart(other, guest)),
      ),
    );
  }

  /** Lays a block at the front. Call `moveTo` before placing anything more. */
  placeBlock(lattices: Lattice[], count: number): number {
    if (this.isFull()) return 0;
    const { job, separator } = this.context;
    const start = this.copies.length > 0 ? this.front + job.spacing : this.open;
    separator.useFineDetail(true);
    const block = layBlock(this.context, {
      lattices,
      walls: { ...this.stock.walls, left: this.open },
      start,
      count,
      hasObstacles: this.stock.obstacles.length > 0,
      maySurround: this.open === this.stock.walls.left && this.copies.length === this.given,
    });
    separator.useFineDetail(false);
    block.forEach((copy) => this.keep(copy));
    return block.length;
  }

  private keep(copy: Copy): void {
    this.copies.push(copy);
    this.front = Math.max(this.front, this.context.job.rightOf(copy));
  }

  private isFull(): boolean {
    return this.held + this.stock.obstacles.length >= SEPARATOR_LIMITS.copies - 4;
  }
}
