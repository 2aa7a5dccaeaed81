import { TUNING } from "../tuning";
import { clearOfAll } from "./rules";
import type { Footprint, GridStock, PlacedCopy } from "./types";

const CELLS = TUNING.gridCells;

/** The copies of a crowded sheet by the cells that they come near, so that a new one is checked against few. */
export class CopyIndex {
  private readonly cells = Array.from({ length: CELLS * CELLS }, (): PlacedCopy[] => []);
  private listed = 0;

  /** No two copies need a gap wider than `reach`. */
  constructor(
    private readonly stock: GridStock,
    private readonly reach: number,
  ) {}

  /** `copies` may only have grown since the last call. */
  isClear(footprint: Footprint, x: number, y: number, copies: readonly PlacedCopy[]): boolean {
    for (; this.listed < copies.length; this.listed++) {
      const copy = copies[this.listed];
      for (const cell of this.cellsAt(copy.footprint, copy.x, copy.y, this.reach)) cell.push(copy);
    }
    return this.cellsAt(footprint, x, y, 0).every((cell) =>
      clearOfAll(footprint, x, y, cell, this.stock.safety),
    );
  }

  private cellsAt({ width, height }: Footprint, x: number, y: number, reach: number): PlacedCopy[][] {
    const cellOf = (at: number, side: number): number =>
      Math.max(0, Math.min(CELLS - 1, Math.floor((CELLS * at) / side)));
    const { stock } = this;
    const [left, right] = [cellOf(x - reach, stock.width), cellOf(x + width + reach, stock.width)];
    const [bottom, top] = [cellOf(y - reach, stock.height), cellOf(y + height + reach, stock.height)];
    const cells: PlacedCopy[][] = [];
    for (let row = bottom; row <= top; row++) {
      for (let column = left; column <= right; column++) cells.push(this.cells[row * CELLS + column]);
    }
    return cells;
  }
}
