import type { MethodOptions, PlacementCriterion, SortKey } from "@lamiera/model";
import { byPrecedence } from "../core/fill";
import { extentOf } from "../core/score";
import type { Item, Pattern, Piece } from "../core/types";
import { inflated } from "./extreme-points";

const SORT_VALUES: Record<SortKey, (item: Item) => number> = {
  area: (item) => item.area,
  "short-side": (item) => item.shortSide,
  "long-side": (item) => item.longSide,
  perimeter: (item) => item.shortSide + item.longSide,
  "side-difference": (item) => item.longSide - item.shortSide,
  "side-ratio": (item) => item.longSide / item.shortSide,
};

/** Thesis, 6.3.1: compulsory items first, then by precedence, then by the sort key. */
export function sortItems(items: readonly Item[], { sort = "area", sortOrder }: MethodOptions): Item[] {
  const value = SORT_VALUES[sort];
  const sign = sortOrder === "ascending" ? 1 : -1;
  return items.toSorted((a, b) => byPrecedence(a, b) || sign * (value(a) - value(b)));
}

type Cost = (layout: Pattern, piece: Piece) => number;

const reach =
  (axis: 0 | 1, sign: 1 | -1): Cost =>
  ({ pieces }, piece) =>
    sign * Math.max(extentOf(pieces)[axis], extentOf([piece])[axis]);

/** Thesis, 6.2.1, mirrored: its layouts grow from the top-left corner, and ours from the origin. */
const PLACEMENT_COSTS: Record<PlacementCriterion, Cost> = {
  contact: (layout, piece) => -contactPerimeter(layout, piece),
  "top-left": () => 0,
  "max-horizontal-gap": reach(0, 1),
  "min-horizontal-gap": reach(0, -1),
  "max-vertical-gap": reach(1, 1),
  "min-vertical-gap": reach(1, -1),
};

/** The placements, best first. Ties go to the one nearest the starting corner. */
export function rankPlacements(layout: Pattern, pieces: Piece[], criterion: PlacementCriterion): Piece[] {
  if (pieces.length < 2) return pieces;
  return pieces
    .map((piece) => ({ piece, cost: PLACEMENT_COSTS[criterion](layout, piece) }))
    .sort((a, b) => a.cost - b.cost || a.piece.x - b.piece.x || a.piece.y - b.piece.y)
    .map(({ piece }) => piece);
}

/** How much of the piece's perimeter is as close to the border or to another piece as the rules allow. */
function contactPerimeter({ stock, pieces }: Pattern, { shape, x, y }: Piece): number {
  const [right, top] = [x + shape.width, y + shape.height];
  const { usable } = stock;
  let contact =
    shape.height * (Number(x === usable.x0) + Number(right === usable.x1)) +
    shape.width * (Number(y === usable.y0) + Number(top === usable.y1));
  for (const piece of pieces) {
    const { x0, y0, x1, y1 } = inflated(piece, shape, stock.safety);
    if (x === x1 || right === x0) contact += Math.max(0, Math.min(top, y1) - Math.max(y, y0));
    if (y === y1 || top === y0) contact += Math.max(0, Math.min(right, x1) - Math.max(x, x0));
  }
  return contact;
}
