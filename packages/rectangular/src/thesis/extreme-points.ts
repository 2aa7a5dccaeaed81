import { clearOfAll, enters, leastGap, obstaclesOf, placeAlone, windowOf } from "../core/rules";
import type { Box, Item, Pattern, Piece, Shape, Stock } from "../core/types";

type Point = readonly [x: number, y: number];

/** The extreme points among some boxes, for the shapes that see the layout as those boxes. */
interface View {
  readonly boxes: readonly Box[];
  readonly points: readonly Point[];
  /** How many of the layout's pieces are among the boxes. */
  readonly seen: number;
}

/** A partial layout with its margin-aware extreme points (thesis, 6.2.2). It never changes: `with` makes another. */
export class PartialLayout implements Pattern {
  readonly stock: Stock;
  readonly pieces: readonly Piece[];
  readonly filled: number;
  /** Shapes with equal margins and no limits share a view, which is brought up to date when it is asked for. */
  private readonly views: Map<string | Shape, View>;

  constructor(stock: Stock, parent?: PartialLayout, piece?: Piece) {
    this.stock = stock;
    this.pieces = parent && piece ? [...parent.pieces, piece] : [];
    this.filled = (parent?.filled ?? 0) + (piece?.item.area ?? 0);
    this.views = new Map(parent?.views);
  }

  with(piece: Piece): PartialLayout {
    return new PartialLayout(this.stock, this, piece);
  }

  /** Every feasible placement of the item on an extreme point, at every allowed rotation. */
  placements(item: Item): Piece[] {
    const { stock, pieces } = this;
    const found: Piece[] = [];
    if (item.area > stock.area - this.filled) return found;
    const window = windowOf(item, stock);
    const obstacles = obstaclesOf(item, stock);
    for (const shape of item.shapes) {
      for (const [x, y] of this.viewOf(item, shape, window).points) {
        if (x + shape.width > window.x1 || y + shape.height > window.y1) continue;
        if (obstacles.some((zone) => enters(shape, x, y, zone))) continue;
        if (clearOfAll(shape, x, y, pieces, stock.safety)) found.push({ item, shape, x, y });
      }
    }
    // Among many zones the only free place may be no extreme point.
    const alone = found.length + pieces.length === 0 && placeAlone(item, stock);
    return alone ? [alone] : found;
  }

  private viewOf(item: Item, shape: Shape, window: Box): View {
    const key = item.limits ? shape : marginsKey(shape);
    const known = this.views.get(key);
    if (known?.seen === this.pieces.length) return known;
    // Zones and defects act as pieces that were there first (thesis, 6.3).
    const added = known ? [] : [...obstaclesOf(item, this.stock)];
    for (const piece of this.pieces.slice(known?.seen)) added.push(inflated(piece, shape, this.stock.safety));
    const boxes = known?.boxes.slice() ?? [];
    let points = known?.points ?? [[window.x0, window.y0] as const];
    for (const box of added) {
      boxes.push(box);
      points = pointsAfter(points, box, boxes, window);
    }
    const view = { boxes, points, seen: this.pieces.length };
    this.views.set(key, view);
    return view;
  }
}

const marginsKeys = new WeakMap<Shape, string>();

function marginsKey(shape: Shape): string {
  const key = marginsKeys.get(shape) ?? [shape.left, shape.right, shape.bottom, shape.top].join();
  marginsKeys.set(shape, key);
  return key;
}

/** The piece, grown on each side by the larger of its margin and the one that `newcomer` turns to it. */
export function inflated({ shape, x, y }: Piece, newcomer: Shape, safety: number): Box {
  return {
    x0: x - leastGap(Math.max(shape.left, newcomer.right), safety),
    y0: y - leastGap(Math.max(shape.bottom, newcomer.top), safety),
    x1: x + shape.width + leastGap(Math.max(shape.right, newcomer.left), safety),
    y1: y + shape.height + leastGap(Math.max(shape.top, newcomer.bottom), safety),
  };
}

/** Crainic, Perboli and Tadei (2008): a new box adds two of its corners, projected down and to the left. */
function pointsAfter(points: readonly Point[], box: Box, boxes: readonly Box[], window: Box): Point[] {
  let [floor, wall] = [window.y0, window.x0];
  for (const other of boxes) {
    if (other.x0 <= box.x1 && box.x1 < other.x1 && other.y0 < box.y0) floor = Math.max(floor, other.y1);
    if (other.y0 <= box.y1 && box.y1 < other.y1 && other.x0 < box.x0) wall = Math.max(wall, other.x1);
  }
  const covers = ({ x0, y0, x1, y1 }: Box, [x, y]: Point): boolean => x0 <= x && x < x1 && y0 <= y && y < y1;
  const kept = points.filter((point) => !covers(box, point));
  const projections: Point[] = [
    [Math.max(box.x1, window.x0), floor],
    [wall, Math.max(box.y1, window.y0)],
  ];
  for (const point of projections) {
    const [x, y] = point;
    if (x >= window.x1 || y >= window.y1 || boxes.some((other) => covers(other, point))) continue;
    if (!kept.some((other) => other[0] === x && other[1] === y)) kept.push(point);
  }
  return kept;
}
