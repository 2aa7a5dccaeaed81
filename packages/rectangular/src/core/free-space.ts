import { TUNING } from "../tuning";
import { leastGap } from "./rules";
import type { FixedCopy, GridBox, GridJob, GridStock } from "./types";

/**
 * A maximal free rectangle that knows about margins. A new copy's body must stay inside `x0`..`y1`, which keep the
 * neighbours' margins, and its own margins inside `outerX0`..`outerY1`, which reach to the neighbours' bodies.
 * That is exactly "the larger of two facing margins counts".
 */
export interface FreeSpace extends GridBox {
  outerX0: number;
  outerY0: number;
  outerX1: number;
  outerY1: number;
}

function space(
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  outerX0: number,
  outerY0: number,
  outerX1: number,
  outerY1: number,
): FreeSpace {
  return { x0, y0, x1, y1, outerX0, outerY0, outerX1, outerY1 };
}

const emptySheets = new WeakMap<GridStock, readonly FreeSpace[]>();

/** The spaces of a sheet that has only its fixed copies. Margins may reach over its border and over its defects. */
export function emptySpaces(job: GridJob, stock: GridStock): readonly FreeSpace[] {
  let spaces = emptySheets.get(stock);
  if (spaces) return spaces;
  const { widestGap: reach, shortestSide } = job;
  const { x0, y0, x1, y1 } = stock.usable;
  spaces = [space(x0, y0, x1, y1, x0 - reach, y0 - reach, x1 + reach, y1 + reach)];
  for (const { x0, y0, x1, y1 } of stock.defects) {
    const taken = space(x0, y0, x1, y1, x0 + reach, y0 + reach, x1 - reach, y1 - reach);
    spaces = carve(spaces, taken, shortestSide);
  }
  for (const copy of stock.fixed) spaces = spacesAround(spaces, copy, stock.safety, shortestSide);
  emptySheets.set(stock, spaces);
  return spaces;
}

/** The spaces that are left beside a new copy. */
export function spacesAround(
  spaces: readonly FreeSpace[],
  { footprint, x, y }: FixedCopy,
  safety: number,
  shortestSide: number,
): FreeSpace[] {
  const right = x + footprint.width;
  const top = y + footprint.height;
  const x0 = x - leastGap(footprint.left, safety);
  const y0 = y - leastGap(footprint.bottom, safety);
  const x1 = right + leastGap(footprint.right, safety);
  const y1 = top + leastGap(footprint.top, safety);
  const left = carve(spaces, space(x0, y0, x1, y1, x, y, right, top), shortestSide);
  if (left.length <= TUNING.mostSpaces) return left;
  // Thousands of copies leave thousands of slivers. Giving up the narrowest keeps each placement quick.
  const breadth = (free: FreeSpace): number => Math.min(free.x1 - free.x0, free.y1 - free.y0);
  return left.sort((a, b) => breadth(b) - breadth(a)).slice(0, TUNING.keptSpaces);
}

/**
 * The update of the MaxRects algorithm (Jylänki, 2010). No body may enter the inner box of `taken`, and no margin
 * its outer one. Spaces too narrow for any part are dropped.
 */
function carve(spaces: readonly FreeSpace[], taken: FreeSpace, least: number): FreeSpace[] {
  const kept: FreeSpace[] = [];
  const split: FreeSpace[] = [];
  for (const free of spaces) {
    if (isBeside(free, taken)) {
      kept.push(free);
      continue;
    }
    const { x0, y0, x1, y1, outerX0, outerY0, outerX1, outerY1 } = free;
    if (taken.x0 - x0 >= least) {
      const edge = Math.min(outerX1, taken.outerX0);
      split.push(space(x0, y0, Math.min(x1, taken.x0), y1, outerX0, outerY0, edge, outerY1));
    }
    if (x1 - taken.x1 >= least) {
      const edge = Math.max(outerX0, taken.outerX1);
      split.push(space(Math.max(x0, taken.x1), y0, x1, y1, edge, outerY0, outerX1, outerY1));
    }
    if (taken.y0 - y0 >= least) {
      const edge = Math.min(outerY1, taken.outerY0);
      split.push(space(x0, y0, x1, Math.min(y1, taken.y0), outerX0, outerY0, outerX1, edge));
    }
    if (y1 - taken.y1 >= least) {
      const edge = Math.max(outerY0, taken.outerY1);
      split.push(space(x0, Math.max(y0, taken.y1), x1, y1, outerX0, edge, outerX1, outerY1));
    }
  }
  for (let i = 0; i < split.length; i++) {
    if (!isCovered(split[i], split, i + 1) && !isCovered(split[i], kept, 0)) kept.push(split[i]);
  }
  return kept;
}

function isBeside(free: FreeSpace, taken: FreeSpace): boolean {
  return (
    (free.x1 <= taken.x0 && free.outerX1 <= taken.outerX0) ||
    (free.x0 >= taken.x1 && free.outerX0 >= taken.outerX1) ||
    (free.y1 <= taken.y0 && free.outerY1 <= taken.outerY0) ||
    (free.y0 >= taken.y1 && free.outerY0 >= taken.outerY1)
  );
}

function isCovered(inner: FreeSpace, spaces: readonly FreeSpace[], from: number): boolean {
  for (let i = from; i < spaces.length; i++) {
    const other = spaces[i];
    if (other.x0 > inner.x0 || other.y0 > inner.y0 || other.x1 < inner.x1 || other.y1 < inner.y1) continue;
    if (other.outerX0 > inner.outerX0 || other.outerY0 > inner.outerY0) continue;
    if (other.outerX1 >= inner.outerX1 && other.outerY1 >= inner.outerY1) return true;
  }
  return false;
}
