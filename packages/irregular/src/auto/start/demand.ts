import type { Copy } from "@lamiera/kernel";
import type { ScaledPart, ScaledJob } from "../job/scaled-job";
import { Skipping } from "./skipping";
import { START_TUNING } from "./tuning";

const sum = (counts: number[]): number => counts.reduce((a, b) => a + b, 0);

/** Hands `place` the number of a part's copies that are left, if any, and counts off as many as it says it placed. */
export type Take = (place: (count: number) => number) => number;

/** The copies still to be placed, and which of them precedence lets onto the next layout. */
export class Demand {
  private readonly total: number;
  private live: ScaledPart[];
  private lowest = { hard: -Infinity, soft: -Infinity };

  /** With `softInOrder`, soft precedence is kept to as if it were hard. `left` has a count for each part. Parts come by their `ranks`, highest first, or else by size. */
  constructor(
    private readonly job: ScaledJob,
    private readonly left: number[],
    private readonly rules: { hardInOrder: boolean; softInOrder: boolean; ranks?: readonly number[] },
  ) {
    this.total = sum(left);
    const rank = ({ index, size, radius }: ScaledPart): number => rules.ranks?.[index] ?? size * radius;
    this.live = job.parts.toSorted((a, b) => rank(b) - rank(a));
    this.refresh();
  }

  /** The parts that may be placed now, largest first. */
  ready(): ScaledPart[] {
    this.refresh();
    const { hard, soft } = this.lowest;
    return this.live.filter(
      (part) => (part.hardPrecedence ?? hard) <= hard && (part.softPrecedence ?? soft) <= soft,
    );
  }

  /** For each part, the copies not placed. */
  get missing(): readonly number[] {
    return this.left;
  }

  /** For each part, the copies that may be placed now. */
  available(): number[] {
    const counts = this.left.map(() => 0);
    for (const { index } of this.ready()) counts[index] = this.left[index];
    return counts;
  }

  /** The share of all copies that has been placed. */
  progress(): number {
    return 1 - sum(this.left) / this.total;
  }

  /** Leaves these parts out for good, so that they hold up no others. */
  giveUp(parts: ScaledPart[]): void {
    const dropped = new Set(parts);
    this.live = this.live.filter((part) => !dropped.has(part));
  }

  /**
   * Offers each ready part to `serve`, and goes on with any that become ready by that. `serve` may take copies several
   * times, and make offers of its own in between. It stops early once `goOn` says no.
   */
  offer(serve: (part: ScaledPart, take: Take) => void, goOn: () => boolean = () => true): void {
    const offered = new Set<ScaledPart>();
    for (
      let parts = this.ready();
      parts.length > 0;
      parts = this.ready().filter((part) => !offered.has(part))
    ) {
      const skipping = new Skipping(START_TUNING.skipping);
      for (const part of parts) {
        offered.add(part);
        if (this.left[part.index] === 0 || skipping.skips(part)) continue;
        if (!goOn()) return;
        serve(part, (place) => {
          const placed = this.left[part.index] > 0 ? place(this.left[part.index]) : 0;
          this.left[part.index] -= placed;
          return placed;
        });
        skipping.note(part, this.left[part.index] > 0);
      }
    }
  }

  /** Takes these copies, if that many are left. */
  takeAll(copies: readonly Copy[]): boolean {
    const parts = copies.map((copy) => this.job.partOf(copy).index);
    for (const part of parts) this.left[part]--;
    if (parts.every((part) => this.left[part] >= 0)) return true;
    for (const part of parts) this.left[part]++;
    return false;
  }

  private refresh(): void {
    this.live = this.live.filter((part) => this.left[part.index] > 0);
    const least = (parts: ScaledPart[], level: "hardPrecedence" | "softPrecedence"): number =>
      parts.reduce((lowest, part) => Math.min(lowest, part[level] ?? Infinity), Infinity);
    const hard = this.rules.hardInOrder ? least(this.live, "hardPrecedence") : Infinity;
    const allowed = this.rules.softInOrder
      ? this.live.filter((part) => (part.hardPrecedence ?? hard) <= hard)
      : [];
    this.lowest = { hard, soft: least(allowed, "softPrecedence") };
  }
}
