import { Random } from "@lamiera/model";
import { Demand } from "./demand";
import { enters } from "./rules";
import { areaOf, hasCompulsory } from "./score";
import { Placer, Sheet } from "./sheet";
import { NO_LEVEL, type Item, type Pattern, type Piece, type Problem, type Stock } from "./types";

/** Lays out the next sheet from what is left, and leaves the demand as it found it. */
export type NextPattern = (demand: Demand) => Pattern | undefined;

interface Hooks {
  onSheet?: (pattern: Pattern) => void;
  mustStop?: () => boolean;
}

/** Continues `start` one sheet after another, and repeats each pattern while the demand lasts. */
export function buildPlan(
  problem: Problem,
  start: readonly Pattern[],
  next: NextPattern,
  { onSheet, mustStop }: Hooks = {},
): Pattern[] {
  const plan = start.slice();
  const demand = new Demand(problem, start);
  while (!demand.isMet && demand.stocks().length > 0 && !mustStop?.()) {
    const pattern = next(demand);
    if (!pattern) {
      if (demand.abandonLevel()) continue;
      break;
    }
    do {
      demand.cut(pattern);
      plan.push(pattern);
      onSheet?.(pattern);
    } while (demand.canRepeat(pattern));
  }
  return plan;
}

/** The order of hard precedence, with optional items last. Items of no level come with the first. */
export function byUrgency(a: Item, b: Item): number {
  return Number(a.optional) - Number(b.optional) || Math.max(a.hard, 0) - Math.max(b.hard, 0);
}

/** An item of no soft level has nothing to gain by being early. */
export function softRank(item: Item): number {
  return item.soft === NO_LEVEL ? Number.MAX_SAFE_INTEGER : item.soft;
}

export function byPrecedence(a: Item, b: Item): number {
  return byUrgency(a, b) || softRank(a) - softRank(b);
}

/** A plan in next to no time, whatever the job's size: first fit decreasing, on the largest sheets. */
export function quickPlan(problem: Problem, start: readonly Pattern[] = [], compare = byUrgency): Pattern[] {
  const placer = new Placer(new Random(0));
  let order = problem.items.toSorted(compare);
  return buildPlan(problem, start, (demand) => {
    order = order.filter((item) => demand.copies[item.index] > 0);
    for (const stock of demand.stocks()) {
      const pattern = fillSheet(problem, stock, order, demand, placer);
      if (hasCompulsory(pattern)) return pattern;
    }
    return undefined;
  });
}

export function utilization({ stock, pieces }: Pattern): number {
  return areaOf(pieces) / stock.area;
}

/**
 * Fills an empty sheet with as many copies of each item in turn as fit. Copies of one item go down as a block, which
 * counts as a single piece until the sheet is full, so the time does not grow with the quantities.
 */
export function fillSheet(
  problem: Problem,
  stock: Stock,
  order: readonly Item[],
  demand: Demand,
  placer: Placer,
): Pattern {
  const sheet = new Sheet(problem, stock);
  const pieces: Piece[] = [];
  for (const item of order) {
    while (demand.allows(item)) {
      const corner = placer.find(sheet, item);
      if (!corner) break;
      const before = pieces.length;
      sheet.add(layBlock(sheet, corner, placer, demand.copies[item.index], pieces));
      demand.take(item, pieces.length - before);
    }
    if (sheet.spaces().length === 0) break;
  }
  for (const { item } of pieces) demand.take(item, -1);
  return { stock, pieces };
}

/** Appends to `pieces` a full grid of at most `copies` from `corner`, and returns one piece that covers it. */
function layBlock(sheet: Sheet, corner: Piece, placer: Placer, copies: number, pieces: Piece[]): Piece {
  const { item, shape, x, y } = corner;
  const { safety } = sheet.stock;
  const { room } = placer;
  // Copies narrower than the safety margin cannot share cuts: the next but one would be too close.
  const gap = (size: number, margin: number): number =>
    margin === 0 && size >= safety ? 0 : Math.max(margin, safety);
  const pitchX = shape.width + gap(shape.width, Math.max(shape.left, shape.right));
  const pitchY = shape.height + gap(shape.height, Math.max(shape.bottom, shape.top));
  const rows = Math.min(copies, placer.someOf(1 + Math.floor((room.y1 - y - shape.height) / pitchY)));
  const columns = Math.min(
    Math.floor(copies / rows),
    placer.someOf(1 + Math.floor((room.x1 - x - shape.width) / pitchX)),
  );
  if (rows * columns > 1) {
    const [width, height] = [shape.width + (columns - 1) * pitchX, shape.height + (rows - 1) * pitchY];
    const block = { ...shape, width, height };
    const inZone = item.limits?.forbidden.some((zone) => enters(block, x, y, zone));
    if (!inZone && sheet.isClear(block, x, y)) {
      for (let column = 0; column < columns; column++) {
        for (let row = 0; row < rows; row++) {
          pieces.push({ item, shape, x: x + column * pitchX, y: y + row * pitchY });
        }
      }
      return { item, shape: block, x, y };
    }
  }
  pieces.push(corner);
  return corner;
}
