import type { Rect } from "./types";

type Corner = Pick<Rect, "x" | "y">;

/**
 * The boxes in an order in which, when one's turn comes, no other is left in the quadrant below and left of its
 * upper-right corner.
 *
 * Disjoint rectangles always have such an order (Guibas and Yao, 1980). Boxes are taken from left to right, each
 * after those that are still in its quadrant.
 */
export function staircaseOrder<Box extends Corner>(
  boxes: readonly Box[],
  sizeOf: (box: Box) => Pick<Rect, "width" | "height">,
): Box[] {
  const sorted = boxes.toSorted((a, b) => a.x - b.x || a.y - b.y);
  const lowest = new LowestBoxTree(sorted);
  const order: Box[] = [];
  const waiting: Box[] = [];
  while (order.length < sorted.length) {
    const box = waiting.at(-1);
    const blocker = box
      ? lowest.take(box.x + sizeOf(box).width, box.y + sizeOf(box).height)
      : lowest.take(Infinity, Infinity);
    if (blocker) waiting.push(blocker);
    else order.push(...waiting.splice(-1));
  }
  return order;
}

/** A tournament tree over boxes sorted by x, which holds the least y under each node. */
class LowestBoxTree<Box extends Corner> {
  private readonly leaves: number;
  private readonly least: Float64Array;

  constructor(private readonly boxes: readonly Box[]) {
    this.leaves = 2 ** Math.ceil(Math.log2(boxes.length + 1));
    this.least = new Float64Array(2 * this.leaves).fill(Infinity);
    boxes.forEach(({ y }, index) => this.set(index, y));
  }

  /** Removes and returns the leftmost box whose lower-left corner is left of `x` and below `y`. */
  take(x: number, y: number): Box | undefined {
    if (this.least[1] >= y) return undefined;
    let node = 1;
    while (node < this.leaves) node = this.least[2 * node] < y ? 2 * node : 2 * node + 1;
    const box = this.boxes[node - this.leaves];
    if (box.x >= x) return undefined;
    this.set(node - this.leaves, Infinity);
    return box;
  }

  private set(index: number, y: number): void {
    this.least[this.leaves + index] = y;
    for (let node = (this.leaves + index) >> 1; node > 0; node >>= 1) {
      this.least[node] = Math.min(this.least[2 * node], this.least[2 * node + 1]);
    }
  }
}
