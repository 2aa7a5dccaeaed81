import type { Box, Item, Piece, Shape, Stock } from "./types";

/** The least gap between two sides whose larger margin is `margin`: nothing when they may share a cut. */
export function leastGap(margin: number, safety: number): number {
  return margin > 0 && margin < safety ? safety : margin;
}

/** Whether `gap` is a common cut, or is as wide as both facing margins and the safety margin. */
export function gapAllowed(gap: number, margin: number, facing: number, safety: number): boolean {
  if (gap < margin || gap < facing) return false;
  return gap === 0 || gap >= safety;
}

/** Whether a shape at `x`, `y` keeps an allowed gap to `other` in some direction. */
export function clearOf(shape: Shape, x: number, y: number, other: Piece, safety: number): boolean {
  const placed = other.shape;
  return (
    gapAllowed(x - other.x - placed.width, shape.left, placed.right, safety) ||
    gapAllowed(y - other.y - placed.height, shape.bottom, placed.top, safety) ||
    gapAllowed(other.x - x - shape.width, shape.right, placed.left, safety) ||
    gapAllowed(other.y - y - shape.height, shape.top, placed.bottom, safety)
  );
}

export function clearOfAll(
  shape: Shape,
  x: number,
  y: number,
  pieces: readonly Piece[],
  safety: number,
): boolean {
  // The latest pieces are the likeliest neighbours.
  for (let i = pieces.length - 1; i >= 0; i--) if (!clearOf(shape, x, y, pieces[i], safety)) return false;
  return true;
}

export function enters(shape: Shape, x: number, y: number, zone: Box): boolean {
  return x < zone.x1 && x + shape.width > zone.x0 && y < zone.y1 && y + shape.height > zone.y0;
}

/** Where on the sheet the item must lie, by its border distances and its mandatory zone. */
export function windowOf({ limits }: Item, { usable, width, height }: Stock): Box {
  if (!limits) return usable;
  const { minBorder, maxBorder, mandatory = usable } = limits;
  return {
    x0: Math.max(usable.x0, mandatory.x0, minBorder, width - maxBorder),
    y0: Math.max(usable.y0, mandatory.y0, minBorder, height - maxBorder),
    x1: Math.min(usable.x1, mandatory.x1, width - minBorder, maxBorder),
    y1: Math.min(usable.y1, mandatory.y1, height - minBorder, maxBorder),
  };
}

/** What the item may not enter on this sheet. */
export function obstaclesOf({ limits }: Item, { defects }: Stock): readonly Box[] {
  return limits ? [...defects, ...limits.forbidden] : defects;
}

/** Whether a piece lies in its window and out of its obstacles. */
export function liesOn({ item, shape, x, y }: Piece, stock: Stock): boolean {
  const { x0, y0, x1, y1 } = windowOf(item, stock);
  if (x < x0 || y < y0 || x + shape.width > x1 || y + shape.height > y1) return false;
  return !obstaclesOf(item, stock).some((zone) => enters(shape, x, y, zone));
}

/** The leftmost, then lowest, corner in `room` at which the shape enters no zone. `zones` ascend by `y0`. */
export function firstCorner(shape: Shape, room: Box, zones: readonly Box[]): [number, number] | undefined {
  for (let x = room.x0; x + shape.width <= room.x1;) {
    let y = room.y0;
    let nextX = Infinity;
    for (const zone of zones) {
      if (!enters(shape, x, y, zone)) continue;
      y = zone.y1;
      nextX = Math.min(nextX, zone.x1);
    }
    if (y + shape.height <= room.y1) return [x, y];
    x = nextX;
  }
  return undefined;
}

export const byLowerEdge = (a: Box, b: Box): number => a.y0 - b.y0;

/** The item alone on an empty sheet, if it fits. */
export function placeAlone(item: Item, stock: Stock): Piece | undefined {
  const zones = obstaclesOf(item, stock).toSorted(byLowerEdge);
  for (const shape of item.shapes) {
    const corner = firstCorner(shape, windowOf(item, stock), zones);
    if (corner) return { item, shape, x: corner[0], y: corner[1] };
  }
  return undefined;
}
