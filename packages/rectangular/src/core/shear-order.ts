import type { Piece } from "./types";

/**
 * The order in which a right-angle shear takes the pieces off from the sheet's lower-left corner: when a piece's
 * turn comes, no other is left in the quadrant below and left of its upper-right corner.
 *
 * Disjoint rectangles always have such an order (Guibas and Yao, 1980). Pieces are taken from left to right, each
 * after those that are still in its quadrant.
 */
export function shearOrder(pieces: readonly Piece[]): Piece[] {
  const sorted = pieces.toSorted((a, b) => a.x - b.x || a.y - b.y);
  const lowest = new LowestPiece(sorted);
  const order: Piece[] = [];
  const waiting: Piece[] = [];
  while (order.length < sorted.length) {
    const piece = waiting.at(-1);
    const blocker = piece
      ? lowest.take(piece.x + piece.shape.width, piece.y + piece.shape.height)
      : lowest.take(Infinity, Infinity);
    if (blocker) waiting.push(blocker);
    else order.push(...waiting.splice(-1));
  }
  return order;
}

/** A tournament tree over pieces sorted by x, which holds the least y under each node. */
class LowestPiece {
  private readonly pieces: readonly Piece[];
  private readonly leaves: number;
  private readonly least: Float64Array;

  constructor(pieces: readonly Piece[]) {
    this.pieces = pieces;
    this.leaves = 2 ** Math.ceil(Math.log2(pieces.length + 1));
    this.least = new Float64Array(2 * this.leaves).fill(Infinity);
    pieces.forEach(({ y }, index) => this.set(index, y));
  }

  /** Removes and returns the leftmost piece whose lower-left corner is left of `x` and below `y`. */
  take(x: number, y: number): Piece | undefined {
    if (this.least[1] >= y) return undefined;
    let node = 1;
    while (node < this.leaves) node = this.least[2 * node] < y ? 2 * node : 2 * node + 1;
    const piece = this.pieces[node - this.leaves];
    if (piece.x >= x) return undefined;
    this.set(node - this.leaves, Infinity);
    return piece;
  }

  private set(index: number, y: number): void {
    this.least[this.leaves + index] = y;
    for (let node = (this.leaves + index) >> 1; node > 0; node >>= 1) {
      this.least[node] = Math.min(this.least[2 * node], this.least[2 * node + 1]);
    }
  }
}
