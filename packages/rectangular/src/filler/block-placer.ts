import { sumOf, type Random } from "@lamiera/model";
import { blockOf, countIn, pitchX, pitchY, type Block, type BlockGrid } from "../core/block";
import type { FreeSpace } from "../core/free-space";
import { OpenLayout, roomIn, settle } from "../core/open-layout";
import { allowedBox } from "../core/rules";
import type { GridBox, GridJob, GridPart, GridStock } from "../core/types";
import { Reach } from "./reach";
import { TUNING } from "./tuning";

/** By part: what a copy is worth, and the most copies. */
export interface Wanted {
  values: readonly number[];
  limits: readonly number[];
}

/** Ways to tell which space is filled next: the least comes first. */
const SPACE_RANKS: readonly ((space: GridBox) => number)[] = [
  ({ x0, y0 }) => x0 + 1e-6 * y0,
  ({ x0, y0 }) => y0 + 1e-6 * x0,
  ({ x0, y0 }) => x0 + y0,
  ({ x0, y0, x1, y1 }) => (x1 - x0) * (y1 - y0),
];

const LOGS = Float64Array.from({ length: 256 }, (_, count) => Math.log(count));

/**
 * Fills the free spaces of a sheet one after another, each with the block that gives most value for its area and for
 * the strips that it leaves too narrow to use (after Zhu and Lim, 2012). Its weights are drawn anew for each layout.
 */
export class BlockPlacer {
  /** The looks at a part or a space so far. */
  looks = 0;
  private readonly alongX: Reach;
  private readonly alongY: Reach;
  private readonly room: GridBox = { x0: 0, y0: 0, x1: 0, y1: 0 };
  /** By part: its copies that are left, and its merit in this layout, which is 0 until it is needed. */
  private readonly left: number[];
  private readonly merits: number[];
  private sizePower = 0;
  private partNoise = 0;
  private blockBonus = 0;
  private gapLoss = 0;
  /** Of the last count chosen. */
  private countMerit = 0;

  constructor(
    private readonly job: GridJob,
    private readonly stock: GridStock,
    private readonly wanted: Wanted,
    /** Those that are wanted, most valuable first. */
    private readonly parts: readonly GridPart[],
    private readonly random: Random,
  ) {
    const { values, limits } = wanted;
    this.left = limits.slice();
    this.merits = new Array<number>(limits.length).fill(0);
    const density = sumOf(this.parts, ({ index }) => values[index]) / sumOf(this.parts, ({ area }) => area);
    const [widths, heights, counts]: number[][] = [[], [], []];
    // Of very many parts, a sample that ends with the smallest adds up to every length too.
    const stride = Math.ceil(this.parts.length / TUNING.reachParts);
    for (let rank = this.parts.length - 1; rank >= 0; rank -= stride) {
      const { index, area, footprints } = this.parts[rank];
      if (values[index] < TUNING.reachDensity * density * area) continue;
      for (const footprint of footprints) {
        widths.push(pitchX(footprint, stock.safety));
        heights.push(pitchY(footprint, stock.safety));
        counts.push(limits[index]);
      }
    }
    this.alongX = new Reach(stock.width, widths, counts);
    this.alongY = new Reach(stock.height, heights, counts);
    this.looks =
      limits.length / 4 +
      this.parts.length +
      6 * counts.length +
      Math.min(stock.width, TUNING.reachCells) / 8;
  }

  /** The blocks, which must be within the limits, and as many more as fit. */
  fill(kept: readonly Block[]): Block[] {
    const { left, random } = this;
    for (const { index } of this.parts) {
      left[index] = this.wanted.limits[index];
      this.merits[index] = 0;
    }
    for (const block of kept) left[block.part.index] -= countIn(block);
    this.sizePower = TUNING.sizePower * random.next() ** 2;
    this.partNoise = TUNING.partNoise * random.next();
    this.blockBonus = TUNING.blockBonus * random.next();
    this.gapLoss = TUNING.gapLoss * random.next();
    const rankOf = random.pick(SPACE_RANKS);
    const layout = new OpenLayout(this.job, this.stock, kept);
    for (let spaces = layout.spaces(); spaces.length > 0; spaces = layout.spaces()) {
      const space = spaces.reduce((a, b) => (rankOf(b) < rankOf(a) ? b : a));
      const block = this.blockFor(layout, space);
      if (block) {
        layout.add(block);
        left[block.part.index] -= countIn(block);
      } else layout.giveUp(space);
      this.looks += 2 * spaces.length;
    }
    this.looks += this.parts.length / 4 + layout.copies.length * Math.min(6 + layout.copies.length / 4, 100);
    return layout.copies;
  }

