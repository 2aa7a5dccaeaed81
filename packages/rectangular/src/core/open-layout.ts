import type { Random } from "@lamiera/model";
import { TUNING } from "../tuning";
import { CopyIndex } from "./copy-index";
import { emptySpaces, spacesAround, type FreeSpace } from "./free-space";
import { allowedBox, clearOfAll, enters, firstCorner, leastGap, NO_LEVEL } from "./rules";
import type { Footprint, GridBox, GridJob, GridLayout, GridPart, GridStock, PlacedCopy } from "./types";

/** How a place is chosen: by the least that it leaves of its space, or as far left or down as can be. */
export const FIT_RULES = ["short-side", "area", "left", "bottom"] as const;
export type FitRule = (typeof FIT_RULES)[number];

/** A sheet that is being filled. */
export class OpenLayout implements GridLayout {
  readonly copies: PlacedCopy[] = [];
  /** The area of the copies. */
  filled = 0;
  /** The range of their hard levels, which is empty while none has one. */
  lowest = Infinity;
  highest = -Infinity;
  /** Spaces are worked out only when asked for: these are the ones around the first `carved` copies. */
  private free: readonly FreeSpace[];
  private carved = 0;
  private grid?: CopyIndex = undefined;
  /** The most that any one space offers, to turn parts away at a glance. */
  private widest = Infinity;
  private largest = Infinity;

  constructor(
    private readonly job: GridJob,
    readonly stock: GridStock,
    copies: readonly PlacedCopy[] = [],
  ) {
    this.free = emptySpaces(job, stock);
    for (const copy of copies) this.add(copy);
  }

  clone(): OpenLayout {
    const twin = new OpenLayout(this.job, this.stock, this.copies);
    twin.free = this.spaces();
    twin.carved = this.carved;
    twin.widest = this.widest;
    twin.largest = this.largest;
    return twin;
  }

  add(copy: PlacedCopy): void {
    this.copies.push(copy);
    const { area, hard } = copy.part;
    this.filled += area;
    if (hard === NO_LEVEL) return;
    this.lowest = Math.min(this.lowest, hard);
    this.highest = Math.max(this.highest, hard);
  }

  spaces(): readonly FreeSpace[] {
    if (this.carved === this.copies.length) return this.free;
    for (; this.carved < this.copies.length; this.carved++) {
      const copy = this.copies[this.carved];
      this.free = spacesAround(this.free, copy, this.stock.safety, this.job.shortestSide);
    }
    this.widest = this.largest = 0;
    for (const { x0, y0, x1, y1 } of this.free) {
      this.widest = Math.max(this.widest, Math.min(x1 - x0, y1 - y0));
      this.largest = Math.max(this.largest, (x1 - x0) * (y1 - y0));
    }
    return this.free;
  }

  /** Forgets one of its spaces, which nothing is going to take. */
  giveUp(space: FreeSpace): void {
    this.free = this.spaces().filter((other) => other !== space);
  }

  /** False only if the part does not fit. */
  mayTake(part: GridPart): boolean {
    if (part.area > this.stock.area - this.filled) return false;
    if (part.shortSide > this.widest || part.area > this.largest) return false;
    this.spaces();
    return part.shortSide <= this.widest && part.area <= this.largest;
  }

  /** Whether a footprint at `x`, `y` keeps an allowed gap to every copy. */
  isClear(footprint: Footprint, x: number, y: number): boolean {
    const { copies, stock } = this;
    if (!clearOfAll(footprint, x, y, stock.fixed, stock.safety)) return false;
    if (copies.length < TUNING.crowdedCopies) return clearOfAll(footprint, x, y, copies, stock.safety);
    return (this.grid ??= new CopyIndex(stock, this.job.widestGap)).isClear(footprint, x, y, copies);
  }

  /** Adds a copy at its best place, and says whether there was one. */
  place(part: GridPart, placer: Placer): boolean {
    const copy = placer.find(this, part);
    if (copy) this.add(copy);
    return copy !== undefined;
  }
}

/** Finds the best place for a part on a sheet. */
export class Placer {
  rule: FitRule = "short-side";
  /** The chance of overlooking a place, which varies the layouts (Christiaens and Vanden Berghe, 2020). */
  blink = 0;
  /** Of the last place found: its cost by the rule, and the box that the copy's body had to itself. */
  cost = 0;
  readonly room: GridBox = { x0: 0, y0: 0, x1: 0, y1: 0 };
  private readonly tried: GridBox = { x0: 0, y0: 0, x1: 0, y1: 0 };

