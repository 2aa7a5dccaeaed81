import { createRectangleSearch, RECTANGLE_LIMITS, type RectangleSearch } from "@lamiera/kernel";
import { leastGap, obstaclesOf, windowOf } from "../core/rules";
import type { Item, Pattern, Piece, Stock } from "../core/types";

export type Packing =
  | { verdict: "fits"; pieces: Piece[] }
  /** Already the first `core` items do not fit. */
  | { verdict: "cannot"; core: number }
  | { verdict: "open" };

/** A search keeps nothing from one question to the next, so one serves the whole thread. */
let shared: RectangleSearch | undefined;

/** Decides whether some items fit one sheet, by the kernel's exact search. What that cannot hold stays open. */
export class ExactPacker {
  /** The nodes that the last search took. */
  nodes = 0;
  private readonly kernel = (shared ??= createRectangleSearch());

  /** `items` come hardest first, with equal ones together. Each `variant` tries the rotations in another order. */
  pack(items: readonly Item[], stock: Stock, limit: number, variant = 0): Packing {
    if (!this.begin(items, stock, stock.defects.length === 0 && items.every(isSymmetric)))
      return { verdict: "open" };
    const firstShapes = items.map((_, index) => variant >>> (2 * index));
    items.forEach((item, index) =>
      this.add(item, stock, firstShapes[index], index > 0 && items[index - 1] === item),
    );
    return this.solve(items, firstShapes, limit);
  }

  /** The same for a layout and one more item. The search begins with the layout's own choices, so it finds room fast. */
  extend({ stock, pieces }: Pattern, newcomer: Item, limit: number): Packing {
    const items = [...pieces.map(({ item }) => item), newcomer];
    if (!this.begin(items, stock, false)) return { verdict: "open" };
    const firstShapes = [...pieces.map(({ item, shape }) => item.shapes.indexOf(shape)), 0];
    for (const [index, { item, x, y }] of pieces.entries()) {
      this.add(item, stock, firstShapes[index], false);
      this.kernel.hint(x, y);
    }
    this.add(newcomer, stock, 0, false);
    return this.solve(items, firstShapes, limit);
  }

  private begin(items: readonly Item[], stock: Stock, symmetric: boolean): boolean {
    const side = Math.max(stock.width, stock.height);
    let zones = 0;
    for (const { limits } of items) zones += stock.defects.length + (limits?.forbidden.length ?? 0);
    this.nodes = 0;
    this.kernel.begin(stock.width, stock.height, Math.min(stock.safety, side), symmetric);
    return (
      items.length <= RECTANGLE_LIMITS.pieces &&
      zones <= RECTANGLE_LIMITS.zones &&
      side < RECTANGLE_LIMITS.length
    );
  }

  private add(item: Item, stock: Stock, firstShape: number, likePrevious: boolean): void {
    const { kernel } = this;
    const { shapes } = item;
    const { safety } = stock;
    // Beyond the sheet, one length is as good as another.
    const most = Math.max(stock.width, stock.height) + 1;
    const cut = (length: number): number => Math.max(-1, Math.min(length, most));
    const gap = (margin: number): number => cut(leastGap(margin, safety));
    const { x0, y0, x1, y1 } = windowOf(item, stock);
    kernel.addPiece(cut(x0), cut(y0), cut(x1), cut(y1), likePrevious);
    for (let turn = 0; turn < shapes.length; turn++) {
      const { width, height, left, bottom, right, top } = shapes[(firstShape + turn) % shapes.length];
      kernel.addShape(cut(width), cut(height), gap(left), gap(bottom), gap(right), gap(top));
    }
    for (const zone of obstaclesOf(item, stock))
      kernel.addZone(cut(zone.x0), cut(zone.y0), cut(zone.x1), cut(zone.y1));
  }

  private solve(items: readonly Item[], firstShapes: readonly number[], limit: number): Packing {
    const { kernel } = this;
    const nodes = Math.min(Math.ceil(limit), RECTANGLE_LIMITS.nodes);
    const found = kernel.solve(nodes);
    const spare = kernel.spareNodes();
    this.nodes = nodes - spare;
    if (!found) return spare < 0 ? { verdict: "open" } : { verdict: "cannot", core: kernel.core() };
    const pieces = items.map((item, index) => ({
      item,
      shape: item.shapes[(firstShapes[index] + kernel.turn(index)) % item.shapes.length],
      x: kernel.position(index, 0),
      y: kernel.position(index, 1),
    }));
    return { verdict: "fits", pieces };
  }
}

/** Whether the item's mirror image is as good as the item. */
function isSymmetric({ limits, shapes }: Item): boolean {
  return !limits && shapes.every(({ left, right, bottom, top }) => left === right && bottom === top);
}