  /** A block that zones or the safety margin turn away is halved, and its part passed over when that fails too. */
  private blockFor(layout: OpenLayout, space: FreeSpace): Block | undefined {
    const { stock, room } = this;
    const refused: BlockGrid["unit"][] = [];
    for (let choice = this.choose(space, refused); choice; choice = this.choose(space, refused)) {
      const { part, unit } = choice;
      roomIn(space, allowedBox(part, stock), unit, stock.safety, room);
      for (let { columns, rows } = choice; columns > 0;) {
        const { footprint, grid } = blockOf(part, { unit, columns, rows }, 0, 0, stock.safety);
        const copy = settle(layout, part, footprint, room);
        if (copy) return grid ? { part, footprint, x: copy.x, y: copy.y, grid } : copy;
        if (rows > columns) rows >>= 1;
        else columns >>= 1;
      }
      refused.push(unit);
    }
    return undefined;
  }

  private choose(
    space: FreeSpace,
    refused: BlockGrid["unit"][],
  ): (BlockGrid & { part: GridPart }) | undefined {
    const { stock, room, left, alongX, alongY } = this;
    const [spaceX, spaceY] = [space.x1 - space.x0, space.y1 - space.y0];
    const rowsFirst = this.random.next() < 0.5;
    let best: (BlockGrid & { part: GridPart }) | undefined;
    let [most, weighed] = [0, 0];
    for (const part of this.parts) {
      const copies = left[part.index];
      if (copies === 0 || part.shortSide > spaceX || part.shortSide > spaceY) continue;
      for (const unit of part.footprints) {
        if (unit.width > spaceX || unit.height > spaceY || (refused.length > 0 && refused.includes(unit)))
          continue;
        if (!roomIn(space, allowedBox(part, stock), unit, stock.safety, room)) continue;
        weighed += 1 / part.footprints.length;
        let merit = this.meritOf(part);
        const spareX = room.x1 - room.x0 - unit.width;
        const spareY = room.y1 - room.y0 - unit.height;
        const stepX = pitchX(unit, stock.safety);
        const stepY = pitchY(unit, stock.safety);
        let rows = rowsFirst ? this.countFor(alongY, spareY, stepY, copies) : 1;
        if (rowsFirst) merit *= this.countMerit;
        const columns = this.countFor(alongX, spareX, stepX, Math.floor(copies / rows));
        merit *= this.countMerit;
        if (!rowsFirst) {
          rows = this.countFor(alongY, spareY, stepY, Math.floor(copies / columns));
          merit *= this.countMerit;
        }
        this.looks += 2;
        if (merit <= most) continue;
        best = { part, unit, columns, rows };
        most = merit;
      }
      if (weighed >= TUNING.weighedParts) break;
    }
    this.looks += this.parts.length / 8;
    return best;
  }

  private meritOf({ index, area }: GridPart): number {
    return (this.merits[index] ||=
      this.wanted.values[index] *
      Math.exp(this.sizePower * Math.log(area)) *
      (1 + this.partNoise * this.random.next()));
  }

  /** How many copies to lay in a line that has `spare` room beyond the first. Their merit is for each unit of length. */
  private countFor(reach: Reach, spare: number, pitch: number, copies: number): number {
    let most = Math.min(copies, 1 + Math.floor(spare / pitch));
    if (most > 1 && this.random.next() < TUNING.shortBlock) most = 1 + this.random.below(most);
    let best = most;
    this.countMerit = 0;
    for (let count = most; count > 0 && count > most - TUNING.weighedCounts; count--) {
      const gap = spare - (count - 1) * pitch;
      const loss = Math.max(reach.loss(gap), this.gapLoss * Math.min(gap, reach.shortest));
      const merit =
        (count * (1 + this.blockBonus * LOGS[Math.min(count, LOGS.length - 1)])) / (count * pitch + loss);
      if (merit <= this.countMerit) continue;
      best = count;
      this.countMerit = merit;
    }
    return best;
  }
}
