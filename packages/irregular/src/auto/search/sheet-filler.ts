import type { Copy } from "@lamiera/kernel";
import { sumOf } from "@lamiera/model";
import type { SearchContext } from "../context";
import { countsOf } from "../job/draft";
import type { ScaledPart, ScaledStock } from "../job/scaled-job";
import { TUNING } from "../tuning";
import {
  homelessCopy,
  separateWindows,
  shifted,
  windowOf,
  type LayoutWindow,
  type SeparatedWindows,
} from "./windows";

const FILLING = TUNING.filling;

/** Values and counts are by part. */
export interface FillRequest {
  stock: ScaledStock;
  families: readonly number[];
  values: readonly number[];
  /** The most, and the fewest, copies that the sheet may hold. */
  limits: readonly number[];
  least?: readonly number[];
  /** No copy goes beyond this. */
  right?: number;
  /** Hears of every valid sheet that is met, and may refuse it. */
  accepts?(copies: readonly Copy[]): boolean;
}

/** Copies to take out of a sheet, and parts to force in. */
interface Trade {
  evicted: Copy[];
  added: ScaledPart[];
  gain: number;
}

/**
 * Fills one sheet with as much value as it can, by ruin and recreate: it trades copies for more valuable ones, lets the
 * separation make room, and evicts cheap copies that stay in the way.
 */
export class SheetFiller {
  best: readonly Copy[];
  private copies: readonly Copy[] = [];
  private counts: number[] = [];
  private wanted: ScaledPart[] = [];
  private idle = 0;
  private mostArea = 0;
  private readonly candidates: ScaledPart[];
  /** How often each mix of parts has failed to separate. */
  private readonly failures = new Map<number, number>();
  /** The overlaps at which the last separations ended, for each effort. */
  private readonly overlaps: number[][] = [];

  constructor(
    private readonly context: SearchContext,
    private readonly request: FillRequest,
    start: readonly Copy[],
  ) {
    const { job } = context;
    const { stock, families, values, limits } = request;
    this.candidates = job.parts.filter(
      ({ index }) => values[index] > 0 && limits[index] > 0 && job.fits(families[index], stock.walls),
    );
    this.best = start;
    this.moveTo(start);
  }

  /** Whether the sheet holds all that it may. */
  get isFull(): boolean {
    return this.wanted.length === 0;
  }

  /** Goes on until the given progress, or for so many attempts in vain. Gives the best sheet. */
  fill(until: number, patience = Infinity): readonly Copy[] {
    this.context.until = until;
    for (let left = patience; left > 0 && !this.isFull && this.context.hasTime();)
      left = this.attempt() ? patience : left - 1;
    return this.best;
  }

  /** One trade. True if it gives a new best sheet. */
  attempt(): boolean {
    const { context, best } = this;
    context.budget.spend(FILLING.drawingMoves);
    if (this.isFull) return false;
    if (++this.idle > FILLING.patience) this.ruin();
    const window = this.window();
    const trade = this.chooseTrade(window.copies);
    const copies = trade && this.traded(window, trade);
    if (copies && (this.request.accepts?.(copies) ?? true)) this.moveTo(copies);
    return this.best !== best;
  }

  private moveTo(copies: readonly Copy[]): void {
    const { job } = this.context;
    [this.copies, this.counts, this.idle] = [copies, countsOf(job, copies), 0];
    this.wanted = this.candidates.filter(({ index }) => this.counts[index] < this.request.limits[index]);
    this.mostArea = Math.max(this.mostArea, job.areaOf(copies));
    if (this.isFull || this.valueOf(copies) > this.valueOf(this.best) * (1 + 1e-9)) this.best = copies;
  }

  /** Goes back to the best sheet, less a few neighbouring copies. */
  private ruin(): void {
    const { random } = this.context;
    this.moveTo(this.best);
    const evicted: Copy[] = [];
    for (let count = 1 + random.below(FILLING.ruined); count > 0; count--)
      this.evictOne(this.copies, evicted, []);
    this.moveTo(this.copies.filter((copy) => !evicted.includes(copy)));
  }