  constructor(private readonly random: Random) {}

  /** The place of least cost, if there is one that costs less than `ceiling`. */
  find(layout: OpenLayout, part: GridPart, ceiling = Infinity): PlacedCopy | undefined {
    if (!layout.mayTake(part)) return undefined;
    const { safety } = layout.stock;
    const region = allowedBox(part, layout.stock);
    const room = this.tried;
    let best: PlacedCopy | undefined;
    for (const free of layout.spaces()) {
      for (const footprint of part.footprints) {
        if (footprint.width > free.x1 - free.x0 || footprint.height > free.y1 - free.y0) continue;
        if (!roomIn(free, region, footprint, safety, room)) continue;
        let cost = this.costOf(footprint, room);
        if (this.blink > 0 && this.random.next() < this.blink) cost += OVERLOOKED;
        if (cost >= ceiling) continue;
        const copy = settle(layout, part, footprint, room);
        if (!copy) continue;
        best = copy;
        this.cost = ceiling = cost;
        Object.assign(this.room, room);
      }
    }
    return best;
  }

  private costOf({ width, height }: Footprint, { x0, y0, x1, y1 }: GridBox): number {
    const spareX = x1 - x0 - width;
    const spareY = y1 - y0 - height;
    switch (this.rule) {
      case "short-side":
        return Math.min(spareX, spareY) + TUNING.tieBreak * Math.max(spareX, spareY);
      case "area":
        return Math.sqrt((x1 - x0) * (y1 - y0)) + TUNING.tieBreak * Math.min(spareX, spareY);
      case "left":
        return x0 + width + TUNING.tieBreak * y0;
      case "bottom":
        return y0 + height + TUNING.tieBreak * x0;
    }
  }
}

/** Above every real cost, so that an overlooked place still serves when there is no other. */
const OVERLOOKED = 1e12;

/** Sets `room` to the box in a space and a region that the footprint's body may take, and says whether it fits there. */
export function roomIn(
  free: FreeSpace,
  region: GridBox,
  footprint: Footprint,
  safety: number,
  room: GridBox,
): boolean {
  room.x0 = Math.max(free.x0, region.x0, free.outerX0 + leastGap(footprint.left, safety));
  room.y0 = Math.max(free.y0, region.y0, free.outerY0 + leastGap(footprint.bottom, safety));
  room.x1 = Math.min(free.x1, region.x1, free.outerX1 - leastGap(footprint.right, safety));
  room.y1 = Math.min(free.y1, region.y1, free.outerY1 - leastGap(footprint.top, safety));
  return footprint.width <= room.x1 - room.x0 && footprint.height <= room.y1 - room.y0;
}

/** A valid copy near the room's lower-left corner. Spaces know nothing of forbidden zones or the safety margin. */
export function settle(
  layout: OpenLayout,
  part: GridPart,
  footprint: Footprint,
  room: GridBox,
): PlacedCopy | undefined {
  const { safety } = layout.stock;
  const zones = part.limits?.forbidden;
  let { x0: x, y0: y } = room;
  if (zones?.length) {
    const corner = firstCorner(footprint, room, zones);
    if (!corner) return undefined;
    [x, y] = corner;
  }
  const mayShareCut =
    footprint.left === 0 || footprint.right === 0 || footprint.bottom === 0 || footprint.top === 0;
  if (safety === 0 || !mayShareCut || layout.isClear(footprint, x, y)) return { part, footprint, x, y };
  // A gap is narrower than the safety margin: widen it, or close it from the other side.
  for (const nudgedX of [x, x + safety, room.x1 - footprint.width]) {
    for (const nudgedY of [y, y + safety, room.y1 - footprint.height]) {
      if (nudgedX + footprint.width > room.x1 || nudgedY + footprint.height > room.y1) continue;
      if (zones?.some((zone) => enters(footprint, nudgedX, nudgedY, zone))) continue;
      if (layout.isClear(footprint, nudgedX, nudgedY)) return { part, footprint, x: nudgedX, y: nudgedY };
    }
  }
  return undefined;
}
