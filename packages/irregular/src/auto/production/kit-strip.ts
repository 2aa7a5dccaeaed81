import type { Copy } from "@lamiera/kernel";
import type { SearchContext } from "../context";
import { copyCount, countsOf, type Draft, type DraftLayout } from "../job/draft";
import type { ScaledStock } from "../job/scaled-job";
import { Improver } from "../search/improve";
import { isSmall } from "../search/select";
import { separateWindows, wholeWindow, withWindows } from "../search/windows";
import { sheetStarts } from "../start/sheet-starts";
import { TUNING } from "../tuning";
import type { Kit } from "./kits";
import { copiesIn } from "./order";
import { PRODUCTION_TUNING } from "./tuning";

const STRIP = PRODUCTION_TUNING.strip;

/**
 * Nests a kit on its sheets, the last of which may overhang. A strip shortens by small steps, where a copy that had
 * spilt onto another sheet would have to come back all at once.
 */
export class KitStrip {
  private readonly long: ScaledStock;
  private readonly explorer: Improver;
  private readonly isWhole: boolean;
  private best: Draft;
  private compressor?: Improver;
  /** The excess of the draft that it started from, and how badly it has been doing. */
  private compressedFrom = 0;
  private compressorFailures = 0;
  /** The share of the budget, and the moves since the last gain, that it has had. */
  private spent = 0;
  private idleMoves = 0;
  private isGivenUp = false;

  /** `base` is a layout of some of a kit of one sheet, to go on from. */
  constructor(
    private readonly context: SearchContext,
    readonly stock: ScaledStock,
    readonly kit: Kit,
    families: readonly number[],
    base: readonly Copy[] = [],
  ) {
    const { job } = context;
    const { walls } = stock;
    this.long = { ...stock, walls: { ...walls, right: walls.right + 2 * (walls.right - walls.left) } };
    const values = job.parts.map(({ area }) => area);
    let left = kit.counts;
    const take = (copies: readonly Copy[]): void => {
      left = countsOf(job, copies).map((count, part) => left[part] - count);
    };
    const filled = (on: ScaledStock, placed: readonly Copy[]): readonly Copy[] => {
      if (!left.some(Boolean)) return placed;
      const [copies = placed] = sheetStarts(context, {
        stock: on,
        limits: left,
        values,
        families,
        placed,
      }).sort((a, b) =>
        b.length === a.length && a.length === placed.length + copiesIn(left)
          ? job.frontOf(a) - job.frontOf(b)
          : job.areaOf(b) - job.areaOf(a),
      );
      take(copies.slice(placed.length));
      return copies;
    };
    take(base);
    const layouts = Array.from({ length: kit.sheets }, (_, sheet): DraftLayout => {
      const copies = filled(stock, base);
      return sheet < kit.sheets - 1
        ? { stock, copies }
        : { stock: this.long, copies: filled(this.long, copies) };
    });
    this.isWhole = !left.some(Boolean);
    this.best = { layouts: layouts.filter(({ copies }) => copies.length > 0), families, missing: left };
    this.explorer = new Improver(context, this.best, false, true);
  }

  get fits(): boolean {
    return this.isWhole && this.excess(this.best) <= TUNING.slack.boxes * this.context.job.tolerance;
  }

  /** Whether it may yet fit, and overhangs by no more than this. */
  isPromising(within: number): boolean {
    return this.fits || (!this.isGivenUp && this.overhang(this.best) <= within);
  }

  /** The share of the stock that the copies would fill, if it were just as long as they need. */
  get density(): number {
    const { layouts } = this.best;
    const area = this.context.job.areaOf(layouts.flatMap(({ copies }) => copies));
    return area / (layouts.length * this.stock.capacity * (1 + this.overhang(this.best)));
  }

  /** The kit's sheets, without any copies that overhang. */
  get layouts(): DraftLayout[] {
    const { stock, fits } = this;
    const isInside = (copy: Copy): boolean => fits || this.context.job.rightOf(copy) <= stock.walls.right;
    return this.best.layouts.map(({ copies }) => ({ stock, copies: copies.filter(isInside) }));
  }

