import { admitMissing, lightenLast, mendSoftOrder } from "./force";
import { isBetter, softViolations, type Nest } from "../problem/nest";
import { admissionFor, arranged, hasLevels } from "../problem/precedence";
import { restock } from "./restock";
import { isSmall, zonesToShorten } from "./select";
import { Shortener } from "./shorten";
import { TUNING } from "../tuning";
import type { Workshop } from "../workshop";
import { withZones } from "./zones";

/** How often each step other than shortening is taken, where it applies. */
const CHANCES = { admit: 0.6, restock: 0.4, mendOrder: 0.5, lighten: 0.5 };

/** A last sheet with at most this many copies, and this share of all parts' area, is worth emptying copy by copy. */
const LIGHT_SHEET = { copies: 30, share: 0.08 };

/** With precedence, the bins that each copy may enter are drawn again after this many attempts. */
const ATTEMPTS_WITH_LEVELS = 12;

/** Improves one nest, a separation at a time. */
export class Improver {
  private current: Nest;
  private run?: { shortener: Shortener; base: Nest; attemptsLeft: number };
  private step = TUNING.firstStep;

  /** Unless `keepSoftOrder`, soft precedence is left aside for the sake of less stock. */
  constructor(
    private readonly workshop: Workshop,
    nest: Nest,
    private readonly keepSoftOrder: boolean,
  ) {
    this.current = arranged(workshop.problem, nest, keepSoftOrder);
  }

  get nest(): Nest {
    return this.current;
  }

  /** Goes on from another nest, if it is better. */
  consider(nest: Nest | undefined): boolean {
    const { problem } = this.workshop;
    const candidate = nest && arranged(problem, nest, this.keepSoftOrder);
    if (!candidate || !isBetter(problem, candidate, this.current, this.keepSoftOrder)) return false;
    this.current = candidate;
    this.run = undefined;
    return true;
  }

  /** One attempt, by small steps if `compression` gives their size. True if the nest changed. */
  attempt(compression?: number): boolean {
    const { workshop, current } = this;
    const { problem, random } = workshop;
    workshop.budget.spend();
    if (current.missing.some(Boolean) && random.next() < CHANCES.admit) {
      return this.consider(admitMissing(workshop, current));
    }
    if (!problem.onCoil && problem.stocks.length > 1 && random.next() < CHANCES.restock) {
      return this.consider(restock(workshop, current));
    }
    if (
      this.keepSoftOrder &&
      random.next() < CHANCES.mendOrder &&
      softViolations(problem, current.bins) > 0
    ) {
      return this.consider(mendSoftOrder(workshop, current));
    }
    if (this.mayLoseLastSheet() && random.next() < CHANCES.lighten) {
      const nest = lightenLast(workshop, current, this.keepSoftOrder);
      if (nest) this.run = undefined;
      return this.moveTo(nest);
    }
    return this.shorten(compression);
  }

  private mayLoseLastSheet(): boolean {
    const { problem } = this.workshop;
    const { bins } = this.current;
    if (problem.onCoil || bins.length < 2) return false;
    const { copies } = bins[bins.length - 1];
    const all = bins.reduce((sum, bin) => sum + problem.areaOf(bin.copies), 0);
    return copies.length <= LIGHT_SHEET.copies && problem.areaOf(copies) <= LIGHT_SHEET.share * all;
  }

  /** Goes on from a nest that is no worse. */
  private moveTo(nest: Nest | undefined): boolean {
    if (!nest || isBetter(this.workshop.problem, this.current, nest, this.keepSoftOrder)) return false;
    this.current = nest;
    return true;
  }

  private shorten(compression?: number): boolean {
    const run = (this.run ??= this.startRun(compression !== undefined));
    const { shortener } = run;
    const effort = isSmall(run.base) ? undefined : TUNING.quickEffort;
    const succeeded =
      compression === undefined ? shortener.explore(effort) : shortener.compress(compression, effort);
    this.step = shortener.step;
    if (--run.attemptsLeft <= 0) this.run = undefined;
    if (!succeeded) return false;

    const nest = withZones(run.base, shortener.zones);
    const moved = this.moveTo(nest);
    const isEmptied = shortener.zones.some(({ copies }) => copies.length === 0);
    if (!moved || isEmptied) this.run = undefined;
    return moved;
  }

  private startRun(finishing: boolean): NonNullable<Improver["run"]> {
    const { workshop } = this;
    const { problem, random } = workshop;
    const base = (this.current = arranged(problem, this.current, this.keepSoftOrder));
    const zones = zonesToShorten(workshop, base, finishing);
    const admits = admissionFor(problem, base.bins, this.keepSoftOrder, random);
    const isWhole = isSmall(base) && zones.length === base.bins.length;
    const isBound =
      zones.length > 1 && (hasLevels(problem, "hardPrecedence") || hasLevels(problem, "softPrecedence"));
    const attemptsLeft = !isWhole ? TUNING.windowAttempts : isBound ? ATTEMPTS_WITH_LEVELS : Infinity;
    const step = Math.min(TUNING.firstStep, (isWhole ? 2 : 4) * this.step);
    return { shortener: new Shortener(workshop, zones, admits, step), base, attemptsLeft };
  }
}
