import type { Copy } from "@lamiera/kernel";
import type { Kind, Problem } from "../problem/problem";

/** After this many kinds in a row find no room, those nearly as large are passed over. */
const FAILURES_BEFORE_SKIPPING = 6;
const NEARLY_AS_LARGE = 0.93;

const sum = (counts: number[]): number => counts.reduce((a, b) => a + b, 0);

/** The copies still to be placed, and which of them precedence lets onto the next layout. */
export class Demand {
  private readonly total: number;
  private live: Kind[];
  private lowest = { hard: -Infinity, soft: -Infinity };

  /** With `softInOrder`, soft precedence is kept to as if it were hard. `left` has a count for each kind. */
  constructor(
    private readonly problem: Problem,
    readonly left: number[],
    private readonly rules: { hardInOrder: boolean; softInOrder: boolean },
  ) {
    this.total = sum(left);
    this.live = problem.kinds.toSorted((a, b) => b.size * b.radius - a.size * a.radius);
    this.refresh();
  }

  /** The kinds that may be placed now, largest first. */
  ready(): Kind[] {
    this.refresh();
    const { hard, soft } = this.lowest;
    return this.live.filter(
      ({ part }) => (part.hardPrecedence ?? hard) <= hard && (part.softPrecedence ?? soft) <= soft,
    );
  }

  /** The share of all copies that has been placed. */
  progress(): number {
    return 1 - sum(this.left) / this.total;
  }

  /** Leaves these kinds out for good, so that they hold up no others. */
  giveUp(kinds: Kind[]): void {
    const dropped = new Set(kinds);
    this.live = this.live.filter((kind) => !dropped.has(kind));
  }

  /**
   * Offers each ready kind to `place`, which says how many copies it took, and goes on with any that become ready by
   * that. It stops early once `goOn` says no.
   */
  offer(place: (kind: Kind, count: number) => number, goOn: () => boolean = () => true): void {
    const offered = new Set<Kind>();
    for (
      let kinds = this.ready();
      kinds.length > 0;
      kinds = this.ready().filter((kind) => !offered.has(kind))
    ) {
      let [failures, tooLarge] = [0, Infinity];
      for (const kind of kinds) {
        offered.add(kind);
        if (this.left[kind.index] === 0 || kind.size > tooLarge) continue;
        if (!goOn()) return;
        const placed = place(kind, this.left[kind.index]);
        this.left[kind.index] -= placed;
        failures = this.left[kind.index] > 0 ? failures + 1 : 0;
        tooLarge = failures >= FAILURES_BEFORE_SKIPPING ? kind.size * NEARLY_AS_LARGE : Infinity;
      }
    }
  }

  /** Takes the same copies once more, if that many are left. */
  takeAgain(copies: readonly Copy[]): boolean {
    const kinds = copies.map((copy) => this.problem.kindOf(copy).index);
    for (const kind of kinds) this.left[kind]--;
    if (kinds.every((kind) => this.left[kind] >= 0)) return true;
    for (const kind of kinds) this.left[kind]++;
    return false;
  }

  private refresh(): void {
    this.live = this.live.filter((kind) => this.left[kind.index] > 0);
    const least = (kinds: Kind[], level: "hardPrecedence" | "softPrecedence"): number =>
      kinds.reduce((lowest, { part }) => Math.min(lowest, part[level] ?? Infinity), Infinity);
    const hard = this.rules.hardInOrder ? least(this.live, "hardPrecedence") : Infinity;
    const allowed = this.rules.softInOrder
      ? this.live.filter(({ part }) => (part.hardPrecedence ?? hard) <= hard)
      : [];
    this.lowest = { hard, soft: least(allowed, "softPrecedence") };
  }
}
