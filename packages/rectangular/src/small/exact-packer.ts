import { clearOf, enters, leastGap, obstaclesOf, windowOf } from "../core/rules";
import type { Box, Item, Pattern, Piece, Shape, Stock } from "../core/types";
import { positionAlong, sizeAlong, type Axis } from "../core/axes";
import { DifferenceSystem } from "../core/difference-system";

/** One way to part two things: along `axis`, `to` lies at least `distance` beyond `from`. */
interface Way {
  axis: Axis;
  from: number;
  to: number;
  distance: number;
}

export type Packing =
  | { verdict: "fits"; pieces: Piece[] }
  /** Already the first `core` items do not fit. */
  | { verdict: "cannot"; core: number }
  | { verdict: "open" };

/**
 * Decides whether some items fit one sheet, by search over their relative positions (Moffitt and Pollack, 2006).
 *
 * Items join one by one, and every piece lies as far down and left as the choices so far allow. Only where two then
 * collide does the search branch on the ways to part them. Gaps narrower than the safety margin are let pass until
 * all else is in order. Piece `i` is point `i + 1` of the system.
 */
export class ExactPacker {
  /** The nodes that the last search took. */
  nodes = 0;
  private readonly system = new DifferenceSystem();
  private readonly shapes: Shape[] = [];
  private items: readonly Item[] = [];
  private stock!: Stock;
  private obstacles: (readonly Box[])[] = [];
  /** At `(from * items + to) * 2 + axis`, how far piece `to` lies beyond piece `from` when they just clear. */
  private distances = new Float64Array(0);
  private mirrorable = false;
  private limit = 0;
  private deepest = 0;
  private variant = 0;
  private found: Piece[] = [];
  private hint: readonly Piece[] = [];

  /** `items` come hardest first, with equal ones together. Each `variant` tries the rotations in another order. */
  pack(items: readonly Item[], stock: Stock, limit: number, variant = 0): Packing {
    this.hint = [];
    return this.run(items, stock, limit, variant);
  }

  /** The same for a layout and one more item. The search begins with the layout's own choices, so it finds room fast. */
  extend({ stock, pieces }: Pattern, item: Item, limit: number): Packing {
    this.hint = pieces.toSorted((a, b) => b.item.area - a.item.area);
    return this.run([...this.hint.map((piece) => piece.item), item], stock, limit, 0);
  }

  private run(items: readonly Item[], stock: Stock, limit: number, variant: number): Packing {
    this.items = items;
    this.stock = stock;
    this.limit = limit;
    this.variant = variant;
    this.nodes = this.deepest = 0;
    this.obstacles = items.map((item) => obstaclesOf(item, stock));
    this.mirrorable = this.hint.length === 0 && stock.defects.length === 0 && items.every(isSymmetric);
    if (this.distances.length < 2 * items.length ** 2)
      this.distances = new Float64Array(2 * items.length ** 2);
    this.system.reset(items.length);
    if (this.search(0)) return { verdict: "fits", pieces: this.found };
    return this.nodes > limit ? { verdict: "open" } : { verdict: "cannot", core: this.deepest };
  }

  /** Searches on from a state with `count` pieces. It may change that state. */
  private search(count: number): boolean {
    for (;;) {
      if (++this.nodes > this.limit) return false;
      const ways = this.tightestCollision(count);
      if (!ways) return count < this.items.length ? this.addPiece(count) : this.keepSafe();
      if (ways.length === 0) return false;
      const last = ways.length - 1;
      for (let i = 0; i < last; i++) {
        const { axis, from, to, distance } = ways[i];
        if (this.attempt(count, () => this.system.require(axis, from, to, distance))) return true;
        // Semantic branching: what has been ruled out need not be found again under the other ways.
        if (!this.system.require(axis, to, from, 1 - distance)) return false;
      }
      const { axis, from, to, distance } = ways[last];
      if (!this.system.require(axis, from, to, distance)) return false;
    }
  }