  private window(): LayoutWindow {
    const { job, random } = this.context;
    const { copies, request } = this;
    const count = copies.length <= FILLING.wholeCopies ? copies.length : TUNING.windowCopies;
    const skip = random.below(copies.length + count) - count;
    const window = windowOf(job, { stock: request.stock, copies }, 0, skip, count);
    return window.after.length > 0 ? window : { ...window, right: request.right ?? window.right };
  }

  /** The most promising of some random trades: one that gains much, adds little area, and has seldom failed. */
  private chooseTrade(movable: readonly Copy[]): Trade | undefined {
    const { job, random } = this.context;
    const { capacity } = this.request.stock;
    const area = job.areaOf(this.copies);
    const isBold = random.next() < FILLING.boldness;
    const hope = Math.min(FILLING.hope * capacity, Math.max(area, 1) / Math.max(1, this.copies.length));
    const mix = this.mixOf(this.copies.map((copy) => job.partOf(copy)));
    let [chosen, most]: [Trade | undefined, number] = [undefined, 0];
    for (let draw = 0; draw < (isBold ? 1 : FILLING.draws); draw++) {
      const trade = this.drawTrade(movable, capacity - area);
      const evicted = trade.evicted.map((copy) => job.partOf(copy));
      const after = area + sumOf(trade.added, (part) => part.area) - job.areaOf(trade.evicted);
      if (after > capacity * (1 + 1e-9) || trade.gain <= 1e-9 * this.valueOf(trade.evicted)) continue;
      const failures = this.failures.get(mix + this.mixOf(trade.added) - this.mixOf(evicted)) ?? 0;
      const chance = 1 / (1 + Math.max(0, after - this.mostArea) / hope) ** 2 / (1 + failures) ** 2;
      const promise = (trade.gain * chance) / (trade.added.length + evicted.length);
      if (promise > most) [chosen, most] = [trade, promise];
    }
    return chosen;
  }

  private drawTrade(movable: readonly Copy[], room: number): Trade {
    const { job, random } = this.context;
    const { limits, values } = this.request;
    const added: ScaledPart[] = [];
    do {
      const [a, b] = [random.pick(this.wanted), random.pick(this.wanted)];
      const part = this.worthOf(a) >= this.worthOf(b) ? a : b;
      const count = this.counts[part.index] + added.filter((other) => other === part).length;
      if (count < limits[part.index]) added.push(part);
    } while (random.next() < FILLING.addMore);

    const evicted: Copy[] = [];
    const needed = sumOf(added, (part) => part.area) - room;
    for (let tries = FILLING.mostEvicted; tries > 0; tries--) {
      if (job.areaOf(evicted) >= needed && random.next() >= FILLING.evictMore) break;
      this.evictOne(movable, evicted, added);
    }
    return { added, evicted, gain: sumOf(added, ({ index }) => values[index]) - this.valueOf(evicted) };
  }

  /** Adds to `evicted` a copy of little worth or, after the first, one near that. */
  private evictOne(movable: readonly Copy[], evicted: Copy[], spared: ScaledPart[]): void {
    const { job, random } = this.context;
    if (movable.length === 0) return;
    const [first] = evicted;
    const rank = (copy: Copy): number =>
      first ? Math.hypot(copy.x - first.x, copy.y - first.y) : this.worthOf(job.partOf(copy));
    const [copy] = Array.from({ length: first ? FILLING.neighbourDraws : 2 }, () => random.pick(movable))
      .filter(
        (own) => !evicted.includes(own) && !spared.includes(job.partOf(own)) && this.maySpare(own, evicted),
      )
      .sort((a, b) => rank(a) - rank(b));
    if (copy) evicted.push(copy);
  }

