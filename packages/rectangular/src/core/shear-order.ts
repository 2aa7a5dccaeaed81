import type { PlacedCopy } from "./types";

/**
 * The order in which a right-angle shear takes the copies off from the sheet's lower-left corner: when a copy's
 * turn comes, no other is left in the quadrant below and left of its upper-right corner.
 *
 * Disjoint rectangles always have such an order (Guibas and Yao, 1980). Copies are taken from left to right, each
 * after those that are still in its quadrant.
 */
export function shearOrder(copies: readonly PlacedCopy[]): PlacedCopy[] {
  const sorted = copies.toSorted((a, b) => a.x - b.x || a.y - b.y);
  const lowest = new LowestCopyTree(sorted);
  const order: PlacedCopy[] = [];
  const waiting: PlacedCopy[] = [];
  while (order.length < sorted.length) {
    const copy = waiting.at(-1);
    const blocker = copy
      ? lowest.take(copy.x + copy.footprint.width, copy.y + copy.footprint.height)
      : lowest.take(Infinity, Infinity);
    if (blocker) waiting.push(blocker);
    else order.push(...waiting.splice(-1));
  }
  return order;
}

/** A tournament tree over copies sorted by x, which holds the least y under each node. */
class LowestCopyTree {
  private readonly leaves: number;
  private readonly least: Float64Array;

  constructor(private readonly copies: readonly PlacedCopy[]) {
    this.leaves = 2 ** Math.ceil(Math.log2(copies.length + 1));
    this.least = new Float64Array(2 * this.leaves).fill(Infinity);
    copies.forEach(({ y }, index) => this.set(index, y));
  }

  /** Removes and returns the leftmost copy whose lower-left corner is left of `x` and below `y`. */
  take(x: number, y: number): PlacedCopy | undefined {
    if (this.least[1] >= y) return undefined;
    let node = 1;
    while (node < this.leaves) node = this.least[2 * node] < y ? 2 * node : 2 * node + 1;
    const copy = this.copies[node - this.leaves];
    if (copy.x >= x) return undefined;
    this.set(node - this.leaves, Infinity);
    return copy;
  }

  private set(index: number, y: number): void {
    this.least[this.leaves + index] = y;
    for (let node = (this.leaves + index) >> 1; node > 0; node >>= 1) {
      this.least[node] = Math.min(this.least[2 * node], this.least[2 * node + 1]);
    }
  }
}
