import { SEPARATOR_LIMITS, type Copy } from "@lamiera/kernel";
import { layBlock } from "./block";
import type { Placer } from "./box-placer";
import type { Lattice } from "./lattice";
import type { Stock } from "../problem/problem";
import type { Workshop } from "../workshop";

/** Rounds of samples in vain before a copy gives up: one for this many copies in reach, within bounds. */
const TRIES = { copiesForOne: 6, least: 4, most: 24 };

/** Places true shapes, each as far left as it is found to go. Only the stretch from `open` rightwards is in play. */
export class NestPlacer implements Placer {
  /** No copy is placed beyond this. */
  limit: number;
  front: number;
  /** The copies that the separator holds. */
  held = 0;
  private open: number;

  constructor(
    private readonly workshop: Workshop,
    private readonly stock: Stock,
    readonly copies: Copy[] = [],
  ) {
    this.limit = stock.walls.right;
    this.front = workshop.problem.frontOf(copies);
    this.open = stock.walls.left;
    this.moveTo(this.open, this.limit);
  }

  /** Puts the stretch between `open` and `limit` in play. */
  moveTo(open: number, limit: number): void {
    const { problem, separator } = this.workshop;
    this.open = Math.max(open, this.stock.walls.left);
    this.limit = limit;
    const near = this.copies.filter((copy) => {
      const { radius } = problem.kindOf(copy);
      return copy.x + radius + problem.spacing > this.open && copy.x - radius - problem.spacing < limit;
    });
    this.held = near.length;
    if (!this.isFull()) separator.begin([...this.stock.defects, ...near]);
  }

  /** In `haste`, a copy gives up after one round of samples in vain. */
  place(family: number, count: number, haste = false): number {
    const { problem, separator } = this.workshop;
    const { radius } = problem.kindOf({ shape: family });
    const defectsEnd = problem.frontOf(this.stock.defects);
    for (let placed = 0; placed < count; placed++) {
      // Samples are not wasted on empty stock far beyond the front.
      const right = Math.min(this.limit, Math.max(this.front, defectsEnd) + 3 * radius);
      const walls = { ...this.stock.walls, left: this.open, right };
      const tries = haste
        ? 1
        : Math.min(TRIES.least + Math.floor(this.held / TRIES.copiesForOne), TRIES.most);
      const front = this.copies.length > 0 ? this.front + problem.spacing / 2 : -Infinity;
      const copy = this.isFull() ? undefined : separator.findSpot(family, walls, front, tries);
      if (!copy) return placed;
      separator.add(copy);
      this.held++;
      this.keep(copy);
    }
    return count;
  }

  /** Lays a block at the front. Call `moveTo` before placing anything more. */
  placeBlock(lattices: Lattice[], count: number): number {
    if (this.isFull()) return 0;
    const { problem, separator } = this.workshop;
    const start = this.copies.length > 0 ? this.front + problem.spacing : this.open;
    separator.useFineDetail(true);
    const block = layBlock(this.workshop, lattices, { ...this.stock.walls, left: this.open }, start, count);
    separator.useFineDetail(false);
    block.forEach((copy) => this.keep(copy));
    return block.length;
  }

  private keep(copy: Copy): void {
    this.copies.push(copy);
    this.front = Math.max(this.front, this.workshop.problem.rightOf(copy));
  }

  private isFull(): boolean {
    return this.held + this.stock.defects.length >= SEPARATOR_LIMITS.items - 4;
  }
}