  /** The sheet after the trade, if it separates while there is still a gain. */
  private traded(window: LayoutWindow, trade: Trade): Copy[] | undefined {
    const { context } = this;
    const { job } = context;
    const { families } = this.request;
    const homeless = trade.added.map(({ index }) => homelessCopy(families[index]));
    const evicted = [...trade.evicted];
    const bystanders = [...window.before, ...shifted(window.after, window.right)];
    let copies: readonly Copy[] = [...window.copies.filter((copy) => !evicted.includes(copy)), ...homeless];
    for (let { gain } = trade; ;) {
      const { windows, overlap } = this.separated({ ...window, copies });
      const sheet = [...bystanders, ...windows[0].copies];
      if (overlap === 0) return sheet;
      const mix = this.mixOf(sheet.map((copy) => job.partOf(copy)));
      this.failures.set(mix, (this.failures.get(mix) ?? 0) + 1);
      const mayGo = (copy: Copy): boolean =>
        this.valueOf([copy]) < gain * (1 - 1e-9) && this.maySpare(copy, evicted);
      const mayGoOn = overlap < Infinity && evicted.length < FILLING.mostEvicted && context.hasTime();
      const leaver = mayGoOn ? this.mostInTheWay(windows[0].copies, mayGo) : undefined;
      if (!leaver) return undefined;
      evicted.push(leaver);
      gain -= this.valueOf([leaver]);
      copies = windows[0].copies.filter((copy) => copy !== leaver);
    }
  }

  /** Most trades are hopeless, and soon show it. Only those that overlap less than most get more effort. */
  private separated(window: LayoutWindow): SeparatedWindows {
    const { context, overlaps } = this;
    let outcome: SeparatedWindows = { windows: [window], overlap: Infinity };
    for (const [stage, effort] of FILLING.efforts.entries()) {
      outcome = separateWindows(context, outcome.windows, () => true, effort);
      const { overlap } = outcome;
      if (overlap === 0 || overlap === Infinity) break;
      const seen = (overlaps[stage] = [...(overlaps[stage] ?? []), overlap].slice(-FILLING.remembered));
      const rank = seen.filter((other) => other < overlap).length + context.random.next();
      if (rank > FILLING.promoted * seen.length) break;
    }
    return outcome;
  }

  /** Of the copies that may go, the one that overlaps most for its value. */
  private mostInTheWay(copies: readonly Copy[], mayGo: (copy: Copy) => boolean): Copy | undefined {
    const { job, separator } = this.context;
    const depth = (a: Copy, b: Copy): number =>
      a === b || Math.hypot(b.x - a.x, b.y - a.y) > job.partOf(a).radius + job.partOf(b).radius
        ? 0
        : Math.max(0, separator.depth(a.shape, b.shape, b.x - a.x, b.y - a.y));
    return copies
      .filter(mayGo)
      .map((copy) => ({ copy, blame: sumOf(copies, (other) => depth(copy, other)) / this.valueOf([copy]) }))
      .filter(({ blame }) => blame > 0)
      .sort((a, b) => b.blame - a.blame)[0]?.copy;
  }

  private maySpare(copy: Copy, evicted: readonly Copy[]): boolean {
    const { job } = this.context;
    const part = job.partOf(copy);
    const gone = evicted.filter((other) => job.partOf(other) === part).length;
    return this.counts[part.index] - gone > (this.request.least?.[part.index] ?? 0);
  }

  private valueOf(copies: readonly Copy[]): number {
    return sumOf(copies, (copy) => this.request.values[this.context.job.partOf(copy).index]);
  }

  private worthOf({ index, area }: ScaledPart): number {
    return this.request.values[index] / area;
  }

  /** A hash of the counts, which adds up. */
  private mixOf(parts: readonly ScaledPart[]): number {
    return sumOf(parts, ({ index }) => Math.imul(index + 1, Math.imul(index + 7, 0x9e3779b9) >>> 3));
  }
}
