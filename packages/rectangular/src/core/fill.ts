import { Random } from "@lamiera/model";
import { blockOf, copiesIn, countIn, pitchX, pitchY, type Block } from "./block";
import { Demand } from "./demand";
import { OpenLayout, Placer } from "./open-layout";
import { enters, NO_LEVEL } from "./rules";
import { hasCompulsory } from "./score";
import { noisySort, SIZE_KEYS } from "./tactic";
import type { GridBox, GridDraft, GridJob, GridLayout, GridPart, GridStock, PlacedCopy } from "./types";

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

/** A draft in next to no time, whatever the job's size: first fit decreasing, on the largest of the cheapest sheets. */
export function quickDraft(job: GridJob, start: GridDraft = [], compare = byUrgency): GridLayout[] {
  const placer = new Placer(new Random(0));
  let order = job.parts.toSorted(compare);
  return buildDraft(job, start, (demand) => {
    order = order.filter((part) => demand.left[part.index] > 0);
    for (const stock of demand.stocks().sort((a, b) => a.cost / a.area - b.cost / b.area)) {
      const pattern = fillSheet(job, stock, order, demand, placer);
      if (hasCompulsory(pattern)) return pattern;
    }
    return undefined;
  });
}

/** The same copies laid from the left or from the bottom in a random order, if they all fit that way. */
export function compacted(
  job: GridJob,
  { stock, copies }: GridLayout,
  random: Random,
): GridLayout | undefined {
  const left = job.parts.map(() => 0);
  for (const { part } of copies) left[part.index]++;
  const placer = new Placer(random);
  placer.rule = random.next() < 0.5 ? "left" : "bottom";
  const order = noisySort([...new Set(copies.map(({ part }) => part))], random.pick(SIZE_KEYS), random);
  const layout = fillSheet(job, stock, order, supplyOf(left), placer);
  return layout.copies.length === copies.length ? layout : undefined;
}

type Supply = Pick<Demand, "left" | "allows" | "take">;

/** So many copies of each part, whatever their levels. */
export function supplyOf(counts: readonly number[]): Supply {
  const left = counts.slice();
  return {
    left,
    allows: (part) => left[part.index] > 0,
    take: (part, count = 1) => void (left[part.index] -= count),
  };
}

/**
 * Fills an empty sheet with as many copies of each part in turn as fit. Copies of one part go down as a block, which
 * counts as one large copy until the sheet is full, so the time does not grow with the quantities.
 */
export function fillSheet(
  job: GridJob,
  stock: GridStock,
  order: readonly GridPart[],
  supply: Supply,
  placer: Placer,
): GridLayout {
  const layout = new OpenLayout(job, stock);
  for (const part of order) {
    while (supply.allows(part)) {
      const corner = placer.find(layout, part);
      if (!corner) break;
      const block = largestBlock(layout, corner, placer.room, supply.left[part.index]);
      layout.add(block);
      supply.take(part, countIn(block));
    }
    if (layout.spaces().length === 0) break;
  }
  for (const block of layout.copies) supply.take(block.part, -countIn(block));
  return { stock, copies: copiesIn(layout.copies, stock.safety) };
}

/** A full grid of at most `most` copies from `corner`, or else that copy alone. */
function largestBlock(layout: OpenLayout, corner: PlacedCopy, room: GridBox, most: number): Block {
  const { part, footprint: unit, x, y } = corner;
  const { safety } = layout.stock;
  const rows = Math.min(most, 1 + Math.floor((room.y1 - y - unit.height) / pitchY(unit, safety)));
  const across = 1 + Math.floor((room.x1 - x - unit.width) / pitchX(unit, safety));
  const block = blockOf(
    part,
    { unit, rows, columns: Math.min(Math.floor(most / rows), across) },
    x,
    y,
    safety,
  );
  if (!block.grid || part.limits?.forbidden.some((zone) => enters(block.footprint, x, y, zone)))
    return corner;
  return layout.isClear(block.footprint, x, y) ? block : corner;
}
