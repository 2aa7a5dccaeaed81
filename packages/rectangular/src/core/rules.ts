import type { Point } from "@lamiera/geometry";
import type { FixedCopy, Footprint, GridBox, GridPart, GridStock, PlacedCopy } from "./types";

/** The level of a part that is in no precedence relation. */
export const NO_LEVEL = -1;

/** The least gap between two sides whose larger margin is `margin`: nothing when they may share a cut. */
export function leastGap(margin: number, safety: number): number {
  return margin > 0 && margin < safety ? safety : margin;
}

/** Whether `gap` is a common cut, or is as wide as both facing margins and the safety margin. */
export function gapAllowed(gap: number, margin: number, facing: number, safety: number): boolean {
  if (gap < margin || gap < facing) return false;
  return gap === 0 || gap >= safety;
}

/** Whether a footprint at `x`, `y` keeps an allowed gap to `other` in some direction. */
function clearOf(footprint: Footprint, x: number, y: number, other: FixedCopy, safety: number): boolean {
  const placed = other.footprint;
  return (
    gapAllowed(x - other.x - placed.width, footprint.left, placed.right, safety) ||
    gapAllowed(y - other.y - placed.height, footprint.bottom, placed.top, safety) ||
    gapAllowed(other.x - x - footprint.width, footprint.right, placed.left, safety) ||
    gapAllowed(other.y - y - footprint.height, footprint.top, placed.bottom, safety)
  );
}

export function clearOfAll(
  footprint: Footprint,
  x: number,
  y: number,
  copies: readonly FixedCopy[],
  safety: number,
): boolean {
  // The latest copies are the likeliest neighbours.
  for (let i = copies.length - 1; i >= 0; i--) if (!clearOf(footprint, x, y, copies[i], safety)) return false;
  return true;
}

export function enters(footprint: Footprint, x: number, y: number, zone: GridBox): boolean {
  return x < zone.x1 && x + footprint.width > zone.x0 && y < zone.y1 && y + footprint.height > zone.y0;
}

/** Where on the sheet the part must lie, by its border distances and its mandatory zone. */
export function allowedBox({ limits }: GridPart, { usable, width, height }: GridStock): GridBox {
  if (!limits) return usable;
  const { minBorder, maxBorder, mandatory = usable } = limits;
  return {
    x0: Math.max(usable.x0, mandatory.x0, minBorder, width - maxBorder),
    y0: Math.max(usable.y0, mandatory.y0, minBorder, height - maxBorder),
    x1: Math.min(usable.x1, mandatory.x1, width - minBorder, maxBorder),
    y1: Math.min(usable.y1, mandatory.y1, height - minBorder, maxBorder),
  };
}

/** What the part may not enter on this sheet. */
export function obstaclesOf({ limits }: GridPart, { defects }: GridStock): readonly GridBox[] {
  return limits ? [...defects, ...limits.forbidden] : defects;
}

/** Whether a copy lies in its allowed box and out of its obstacles. */
export function liesOn({ part, footprint, x, y }: PlacedCopy, stock: GridStock): boolean {
  const { x0, y0, x1, y1 } = allowedBox(part, stock);
  if (x < x0 || y < y0 || x + footprint.width > x1 || y + footprint.height > y1) return false;
  return !obstaclesOf(part, stock).some((zone) => enters(footprint, x, y, zone));
}

/** The leftmost, then lowest, corner in `room` at which the footprint enters no zone. `zones` ascend by `y0`. */
export function firstCorner(
  footprint: Footprint,
  room: GridBox,
  zones: readonly GridBox[],
): Point | undefined {
  for (let x = room.x0; x + footprint.width <= room.x1;) {
    let y = room.y0;
    let nextX = Infinity;
    for (const zone of zones) {
      if (!enters(footprint, x, y, zone)) continue;
      y = zone.y1;
      nextX = Math.min(nextX, zone.x1);
    }
    if (y + footprint.height <= room.y1) return [x, y];
    x = nextX;
  }
  return undefined;
}

export const byLowerEdge = (a: GridBox, b: GridBox): number => a.y0 - b.y0;

/** The part alone on an empty sheet, if it fits. Fixed copies are not looked at. */
export function placeAlone(part: GridPart, stock: GridStock): PlacedCopy | undefined {
  const zones = obstaclesOf(part, stock).toSorted(byLowerEdge);
  for (const footprint of part.footprints) {
    const corner = firstCorner(footprint, allowedBox(part, stock), zones);
    if (corner) return { part, footprint, x: corner[0], y: corner[1] };
  }
  return undefined;
}
