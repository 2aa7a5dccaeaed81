import type { MethodOptions, PlacementCriterion, SortKey } from "@lamiera/model";
import { byPrecedence } from "../core/fill";
import { extentOf } from "../core/score";
import type { GridLayout, GridPart, PlacedCopy } from "../core/types";
import { inflated } from "./extreme-points";

const SORT_VALUES: Record<SortKey, (part: GridPart) => number> = {
  area: (part) => part.area,
  "short-side": (part) => part.shortSide,
  "long-side": (part) => part.longSide,
  perimeter: (part) => part.shortSide + part.longSide,
  "side-difference": (part) => part.longSide - part.shortSide,
  "side-ratio": (part) => part.longSide / part.shortSide,
};

/** Thesis, 6.3.1: compulsory parts first, then by precedence, then by the sort key. */
export function sortParts(parts: readonly GridPart[], options: MethodOptions): GridPart[] {
  const value = SORT_VALUES[options.sort ?? "area"];
  const sign = options.sortOrder === "ascending" ? 1 : -1;
  return parts.toSorted((a, b) => byPrecedence(a, b) || sign * (value(a) - value(b)));
}

type PlacementCost = (layout: GridLayout, copy: PlacedCopy) => number;

const reach =
  (axis: 0 | 1, sign: 1 | -1): PlacementCost =>
  ({ copies }, copy) =>
    sign * Math.max(extentOf(copies)[axis], extentOf([copy])[axis]);

/** Thesis, 6.2.1, mirrored: its layouts grow from the top-left corner, and ours from the origin. */
const PLACEMENT_COSTS: Record<PlacementCriterion, PlacementCost> = {
  contact: (layout, copy) => -contactPerimeter(layout, copy),
  "top-left": () => 0,
  "max-horizontal-gap": reach(0, 1),
  "min-horizontal-gap": reach(0, -1),
  "max-vertical-gap": reach(1, 1),
  "min-vertical-gap": reach(1, -1),
};

/** The placements, best first. Ties go to the one nearest the starting corner. */
export function rankPlacements(
  layout: GridLayout,
  copies: PlacedCopy[],
  criterion: PlacementCriterion,
): PlacedCopy[] {
  if (copies.length < 2) return copies;
  return copies
    .map((copy) => ({ copy, cost: PLACEMENT_COSTS[criterion](layout, copy) }))
    .sort((a, b) => a.cost - b.cost || a.copy.x - b.copy.x || a.copy.y - b.copy.y)
    .map(({ copy }) => copy);
}

/** How much of the copy's perimeter is as close to the border or to another copy as the rules allow. */
function contactPerimeter({ stock, copies }: GridLayout, { footprint, x, y }: PlacedCopy): number {
  const [right, top] = [x + footprint.width, y + footprint.height];
  const { usable } = stock;
  let contact =
    footprint.height * (Number(x === usable.x0) + Number(right === usable.x1)) +
    footprint.width * (Number(y === usable.y0) + Number(top === usable.y1));
  for (const copy of copies) {
    const { x0, y0, x1, y1 } = inflated(copy, footprint, stock.safety);
    if (x === x1 || right === x0) contact += Math.max(0, Math.min(top, y1) - Math.max(y, y0));
    if (y === y1 || top === y0) contact += Math.max(0, Math.min(right, x1) - Math.max(x, x0));
  }
  return contact;
}