  /**
   * Shortens until the kit fits, or seems unlikely to by `horizon`, when it may be taken up again. A coil is paid by
   * length, so there it goes on.
   */
  shorten(until: number, horizon = until): boolean {
    const { context } = this;
    const { budget, job, random } = context;
    context.until = until;
    const mostIdle = STRIP.stall * copyCount(this.best) ** 3;
    const mostSpent = this.spent + horizon - budget.progress();
    const lastLap = context.partWay(horizon, 1 - STRIP.compress.lastShare);
    const isDone = (): boolean => (this.fits && !job.onCoil) || this.idleMoves > mostIdle;
    const hasHope = (): boolean =>
      this.idleMoves === 0 ||
      this.spent < STRIP.trial * mostSpent ||
      this.overhang(this.best) <= STRIP.gainWithTime * (1 + Math.log(mostSpent / this.spent));
    while (this.isWhole && context.hasTime() && !isDone() && hasHope()) {
      const [progress, moves] = [budget.progress(), context.moves];
      const isNear = !this.fits && this.idleMoves > 0 && this.overhang(this.best) <= STRIP.compress.within;
      const compresses =
        progress >= lastLap ||
        (isNear && random.next() < 1 / (1 + this.compressorFailures / STRIP.compress.patience) ** 2);
      const gained = compresses ? this.compress() : this.explore();
      this.idleMoves = gained && !compresses ? 0 : this.idleMoves + context.moves - moves + 1;
      this.spent += budget.progress() - progress;
    }
    this.isGivenUp = context.hasTime();
    return this.fits;
  }

  private explore(): boolean {
    const { context, stock, explorer } = this;
    if (!explorer.attempt()) return false;
    const { draft } = explorer;
    this.keep(draft);
    if (this.compressor && this.excess(draft) < this.compressedFrom - this.compressedBy() / 2)
      this.compressor = undefined;
    if (!this.compressor) this.compressorFailures = 0;
    if (this.fits || !isSmall(draft) || this.overhang(draft) > STRIP.nearWalls) return true;
    // Steps would only ever come near a layout that fills the sheet exactly.
    const windows = draft.layouts.map(({ copies }, index) => wholeWindow({ stock, copies }, index));
    const outcome = this.finely(() => separateWindows(context, windows, () => true, TUNING.quickEffort));
    if (outcome.overlap === 0) this.best = withWindows(draft, outcome.windows);
    return true;
  }

  /** A small step, on a draft of its own: one that is pressed tight is a poor one to explore from. */
  private compress(): boolean {
    const { context, explorer } = this;
    if (!this.compressor) this.compressedFrom = this.excess(explorer.draft);
    const compressor = (this.compressor ??= new Improver(context, explorer.draft, false, true));
    const { step, shrink, leastStep } = STRIP.compress;
    const size =
      Math.max(leastStep, step * shrink ** this.compressorFailures) * context.random.between(0.5, 1.5);
    const gained = this.finely(() => compressor.attempt(size));
    this.compressorFailures = gained
      ? Math.max(0, this.compressorFailures - 0.5)
      : this.compressorFailures + 1;
    this.keep(compressor.draft);
    return gained;
  }

  private compressedBy(): number {
    return this.compressedFrom - this.excess(this.compressor?.draft ?? this.best);
  }

  private finely<T>(work: () => T): T {
    const { separator } = this.context;
    separator.useFineDetail(true);
    const result = work();
    separator.useFineDetail(false);
    return result;
  }

  private keep(draft: Draft): void {
    if (this.excess(draft) < this.excess(this.best)) this.best = draft;
  }

  /** How far the draft reaches beyond the last wall. */
  private excess({ layouts }: Draft): number {
    const last = layouts.at(-1);
    return last?.stock === this.long ? this.context.job.frontOf(last.copies) - this.stock.walls.right : 0;
  }

  /** The same as a share of all its sheets' length. */
  private overhang(draft: Draft): number {
    const { left, right } = this.stock.walls;
    return this.excess(draft) / (draft.layouts.length * (right - left));
  }
}