  private attempt(count: number, constrain: () => boolean): boolean {
    if (this.nodes > this.limit) return false;
    const saved = this.system.push();
    const solved = constrain() && this.search(count);
    this.system.pop(saved);
    return solved;
  }

  private addPiece(piece: number): boolean {
    const { system, items } = this;
    const item = items[piece];
    const { x0, y0, x1, y1 } = windowOf(item, this.stock);
    this.deepest = Math.max(this.deepest, piece + 1);
    const first =
      piece < this.hint.length ? item.shapes.indexOf(this.hint[piece].shape) : this.variant >>> piece;
    for (let turn = 0; turn < item.shapes.length; turn++) {
      const shape = item.shapes[(first + turn) % item.shapes.length];
      if (shape.width > x1 - x0 || shape.height > y1 - y0) continue;
      this.setShape(piece, shape);
      const join = (): boolean => {
        system.addPoint(x0, x1 - shape.width, y0, y1 - shape.height);
        // Equal items are taken from left to right, but for the two that fix the mirror image.
        const follows =
          this.hint.length === 0 && piece > (this.mirrorable ? 2 : 0) && items[piece - 1] === item;
        return !follows || system.require(0, piece, piece + 1, 0);
      };
      const solved =
        piece === 1 && this.mirrorable
          ? this.attempt(2, () => join() && this.unmirror(0)) ||
            this.attempt(2, () => join() && this.unmirror(1))
          : this.attempt(piece + 1, join);
      if (solved) return true;
    }
    return false;
  }

  /** Of a layout's four mirror images, keeps one: the second piece beyond the first, which is in the near half across. */
  private unmirror(axis: Axis): boolean {
    const { system, stock } = this;
    const [first] = this.shapes;
    if (!system.require(axis, 1, 2, this.distance(0, 1, axis))) return false;
    if (axis === 0) return system.require(1, 1, 0, -Math.floor((stock.height - first.height) / 2));
    return (
      system.require(0, 2, 1, 1 - this.distance(0, 1, 0)) &&
      system.require(0, 1, 2, 1 - this.distance(1, 0, 0)) &&
      system.require(0, 1, 0, -Math.floor((stock.width - first.width) / 2))
    );
  }

  private setShape(piece: number, shape: Shape): void {
    const { distances, shapes } = this;
    const { safety } = this.stock;
    shapes[piece] = shape;
    for (let other = 0; other < piece; other++) {
      const placed = shapes[other];
      const forward = 2 * (other * this.items.length + piece);
      const backward = 2 * (piece * this.items.length + other);
      distances[forward] = placed.width + leastGap(Math.max(placed.right, shape.left), safety);
      distances[forward + 1] = placed.height + leastGap(Math.max(placed.top, shape.bottom), safety);
      distances[backward] = shape.width + leastGap(Math.max(shape.right, placed.left), safety);
      distances[backward + 1] = shape.height + leastGap(Math.max(shape.top, placed.bottom), safety);
    }
  }

  private distance(from: number, to: number, axis: Axis): number {
    return this.distances[2 * (from * this.items.length + to) + axis];
  }

  /** The ways still open for the collision that has the fewest, roomiest first. Nothing if no two things collide. */
  private tightestCollision(count: number): Way[] | undefined {
    const { system } = this;
    let first = -1;
    let second = -1;
    let fewest = 5;
    for (let j = count - 1; j > 0 && fewest > 0; j--) {
      const x = system.least(0, 0, j + 1);
      const y = system.least(1, 0, j + 1);
      for (let i = 0; i < j; i++) {
        const dx = x - system.least(0, 0, i + 1);
        const right = this.distance(i, j, 0);
        const left = this.distance(j, i, 0);
        if (dx >= right || -dx >= left) continue;
        const dy = y - system.least(1, 0, i + 1);
        const above = this.distance(i, j, 1);
        const below = this.distance(j, i, 1);
        if (dy >= above || -dy >= below) continue;
        const open =
          Number(system.slack(0, i + 1, j + 1, right) >= 0) +
          Number(system.slack(0, j + 1, i + 1, left) >= 0) +
          Number(system.slack(1, i + 1, j + 1, above) >= 0) +
          Number(system.slack(1, j + 1, i + 1, below) >= 0);
        if (open >= fewest) continue;
        fewest = open;
        first = i;
        second = j;
      }
    }
    if (fewest === 0) return [];
    const ways = first < 0 ? this.waysOutOfZone(count) : this.waysApart(first, second);
    return ways && this.openWays(ways);
  }

