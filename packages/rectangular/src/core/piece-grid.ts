import { clearOfAll } from "./rules";
import type { Piece, Shape, Stock } from "./types";

const CELLS = 48;

/** The pieces of a crowded sheet by the cells that they come near, so that a new one is checked against few. */
export class PieceGrid {
  private readonly cells = Array.from({ length: CELLS * CELLS }, (): Piece[] => []);
  private readonly stock: Stock;
  private readonly reach: number;
  private listed = 0;

  /** No two pieces need a gap wider than `reach`. */
  constructor(stock: Stock, reach: number) {
    this.stock = stock;
    this.reach = reach;
  }

  /** `pieces` may only have grown since the last call. */
  isClear(shape: Shape, x: number, y: number, pieces: readonly Piece[]): boolean {
    for (; this.listed < pieces.length; this.listed++) {
      const piece = pieces[this.listed];
      for (const cell of this.cellsAt(piece.shape, piece.x, piece.y, this.reach)) cell.push(piece);
    }
    return this.cellsAt(shape, x, y, 0).every((cell) => clearOfAll(shape, x, y, cell, this.stock.safety));
  }

  private cellsAt({ width, height }: Shape, x: number, y: number, reach: number): Piece[][] {
    const cellOf = (at: number, side: number): number =>
      Math.max(0, Math.min(CELLS - 1, Math.floor((CELLS * at) / side)));
    const [left, right] = [cellOf(x - reach, this.stock.width), cellOf(x + width + reach, this.stock.width)];
    const [bottom, top] = [
      cellOf(y - reach, this.stock.height),
      cellOf(y + height + reach, this.stock.height),
    ];
    const cells: Piece[][] = [];
    for (let row = bottom; row <= top; row++) {
      for (let column = left; column <= right; column++) cells.push(this.cells[row * CELLS + column]);
    }
    return cells;
  }
}
