import type { Copy } from "@lamiera/kernel";
import type { Admission } from "../job/precedence";
import { TUNING } from "../tuning";
import type { SearchContext } from "../context";
import { separateWindows, type SeparationEffort, type SeparatedWindows, type LayoutWindow } from "./windows";

/**
 * Shortens the last of some windows, after the explore and compress phases of sparrow (Gardeyn, Vanden Berghe and
 * Wauters, 2025): pull in the right wall, let the copies overlap, and separate them. Copies may escape into the other
 * windows, so the same search empties a last sheet.
 */
export class Shortener {
  /** The shortest valid state so far. */
  windows: LayoutWindow[];
  /** The next shortening, as a share of all windows' length. */
  step: number;
  /** Failed attempts at the current length, least overlapping first. */
  private pool: SeparatedWindows[] = [];

  constructor(
    private readonly context: SearchContext,
    windows: LayoutWindow[],
    private readonly admits: Admission,
    step = TUNING.firstStep,
  ) {
    this.windows = this.trimmed(windows);
    this.step = step;
  }

  /** One attempt at a large step. After failures it goes on from a failed layout, with two large parts swapped. */
  explore(effort: SeparationEffort = TUNING.exploreEffort): boolean {
    const { random } = this.context;
    const trial =
      this.pool.length > 0
        ? this.swapped(this.pool[Math.floor(random.next() ** 2 * this.pool.length)].windows)
        : this.squeezed(this.step);
    const outcome = this.attempt(trial, effort);
    if (outcome.overlap === 0) return true;
    if (this.step > TUNING.leastStep) {
      this.step = Math.max(this.step / 2, TUNING.leastStep);
    } else if (outcome.overlap < Infinity) {
      this.pool = [...this.pool, outcome].sort((a, b) => a.overlap - b.overlap).slice(0, TUNING.poolSize);
    }
    return false;
  }

  /** One attempt at a given step from the shortest valid state. */
  compress(step: number, effort: SeparationEffort = TUNING.compressEffort): boolean {
    return this.attempt(this.squeezed(step), effort).overlap === 0;
  }

  private attempt(trial: LayoutWindow[], effort: SeparationEffort): SeparatedWindows {
    const outcome = separateWindows(this.context, trial, this.admits, effort);
    if (outcome.overlap > 0) return outcome;
    if (!this.sidesStayApart(outcome.windows[trial.length - 1])) return { ...outcome, overlap: Infinity };
    this.windows = this.trimmed(outcome.windows);
    this.pool = [];
    return outcome;
  }

  /** Bystanders are not tested against each other, so those that move with the wall must not reach the others. */
  private sidesStayApart({ before, after, right }: LayoutWindow): boolean {
    const { job } = this.context;
    const front = job.frontOf(before) + (before.length > 0 ? job.spacing : 0);
    return after.every((copy) => right + job.leftOf(copy) >= front);
  }

  /** Pulls the last window's wall in to its copies, unless bystanders lie beyond. */
  private trimmed(windows: LayoutWindow[]): LayoutWindow[] {
    const last = windows[windows.length - 1];
    if (last.after.length > 0) return windows;
    return windows.with(-1, {
      ...last,
      right: Math.max(last.left, this.context.job.frontOf(last.copies)),
    });
  }

  /** Pulls the wall in by `step`, and with it the copies beyond a random cut. */
  private squeezed(step: number): LayoutWindow[] {
    const { windows, context } = this;
    const last = windows[windows.length - 1];
    const length = windows.reduce((sum, { left, right }) => sum + right - left, 0);
    const slack = last.right - this.bound();
    const distance = slack > 0 && slack < TUNING.stepsToBound * step * length ? slack : step * length;
    const cut = context.random.between(last.left, last.right);
    const copies = last.copies.map((copy) => (copy.x > cut ? { ...copy, x: copy.x - distance } : copy));
    return windows.with(-1, { ...last, right: last.right - distance, copies });
  }

  /** Where the wall would stand with no waste at all, as in a jigsaw. */
  private bound(): number {
    const { job } = this.context;
    const last = this.windows[this.windows.length - 1];
    const heightOf = ({ stock: { walls } }: LayoutWindow): number => walls.top - walls.bottom;
    const spare = this.windows.reduce(
      (sum, window) => sum + (window.right - window.left) * heightOf(window) - job.areaOf(window.copies),
      0,
    );
    return last.right - spare / heightOf(last);
  }

  private swapped(windows: LayoutWindow[]): LayoutWindow[] {
    const { job, random } = this.context;
    const all = windows.flatMap((window) =>
      window.copies.map((copy) => ({ window, copy, part: job.partOf(copy) })),
    );
    const largest = Math.max(...all.map(({ part }) => part.size));
    const large = all.filter(({ part }) => part.size >= TUNING.swappedSize * largest);
    const a = random.pick(large);
    const mayTrade = (b: typeof a): boolean =>
      b.part !== a.part &&
      (a.window === b.window ||
        (this.admits(a.copy, b.window.layout) && this.admits(b.copy, a.window.layout)));
    const partners = [large.filter(mayTrade), all.filter(mayTrade), [a]];
    const b = random.pick(partners.find(({ length }) => length > 0) ?? []);
    const trade = (copy: Copy): Copy =>
      copy === a.copy
        ? { ...copy, shape: b.copy.shape }
        : copy === b.copy
          ? { ...copy, shape: a.copy.shape }
          : copy;
    return windows.map((window) => ({ ...window, copies: window.copies.map(trade) }));
  }
}
