import { admitMissing, lightenLast, mendSoftOrder } from "./force";
import { copyCount, isBetter, softViolations, type Draft } from "../job/draft";
import { admissionFor, arranged, bestToEmpty, hasPrecedence } from "../job/precedence";
import { replayed, type Gain } from "./replay";
import { restock } from "./restock";
import { isSmall, windowsToShorten } from "./select";
import { Shortener } from "./shorten";
import { spliced } from "./splice";
import { mayTopUp, toppedUp } from "./top-up";
import { TUNING } from "../tuning";
import type { SearchContext } from "../context";
import { withWindows } from "./windows";

/** Improves one draft, a separation at a time. It gives up repeats freely: the incumbent judges if that paid. */
export class Improver {
  private current: Draft;
  private shortening?: { shortener: Shortener; base: Draft; attemptsLeft: number };
  private step = TUNING.firstStep;
  /** The latest gains on a single window of a large draft, oldest first. */
  private gains: Gain[] = [];

  /**
   * Unless `keepSoftOrder`, soft precedence is left aside for the sake of less stock. If `onlyShorten`, the layouts keep
   * their stock and their order.
   */
  constructor(
    private readonly context: SearchContext,
    draft: Draft,
    private readonly keepSoftOrder: boolean,
    private readonly onlyShorten = false,
  ) {
    this.current = this.arranged(draft);
  }

  get draft(): Draft {
    return this.current;
  }

  /** Goes on from another draft, if it is better. */
  consider(draft: Draft | undefined): boolean {
    const candidate = draft && this.arranged(draft);
    if (!candidate || !this.isBetter(candidate, this.current)) return false;
    this.current = candidate;
    this.shortening = undefined;
    return true;
  }

  /** Considers another thread's draft with this one's latest gains. True if those made it better, and it was taken. */
  merge(draft: Draft): boolean {
    let merged = draft;
    this.gains = this.gains.filter((gain) => {
      const next = replayed(this.context.job, merged, gain);
      merged = next ?? merged;
      return next;
    });
    if (!isSmall(merged) && this.isBetter(merged, this.current))
      merged = spliced(this.context, merged, this.current) ?? merged;
    return this.consider(merged) && merged !== draft;
  }

  /** One attempt, by small steps if `compression` gives their size. True if the draft changed. */
  attempt(compression?: number): boolean {
    const { context, current } = this;
    const { job, random } = context;
    context.budget.spend();
    if (this.onlyShorten) return this.shorten(compression);
    if (current.missing.some(Boolean) && random.next() < TUNING.chances.admit) {
      return this.consider(admitMissing(context, current));
    }
    if (!job.onCoil && job.stocks.length > 1 && random.next() < TUNING.chances.restock) {
      return this.consider(restock(context, current));
    }
    if (
      this.keepSoftOrder &&
      random.next() < TUNING.chances.mendOrder &&
      softViolations(job, current.layouts) > 0
    ) {
      return this.consider(mendSoftOrder(context, current));
    }
    if (this.mayLoseLastSheet() && random.next() < TUNING.chances.lighten) {
      const draft = lightenLast(context, current, this.keepSoftOrder);
      if (draft) this.shortening = undefined;
      return this.moveTo(draft);
    }
    if (!this.shortening && mayTopUp(job, current) && random.next() < TUNING.chances.topUp) {
      return this.moveTo(toppedUp(context, current));
    }
    return this.shorten(compression);
  }

  private arranged(draft: Draft): Draft {
    return this.onlyShorten ? draft : arranged(this.context.job, draft, this.keepSoftOrder, bestToEmpty);
  }

  private isBetter(draft: Draft, than: Draft): boolean {
    return isBetter(this.context.job, draft, than, { softOrder: !this.keepSoftOrder, setups: true });
  }

  private mayLoseLastSheet(): boolean {
    const { job } = this.context;
    const { layouts } = this.current;
    if (job.onCoil || layouts.length < 2) return false;
    const { copies } = layouts[layouts.length - 1];
    const all = layouts.reduce((sum, layout) => sum + job.areaOf(layout.copies), 0);
    return copies.length <= TUNING.lightSheet.copies && job.areaOf(copies) <= TUNING.lightSheet.share * all;
  }

  /** Goes on from a draft that is no worse. */
  private moveTo(draft: Draft | undefined): boolean {
    if (!draft || this.isBetter(this.current, draft)) return false;
    this.current = draft;
    return true;
  }

  private shorten(compression?: number): boolean {
    const shortening = (this.shortening ??= this.startShortening(compression !== undefined));
    const { shortener } = shortening;
    const isLargeKit = this.onlyShorten && copyCount(shortening.base) > TUNING.largeKit.copies;
    const whole = isLargeKit && compression === undefined ? TUNING.largeKit.effort : undefined;
    const effort = isSmall(shortening.base) ? whole : TUNING.quickEffort;
    const from = shortener.windows;
    const succeeded =
      compression === undefined ? shortener.explore(effort) : shortener.compress(compression, effort);
    this.step = shortener.step;
    if (--shortening.attemptsLeft <= 0) this.shortening = undefined;
    if (!succeeded) return false;

    const draft = withWindows(shortening.base, shortener.windows);
    const moved = this.moveTo(draft);
    if (moved && from.length === 1 && !isSmall(draft))
      this.gains = [...this.gains, { from: from[0], to: shortener.windows[0] }].slice(-TUNING.replayedGains);
    const isEmptied = shortener.windows.some(({ copies }) => copies.length === 0);
    if (!moved || isEmptied) this.shortening = undefined;
    return moved;
  }

  private startShortening(finishing: boolean): NonNullable<Improver["shortening"]> {
    const { context } = this;
    const { job, random } = context;
    const base = (this.current = this.arranged(this.current));
    const windows = windowsToShorten(context, base, finishing);
    const admits = admissionFor(job, base.layouts, this.keepSoftOrder, random);
    const isWhole = isSmall(base) && windows.length === base.layouts.length;
    const isBound = windows.length > 1 && hasPrecedence(job);
    const attemptsLeft = !isWhole ? TUNING.windowAttempts : isBound ? TUNING.attemptsWithLevels : Infinity;
    const step = Math.min(TUNING.firstStep, TUNING.stepRegrowth[isWhole ? "whole" : "window"] * this.step);
    return { shortener: new Shortener(context, windows, admits, step), base, attemptsLeft };
  }
}
