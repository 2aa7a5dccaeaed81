import type { Point } from "@lamiera/geometry";
import { allowedBox, byLowerEdge, enters, firstCorner, obstaclesOf } from "../core/rules";
import type { Footprint, GridBox, GridPart, GridStock, PlacedCopy } from "../core/types";
import type { Axis, CutNode } from "./tree";

/** What some copies ask of all that lies beyond the cut behind them, along one axis. */
interface Front {
  /** The farthest that any reaches. */
  edge: number;
  /** How far their gaps reach. One that ends at `edge` and may share its cut has no part in this. */
  reach: number;
}

const NO_FRONT: Front = { edge: -Infinity, reach: -Infinity };

/**
 * Gives the copies of a tree their poses, in the tree's order: each as low and as far left as the cuts, the gaps, the
 * zones and the defects let it lie. Nothing if they do not fit the sheet so.
 */
export function settle(root: CutNode, stock: GridStock): PlacedCopy[] | undefined {
  const settler = new Settler(stock);
  return settler.place(root, 0, NO_FRONT, NO_FRONT) ? settler.copies : undefined;
}

class Settler {
  readonly copies: PlacedCopy[] = [];

  constructor(private readonly stock: GridStock) {}

  /** Places a node of a row along `axis` beyond two fronts, and returns its own. */
  place(node: CutNode, axis: Axis, left: Front, below: Front): [Front, Front] | undefined {
    if (node.copy) return this.placeCopy(node.copy.part, node.copy.footprint, axis, left, below);
    const fronts: [Front, Front] = [NO_FRONT, NO_FRONT];
    for (const child of node.children) {
      const own = this.place(child, node.axis, left, below);
      if (!own) return undefined;
      fronts[0] = this.merged(fronts[0], own[0]);
      fronts[1] = this.merged(fronts[1], own[1]);
      if (node.axis === 0) left = this.merged(left, own[0]);
      else below = this.merged(below, own[1]);
    }
    return fronts;
  }

  private merged(a: Front, b: Front): Front {
    const behind = a.edge === b.edge ? -Infinity : Math.min(a.edge, b.edge) + this.stock.safety;
    return { edge: Math.max(a.edge, b.edge), reach: Math.max(a.reach, b.reach, behind) };
  }

  private placeCopy(
    part: GridPart,
    footprint: Footprint,
    axis: Axis,
    left: Front,
    below: Front,
  ): [Front, Front] | undefined {
    const { stock } = this;
    const box = allowedBox(part, stock);
    let x = this.nextAllowed(box.x0, left, footprint.left);
    let y = this.nextAllowed(box.y0, below, footprint.bottom);
    const obstacles = obstaclesOf(part, stock);
    while (obstacles.some((zone) => enters(footprint, x, y, zone))) {
      const corner = cornerIn({ ...box, x0: x, y0: y }, footprint, axis, obstacles);
      if (!corner) return undefined;
      x = this.nextAllowed(corner[0], left, footprint.left);
      y = this.nextAllowed(corner[1], below, footprint.bottom);
    }
    const [right, top] = [x + footprint.width, y + footprint.height];
    if (right > box.x1 || top > box.y1) return undefined;
    this.copies.push({ part, footprint, x, y });
    return [this.frontOf(right, footprint.right), this.frontOf(top, footprint.top)];
  }

  /** The least position from `least` on that shares the front's cut, or keeps every gap to it. */
  private nextAllowed(least: number, { edge, reach }: Front, margin: number): number {
    if (margin === 0 && reach <= edge && least <= edge) return edge;
    return Math.max(least, reach, edge + Math.max(margin, this.stock.safety));
  }

  private frontOf(edge: number, margin: number): Front {
    return { edge, reach: margin === 0 ? -Infinity : edge + Math.max(margin, this.stock.safety) };
  }
}

/** A corner clear of the obstacles: further along the copy's row if there is one, since that keeps the row thin. */
function cornerIn(
  room: GridBox,
  footprint: Footprint,
  axis: Axis,
  obstacles: readonly GridBox[],
): Point | undefined {
  const zones = obstacles.toSorted(byLowerEdge);
  const row = axis === 0 ? { ...room, y1: room.y0 + footprint.height } : room;
  return firstCorner(footprint, row, zones) ?? firstCorner(footprint, room, zones);
}