  private openWays(ways: readonly Way[]): Way[] {
    const open: Way[] = [];
    const slacks: number[] = [];
    for (const way of ways) {
      let slack = this.system.slack(way.axis, way.from, way.to, way.distance);
      if (slack < 0) continue;
      if (this.isHinted(way)) slack += this.stock.width + this.stock.height;
      let at = open.length;
      for (; at > 0 && slacks[at - 1] < slack; at--) {
        open[at] = open[at - 1];
        slacks[at] = slacks[at - 1];
      }
      open[at] = way;
      slacks[at] = slack;
    }
    return open;
  }

  private isHinted({ axis, from, to, distance }: Way): boolean {
    const { hint } = this;
    if (Math.max(from, to) > hint.length) return false;
    const start = from === 0 ? 0 : positionAlong(hint[from - 1], axis);
    return (to === 0 ? 0 : positionAlong(hint[to - 1], axis)) - start >= distance;
  }

  private waysApart(i: number, j: number): Way[] {
    return [
      { axis: 0, from: i + 1, to: j + 1, distance: this.distance(i, j, 0) },
      { axis: 1, from: i + 1, to: j + 1, distance: this.distance(i, j, 1) },
      { axis: 0, from: j + 1, to: i + 1, distance: this.distance(j, i, 0) },
      { axis: 1, from: j + 1, to: i + 1, distance: this.distance(j, i, 1) },
    ];
  }

  private waysOutOfZone(count: number): Way[] | undefined {
    for (let piece = 0; piece < count; piece++) {
      if (this.obstacles[piece].length === 0) continue;
      const { shape, x, y } = this.pieceAt(piece);
      const zone = this.obstacles[piece].find((box) => enters(shape, x, y, box));
      if (!zone) continue;
      return [
        { axis: 0, from: 0, to: piece + 1, distance: zone.x1 },
        { axis: 1, from: 0, to: piece + 1, distance: zone.y1 },
        { axis: 0, from: piece + 1, to: 0, distance: shape.width - zone.x0 },
        { axis: 1, from: piece + 1, to: 0, distance: shape.height - zone.y0 },
      ];
    }
    return undefined;
  }

  /** With all pieces clear of each other, settles any pair whose gap is neither a common cut nor safe. */
  private keepSafe(): boolean {
    const { safety } = this.stock;
    const pieces = (this.found = this.items.map((_, piece) => this.pieceAt(piece)));
    for (const [j, { shape, x, y }] of pieces.entries()) {
      const i = pieces.findIndex((other, index) => index < j && !clearOf(shape, x, y, other, safety));
      if (i >= 0) return this.openWays(this.waysApart(i, j)).some((way) => this.partSafely(way));
    }
    return true;
  }

  private partSafely({ axis, from, to, distance }: Way): boolean {
    const { system } = this;
    const count = this.items.length;
    const size = sizeAlong(this.shapes[from - 1], axis);
    const safe = Math.max(distance, size + this.stock.safety);
    if (this.attempt(count, () => system.require(axis, from, to, safe))) return true;
    const shareCut = (): boolean =>
      system.require(axis, from, to, size) && system.require(axis, to, from, -size);
    return distance === size && this.attempt(count, shareCut);
  }

  private pieceAt(piece: number): Piece {
    const [x, y] = [this.system.least(0, 0, piece + 1), this.system.least(1, 0, piece + 1)];
    return { item: this.items[piece], shape: this.shapes[piece], x, y };
  }
}

/** Whether the item's mirror image is as good as the item. */
function isSymmetric({ limits, shapes }: Item): boolean {
  return !limits && shapes.every(({ left, right, bottom, top }) => left === right && bottom === top);
}
