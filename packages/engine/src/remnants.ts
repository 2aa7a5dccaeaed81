import { boundsOf, ClipGrid, netArea, ringOf } from "@lamiera/geometry";
import {
  GRID_STEPS,
  leftoversOf,
  minRemnantOf,
  partsById,
  placedBounds,
  sheetShape,
  sumOf,
  type Job,
  type Layout,
  type Point,
  type Rect,
  type Remnant,
  type Shape,
  type Sheet,
} from "@lamiera/model";

/** More would take longer to cut off and store than the metal is worth. Punching can only use a rectangle again. */
const MOST = { steps: { laser: 3, punching: 1 }, remnants: 2 };

/** A laser remnant's sides lie on a grid with this many steps to the unit, so that its size is a round figure. */
const LASER_STEPS = { mm: 1, in: 16 };

/** Whether to mirror x and y, to bring each corner of a sheet to the upper right. */
const CORNERS = [
  [false, false],
  [false, true],
  [true, false],
  [true, true],
] as const;

/** The offcuts worth keeping of a sheet of a job of one metal: rectangles or stepped shapes that reach a corner. */
export function remnantsOf(job: Job, sheet: Sheet, layout: Layout): Remnant[] {
  if (layout.cuts) return remnantsOfCuts(job, layout);
  const grid = new ClipGrid(GRID_STEPS[job.units]);
  const least = minRemnantOf(job);
  const taken = [...sheet.defects, ...takenBy(job, layout)];
  const remnants: Remnant[] = [];
  while (remnants.length < MOST.remnants) {
    const shapes = CORNERS.flatMap((corner) => {
      const steps = freeSteps(job, sheet, taken, corner).map((step) => ({
        outline: ringOf(step),
        holes: [],
      }));
      const free = steps.length > 0 ? grid.intersection(steps, sheetShape(sheet)) : [];
      return sheet.outline ? free.flatMap((shape) => grid.withoutNarrows(shape, least)) : free;
    });
    const [best] = shapes
      .sort((a, b) => netArea(b) - netArea(a))
      .map(remnantOf)
      .filter(({ width, height }) => Math.min(width, height) >= least);
    if (!best) break;
    remnants.push(best);
    taken.push(grownBy(best, job.spacing));
  }
  return remnants;
}

/** On a guillotine layout they are the pieces that the cuts leave whole, largest first. */
function remnantsOfCuts(job: Job, layout: Layout): Remnant[] {
  return leftoversOf(job, layout)
    .filter(({ width, height }) => Math.min(width, height) >= minRemnantOf(job))
    .sort((a, b) => b.width * b.height - a.width * a.height)
    .map((rect) => remnantOf({ outline: ringOf(rect), holes: [] }));
}

export function remnantOf({ outline, holes }: Shape): Remnant {
  const { x, y, width, height } = boundsOf(outline);
  const round = (length: number): number => Number(length.toFixed(6));
  return { x, y, width: round(width), height: round(height), outline, ...(holes.length > 0 && { holes }) };
}

/** Each copy's rectangle, with the gap that it needs to any neighbour. */
function takenBy(job: Job, { placements }: Layout): Rect[] {
  const parts = partsById(job);
  return placements.flatMap((placement) => {
    const part = parts.get(placement.part);
    if (!part) return [];
    const margins = "margins" in part ? Object.values(part.margins) : [];
    return grownBy(placedBounds(part, placement), Math.max(job.spacing, ...margins));
  });
}

function grownBy({ x, y, width, height }: Rect, gap: number): Rect {
  return { x: x - gap, y: y - gap, width: width + 2 * gap, height: height + 2 * gap };
}

/** The few free rectangles that reach the corner and together cover the most. */
function freeSteps(job: Job, sheet: Sheet, taken: Rect[], [flipX, flipY]: (typeof CORNERS)[number]): Rect[] {
  const { width, height } = sheet;
  const flipped = (rect: Rect): Rect => ({
    ...rect,
    x: flipX ? width - rect.x - rect.width : rect.x,
    y: flipY ? height - rect.y - rect.height : rect.y,
  });
  const steps = job.process === "laser" ? LASER_STEPS[job.units] : GRID_STEPS[job.units];
  const roundUp = (value: number): number => Math.max(0, Math.ceil(value * steps - 1e-6) / steps);
  const reaches = taken
    .filter(
      (rect) => rect.x < width && rect.y < height && rect.x + rect.width > 0 && rect.y + rect.height > 0,
    )
    .map(flipped)
    .map((rect): Point => [roundUp(rect.x + rect.width), roundUp(rect.y + rect.height)])
    .sort((a, b) => b[0] - a[0]);

  // From the right, each reach that is higher than all before it ends a free rectangle.
  const least = minRemnantOf(job);
  const free: Rect[] = [];
  let floor = 0;
  for (const [x, y] of [...reaches, [0, Infinity]]) {
    if (y <= floor) continue;
    if (Math.min(width - x, height - floor) >= least)
      free.push({ x, y: floor, width: width - x, height: height - floor });
    floor = y;
  }
  return mostCovering(free, MOST.steps[job.process], least ** 2).map(flipped);
}

/** Takes the rectangle that adds the most area, up to `most` times and for as long as that is at least `leastGain`. */
function mostCovering(free: Rect[], most: number, leastGain: number): Rect[] {
  const covered = (rects: Rect[]): number => {
    const sorted = rects.toSorted((a, b) => a.width - b.width);
    return sumOf(
      sorted,
      ({ width, height }) => height * (width - (sorted.findLast((other) => other.width < width)?.width ?? 0)),
    );
  };
  let chosen: Rect[] = [];
  while (chosen.length < most) {
    const others = free.filter((rect) => !chosen.includes(rect));
    const [best] = others.map((rect) => [...chosen, rect]).sort((a, b) => covered(b) - covered(a));
    if (!best || covered(best) - covered(chosen) < leastGain) break;
    chosen = best;
  }
  return chosen;
}
