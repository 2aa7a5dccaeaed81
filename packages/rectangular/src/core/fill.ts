import { Random } from "@lamiera/model";
import { Demand } from "./demand";
import { OpenLayout, Placer } from "./open-layout";
import { enters, NO_LEVEL } from "./rules";
import { hasCompulsory } from "./score";
import type { GridDraft, GridJob, GridLayout, GridPart, GridStock, PlacedCopy } from "./types";

/** Lays out the next sheet from what is left, and leaves the demand as it found it. */
export type NextPattern = (demand: Demand) => GridLayout | undefined;

interface DraftHooks {
  onSheet?: (pattern: GridLayout) => void;
  mustStop?: () => boolean;
}

/** Continues `start` one sheet after another, and repeats each pattern while the demand lasts. */
export function buildDraft(
  job: GridJob,
  start: GridDraft,
  next: NextPattern,
  { onSheet, mustStop }: DraftHooks = {},
): GridLayout[] {
  const draft = start.slice();
  const demand = new Demand(job, start);
  while (!demand.isMet && demand.stocks().length > 0 && !mustStop?.()) {
    const pattern = next(demand);
    if (!pattern) {
      if (demand.abandonLevel()) continue;
      break;
    }
    do {
      demand.cut(pattern);
      draft.push(pattern);
      onSheet?.(pattern);
    } while (demand.canRepeat(pattern));
  }
  return draft;
}

/** The order of hard precedence, with optional parts last. Parts of no level come with the first. */
export function byUrgency(a: GridPart, b: GridPart): number {
  return Number(a.optional) - Number(b.optional) || Math.max(a.hard, 0) - Math.max(b.hard, 0);
}

/** A part of no soft level has nothing to gain by being early. */
export function softRank(part: GridPart): number {
  return part.soft === NO_LEVEL ? Number.MAX_SAFE_INTEGER : part.soft;
}

export function byPrecedence(a: GridPart, b: GridPart): number {
  return byUrgency(a, b) || softRank(a) - softRank(b);
}

/** A draft in next to no time, whatever the job's size: first fit decreasing, on the largest sheets. */
export function quickDraft(job: GridJob, start: GridDraft = [], compare = byUrgency): GridLayout[] {
  const placer = new Placer(new Random(0));
  let order = job.parts.toSorted(compare);
  return buildDraft(job, start, (demand) => {
    order = order.filter((part) => demand.left[part.index] > 0);
    for (const stock of demand.stocks()) {
      const pattern = fillSheet(job, stock, order, demand, placer);
      if (hasCompulsory(pattern)) return pattern;
    }
    return undefined;
  });
}

/**
 * Fills an empty sheet with as many copies of each part in turn as fit. Copies of one part go down as a block, which
 * counts as one large copy until the sheet is full, so the time does not grow with the quantities.
 */
export function fillSheet(
  job: GridJob,
  stock: GridStock,
  order: readonly GridPart[],
  demand: Demand,
  placer: Placer,
): GridLayout {
  const layout = new OpenLayout(job, stock);
  const copies: PlacedCopy[] = [];
  for (const part of order) {
    while (demand.allows(part)) {
      const corner = placer.find(layout, part);
      if (!corner) break;
      const before = copies.length;
      layout.add(layBlock(layout, corner, placer, demand.left[part.index], copies));
      demand.take(part, copies.length - before);
    }
    if (layout.spaces().length === 0) break;
  }
  for (const { part } of copies) demand.take(part, -1);
  return { stock, copies };
}

/** Appends to `copies` a full grid of at most `most` from `corner`, and returns one large copy that covers it. */
function layBlock(
  layout: OpenLayout,
  corner: PlacedCopy,
  placer: Placer,
  most: number,
  copies: PlacedCopy[],
): PlacedCopy {
  const { part, footprint, x, y } = corner;
  const { safety } = layout.stock;
  const { room } = placer;
  // Copies narrower than the safety margin cannot share cuts: the next but one would be too close.
  const gap = (size: number, margin: number): number =>
    margin === 0 && size >= safety ? 0 : Math.max(margin, safety);
  const pitchX = footprint.width + gap(footprint.width, Math.max(footprint.left, footprint.right));
  const pitchY = footprint.height + gap(footprint.height, Math.max(footprint.bottom, footprint.top));
  const rows = Math.min(most, placer.someOf(1 + Math.floor((room.y1 - y - footprint.height) / pitchY)));
  const across = placer.someOf(1 + Math.floor((room.x1 - x - footprint.width) / pitchX));
  const columns = Math.min(Math.floor(most / rows), across);
  if (rows * columns > 1) {
    const [width, height] = [
      footprint.width + (columns - 1) * pitchX,
      footprint.height + (rows - 1) * pitchY,
    ];
    const block = { ...footprint, width, height };
    const inZone = part.limits?.forbidden.some((zone) => enters(block, x, y, zone));
    if (!inZone && layout.isClear(block, x, y)) {
      for (let column = 0; column < columns; column++) {
        for (let row = 0; row < rows; row++) {
          copies.push({ part, footprint, x: x + column * pitchX, y: y + row * pitchY });
        }
      }
      return { part, footprint: block, x, y };
    }
  }
  copies.push(corner);
  return corner;
}
