import type { Random } from "@lamiera/model";
import { TUNING } from "../tuning";
import { emptySpaces, spacesAround, type Space } from "./free-space";
import { PieceGrid } from "./piece-grid";
import { clearOfAll, enters, firstCorner, leastGap, windowOf } from "./rules";
import {
  NO_LEVEL,
  type Box,
  type Item,
  type Pattern,
  type Piece,
  type Problem,
  type Shape,
  type Stock,
} from "./types";

/** How a place is chosen: by the least that it leaves of its space, or as far left or down as can be. */
export const FIT_RULES = ["short-side", "area", "left", "bottom"] as const;
export type FitRule = (typeof FIT_RULES)[number];

/** A sheet that is being filled. */
export class Sheet implements Pattern {
  readonly stock: Stock;
  readonly pieces: Piece[] = [];
  /** The area of the pieces. */
  filled = 0;
  /** The range of their hard levels, which is empty while none has one. */
  lowest = Infinity;
  highest = -Infinity;
  private readonly problem: Problem;
  /** Spaces are worked out only when asked for: these are the ones around the first `carved` pieces. */
  private free: readonly Space[];
  private carved = 0;
  private grid?: PieceGrid = undefined;
  /** The most that any one space offers, to turn items away at a glance. */
  private widest = Infinity;
  private largest = Infinity;

  constructor(problem: Problem, stock: Stock, pieces: readonly Piece[] = []) {
    this.problem = problem;
    this.stock = stock;
    this.free = emptySpaces(problem, stock);
    for (const piece of pieces) this.add(piece);
  }

  clone(): Sheet {
    const copy = new Sheet(this.problem, this.stock, this.pieces);
    copy.free = this.spaces();
    copy.carved = this.carved;
    copy.widest = this.widest;
    copy.largest = this.largest;
    return copy;
  }

  add(piece: Piece): void {
    this.pieces.push(piece);
    const { area, hard } = piece.item;
    this.filled += area;
    if (hard === NO_LEVEL) return;
    this.lowest = Math.min(this.lowest, hard);
    this.highest = Math.max(this.highest, hard);
  }

  spaces(): readonly Space[] {
    if (this.carved === this.pieces.length) return this.free;
    for (; this.carved < this.pieces.length; this.carved++) {
      const piece = this.pieces[this.carved];
      this.free = spacesAround(this.free, piece, this.stock.safety, this.problem.shortestSide);
    }
    this.widest = this.largest = 0;
    for (const { x0, y0, x1, y1 } of this.free) {
      this.widest = Math.max(this.widest, Math.min(x1 - x0, y1 - y0));
      this.largest = Math.max(this.largest, (x1 - x0) * (y1 - y0));
    }
    return this.free;
  }

  /** False only if the item does not fit. */
  mayTake(item: Item): boolean {
    if (item.area > this.stock.area - this.filled) return false;
    if (item.shortSide > this.widest || item.area > this.largest) return false;
    this.spaces();
    return item.shortSide <= this.widest && item.area <= this.largest;
  }

  /** Whether a shape at `x`, `y` keeps an allowed gap to every piece. */
  isClear(shape: Shape, x: number, y: number): boolean {
    const { pieces, stock } = this;
    if (pieces.length < TUNING.crowdedPieces) return clearOfAll(shape, x, y, pieces, stock.safety);
    return (this.grid ??= new PieceGrid(stock, this.problem.widestGap)).isClear(shape, x, y, pieces);
  }

  /** Adds a copy at its best place, and says whether there was one. */
  place(item: Item, placer: Placer): boolean {
    const piece = placer.find(this, item);
    if (piece) this.add(piece);
    return piece !== undefined;
  }
}

/** Finds the best place for an item on a sheet. */
export class Placer {
  rule: FitRule = "short-side";
  /** The chance of overlooking a place, which varies the layouts (Christiaens and Vanden Berghe, 2020). */
  blink = 0;
  /** Of the last place found: its cost by the rule, and the box that the piece's body had to itself. */
  cost = 0;
  readonly room: Box = { x0: 0, y0: 0, x1: 0, y1: 0 };
  private readonly random: Random;

