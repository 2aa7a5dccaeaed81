import { applyPose, boundsOf, ringOf } from "@lamiera/geometry";
import {
  GRID_STEPS,
  partBounds,
  type Point,
  type Pose,
  type PunchingPart,
  type Rect,
  type Units,
} from "@lamiera/model";

export type Line = [from: Point, to: Point];

/** A copy's rectangle with its margins, which turn with it. Undefined if it has none. */
export function marginBox(part: PunchingPart, pose: Pose): Rect | undefined {
  const { left, right, top, bottom } = part.margins;
  if (left + right + top + bottom === 0) return undefined;
  const { x, y, width, height } = partBounds(part);
  const grown = { x: x - left, y: y - bottom, width: width + left + right, height: height + bottom + top };
  return boundsOf(applyPose(ringOf(grown), pose));
}

/** What of a rectangle lies on the stock, if anything. */
export function clipToStock(rect: Rect, stock: { width: number; height: number }): Rect | undefined {
  const [x, y] = [Math.max(0, rect.x), Math.max(0, rect.y)];
  const width = Math.min(stock.width, rect.x + rect.width) - x;
  const height = Math.min(stock.height, rect.y + rect.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** One side of a rectangle, in grid steps: where it lies, and its span. */
interface Side {
  at: number;
  from: number;
  to: number;
}

/** The stretches where two rectangles touch, so that one stroke of the shear cuts both. */
export function commonCuts(boxes: readonly Rect[], units: Units): Line[] {
  const steps = GRID_STEPS[units];
  const side = (at: number, from: number, length: number): Side => ({
    at: Math.round(at * steps),
    from: Math.round(from * steps),
    to: Math.round((from + length) * steps),
  });
  const upright = overlaps(
    boxes.map(({ x, y, height }) => side(x, y, height)),
    boxes.map(({ x, y, width, height }) => side(x + width, y, height)),
  );
  const level = overlaps(
    boxes.map(({ x, y, width }) => side(y, x, width)),
    boxes.map(({ x, y, width, height }) => side(y + height, x, width)),
  );
  const point = (x: number, y: number): Point => [x / steps, y / steps];
  return [
    ...upright.map(({ at, from, to }): Line => [point(at, from), point(at, to)]),
    ...level.map(({ at, from, to }): Line => [point(from, at), point(to, at)]),
  ];
}

/** Merges two sorted lists. Sides that face the same way never overlap, since their rectangles do not. */
function overlaps(near: Side[], far: Side[]): Side[] {
  for (const sides of [near, far]) sides.sort((a, b) => a.at - b.at || a.from - b.from);
  const shared: Side[] = [];
  for (let i = 0, j = 0; i < near.length && j < far.length;) {
    const [a, b] = [near[i], far[j]];
    const [from, to] = [Math.max(a.from, b.from), Math.min(a.to, b.to)];
    if (a.at === b.at && from < to) {
      const last = shared.at(-1);
      if (last?.at === a.at && last.to === from) last.to = to;
      else shared.push({ at: a.at, from, to });
    }
    if ((a.at - b.at || a.to - b.to) < 0) i++;
    else j++;
  }
  return shared;
}
