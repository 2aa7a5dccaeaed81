import type { Bounds, Copy, Orientation } from "@lamiera/kernel";
import { fitsWalls, type ScaledJob, type ScaledStock } from "../job/scaled-job";
import { TUNING } from "../tuning";

/** Fills one layout, a part at a time. */
export interface Placer {
  readonly copies: Copy[];
  /** Places up to `count` copies of the family that starts at `family`, and says how many. */
  place(family: number, count: number): number;
}

/** Stacks bounding boxes in columns from left to right. It needs no geometry, so a first plan exists at once. */
export class BoxPlacer implements Placer {
  private readonly slack: number;
  /** The open column: its sides, and the height at which its next box goes. */
  private column: { left: number; right: number; level: number };

  constructor(
    private readonly job: ScaledJob,
    private readonly stock: ScaledStock,
    readonly copies: Copy[] = [],
  ) {
    const left = copies.length > 0 ? job.frontOf(copies) + job.spacing : stock.walls.left;
    this.column = { left, right: left - job.spacing, level: stock.walls.bottom };
    this.slack = TUNING.slack.boxes * job.tolerance;
  }

  place(family: number, count: number): number {
    const { shapes } = this.job;
    const fitting = this.job.choicesOf(family).filter((shape) => fitsWalls(shapes[shape], this.stock.walls));
    fitting.sort((a, b) => this.lengthFor(shapes[a], count) - this.lengthFor(shapes[b], count));
    let placed = 0;
    while (placed < count && fitting.some((shape) => this.placeOne(shape))) placed++;
    return placed;
  }

  /** The length that `count` boxes would take, with a slight preference for full columns. */
  private lengthFor(box: Orientation, count: number): number {
    const { walls } = this.stock;
    const { spacing } = this.job;
    const inColumn = Math.floor(
      (walls.top - walls.bottom + spacing + this.slack) / (box.top - box.bottom + spacing),
    );
    const columns = count / Math.max(1, inColumn);
    return (Math.ceil(columns) + columns / 100) * (box.right - box.left + spacing);
  }

  private placeOne(shape: number): boolean {
    const { walls } = this.stock;
    const { spacing, shapes } = this.job;
    const box = shapes[shape];
    const [width, height] = [box.right - box.left, box.top - box.bottom];
    let { left, right, level } = this.column;
    while (left + width <= walls.right + this.slack) {
      const beside = this.stock.blocked.filter(
        (d) => d.left < left + width - this.slack && d.right > left + this.slack,
      );
      level = this.clearLevel(beside, level, height);
      if (level + height <= walls.top + this.slack) {
        this.copies.push({ shape, x: left - box.left, y: level - box.bottom });
        this.column = { left, right: Math.max(right, left + width), level: level + height + spacing };
        return true;
      }
      // A column that is still empty moves on past the first obstacle in its way.
      const isEmpty = right < left - spacing + this.slack;
      left = isEmpty ? beside.reduce((least, box) => Math.min(least, box.right), Infinity) : right + spacing;
      [right, level] = [left - spacing, walls.bottom];
    }
    return false;
  }

  private clearLevel(blocked: Bounds[], from: number, height: number): number {
    let level = from;
    for (const { bottom, top } of blocked.toSorted((a, b) => a.bottom - b.bottom)) {
      if (bottom < level + height - this.slack && top > level + this.slack) level = top;
    }
    return level;
  }
}