  constructor(random: Random) {
    this.random = random;
  }

  /** The place of least cost, if there is one that costs less than `ceiling`. */
  find(sheet: Sheet, item: Item, ceiling = Infinity): Piece | undefined {
    if (!sheet.mayTake(item)) return undefined;
    const { safety } = sheet.stock;
    const window = windowOf(item, sheet.stock);
    let best: Piece | undefined;
    for (const free of sheet.spaces()) {
      for (const shape of item.shapes) {
        if (shape.width > free.x1 - free.x0 || shape.height > free.y1 - free.y0) continue;
        const x0 = Math.max(free.x0, window.x0, free.outerX0 + leastGap(shape.left, safety));
        const y0 = Math.max(free.y0, window.y0, free.outerY0 + leastGap(shape.bottom, safety));
        const x1 = Math.min(free.x1, window.x1, free.outerX1 - leastGap(shape.right, safety));
        const y1 = Math.min(free.y1, window.y1, free.outerY1 - leastGap(shape.top, safety));
        if (shape.width > x1 - x0 || shape.height > y1 - y0) continue;
        let cost = this.costOf(shape, x0, y0, x1, y1);
        if (this.blink > 0 && this.random.next() < this.blink) cost += OVERLOOKED;
        if (cost >= ceiling) continue;
        const room = { x0, y0, x1, y1 };
        const piece = settle(sheet, item, shape, room);
        if (!piece) continue;
        best = piece;
        this.cost = ceiling = cost;
        Object.assign(this.room, room);
      }
    }
    return best;
  }

  /** How many of a block's `most` rows or columns to lay: all, unless it blinks. */
  someOf(most: number): number {
    return this.blink > 0 && this.random.next() < this.blink ? 1 + this.random.below(most) : most;
  }

  private costOf({ width, height }: Shape, x0: number, y0: number, x1: number, y1: number): number {
    const spareX = x1 - x0 - width;
    const spareY = y1 - y0 - height;
    switch (this.rule) {
      case "short-side":
        return Math.min(spareX, spareY) + TIE_BREAK * Math.max(spareX, spareY);
      case "area":
        return Math.sqrt((x1 - x0) * (y1 - y0)) + TIE_BREAK * Math.min(spareX, spareY);
      case "left":
        return x0 + width + TIE_BREAK * y0;
      case "bottom":
        return y0 + height + TIE_BREAK * x0;
    }
  }
}

/** The weight of a rule's second criterion. */
const TIE_BREAK = 1e-3;
/** Above every real cost, so that an overlooked place still serves when there is no other. */
const OVERLOOKED = 1e12;

/** A valid piece near the room's lower-left corner. Spaces know nothing of forbidden zones or the safety margin. */
function settle(sheet: Sheet, item: Item, shape: Shape, room: Box): Piece | undefined {
  const { safety } = sheet.stock;
  const zones = item.limits?.forbidden;
  let { x0: x, y0: y } = room;
  if (zones?.length) {
    const corner = firstCorner(shape, room, zones);
    if (!corner) return undefined;
    [x, y] = corner;
  }
  const mayShareCut = shape.left === 0 || shape.right === 0 || shape.bottom === 0 || shape.top === 0;
  if (safety === 0 || !mayShareCut || sheet.isClear(shape, x, y)) return { item, shape, x, y };
  // A gap is narrower than the safety margin: widen it, or close it from the other side.
  for (const nudgedX of [x, x + safety, room.x1 - shape.width]) {
    for (const nudgedY of [y, y + safety, room.y1 - shape.height]) {
      if (nudgedX + shape.width > room.x1 || nudgedY + shape.height > room.y1) continue;
      if (zones?.some((zone) => enters(shape, nudgedX, nudgedY, zone))) continue;
      if (sheet.isClear(shape, nudgedX, nudgedY)) return { item, shape, x: nudgedX, y: nudgedY };
    }
  }
  return undefined;
}
