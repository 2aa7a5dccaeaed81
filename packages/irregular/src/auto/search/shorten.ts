import type { Copy } from "@lamiera/kernel";
import { TUNING } from "../tuning";
import type { Workshop } from "../workshop";
import { separateZones, type Admission, type Effort, type Outcome, type Zone } from "./zones";

/** The bound is tried outright once it lies within this many steps. */
const STEPS_TO_BOUND = 2;

/**
 * Shortens the last of some zones, after the explore and compress phases of sparrow (Gardeyn, Vanden Berghe and
 * Wauters, 2025): pull in the right wall, let the copies overlap, and separate them. Copies may escape into the other
 * zones, so the same search empties a last sheet.
 */
export class Shortener {
  /** The shortest valid state so far. */
  zones: Zone[];
  /** The next shortening, as a share of all zones' length. */
  step: number;
  /** Failed attempts at the current length, least overlapping first. */
  private pool: Outcome[] = [];

  constructor(
    private readonly workshop: Workshop,
    zones: Zone[],
    private readonly admits: Admission,
    step = TUNING.firstStep,
  ) {
    this.zones = this.trimmed(zones);
    this.step = step;
  }

  /** One attempt at a large step. After failures it goes on from a failed layout, with two large parts swapped. */
  explore(effort: Effort = TUNING.exploreEffort): boolean {
    const { random } = this.workshop;
    const draft =
      this.pool.length > 0
        ? this.swapped(this.pool[Math.floor(random.next() ** 2 * this.pool.length)].zones)
        : this.squeezed(this.step);
    const outcome = this.attempt(draft, effort);
    if (outcome.overlap === 0) return true;
    if (this.step > TUNING.leastStep) {
      this.step = Math.max(this.step / 2, TUNING.leastStep);
    } else if (outcome.overlap < Infinity) {
      this.pool = [...this.pool, outcome].sort((a, b) => a.overlap - b.overlap).slice(0, TUNING.poolSize);
    }
    return false;
  }

  /** One attempt at a given step from the shortest valid state. */
  compress(step: number, effort: Effort = TUNING.compressEffort): boolean {
    return this.attempt(this.squeezed(step), effort).overlap === 0;
  }

  private attempt(draft: Zone[], effort: Effort): Outcome {
    const outcome = separateZones(this.workshop, draft, this.admits, effort);
    if (outcome.overlap > 0) return outcome;
    if (!this.sidesStayApart(outcome.zones[draft.length - 1])) return { ...outcome, overlap: Infinity };
    this.zones = this.trimmed(outcome.zones);
    this.pool = [];
    return outcome;
  }

  /** Bystanders are not tested against each other, so those that move with the wall must not reach the others. */
  private sidesStayApart({ before, after, right }: Zone): boolean {
    const { problem } = this.workshop;
    const front = problem.frontOf(before) + (before.length > 0 ? problem.spacing : 0);
    return after.every((copy) => right + problem.leftOf(copy) >= front);
  }

  /** Pulls the last zone's wall in to its copies, unless bystanders lie beyond. */
  private trimmed(zones: Zone[]): Zone[] {
    const last = zones[zones.length - 1];
    if (last.after.length > 0) return zones;
    return zones.with(-1, {
      ...last,
      right: Math.max(last.left, this.workshop.problem.frontOf(last.copies)),
    });
  }

  /** Pulls the wall in by `step`, and with it the copies beyond a random cut. */
  private squeezed(step: number): Zone[] {
    const { zones, workshop } = this;
    const last = zones[zones.length - 1];
    const length = zones.reduce((sum, { left, right }) => sum + right - left, 0);
    const slack = last.right - this.bound();
    const distance = slack > 0 && slack < STEPS_TO_BOUND * step * length ? slack : step * length;
    const cut = workshop.random.between(last.left, last.right);
    const copies = last.copies.map((copy) => (copy.x > cut ? { ...copy, x: copy.x - distance } : copy));
    return zones.with(-1, { ...last, right: last.right - distance, copies });
  }

  /** Where the wall would stand with no waste at all, as in a jigsaw. */
  private bound(): number {
    const { problem } = this.workshop;
    const last = this.zones[this.zones.length - 1];
    const heightOf = ({ stock: { walls } }: Zone): number => walls.top - walls.bottom;
    const spare = this.zones.reduce(
      (sum, zone) => sum + (zone.right - zone.left) * heightOf(zone) - problem.areaOf(zone.copies),
      0,
    );
    return last.right - spare / heightOf(last);
  }

  private swapped(zones: Zone[]): Zone[] {
    const { problem, random } = this.workshop;
    const all = zones.flatMap((zone) =>
      zone.copies.map((copy) => ({ zone, copy, kind: problem.kindOf(copy) })),
    );
    const largest = Math.max(...all.map(({ kind }) => kind.size));
    const large = all.filter(({ kind }) => kind.size >= TUNING.swappedSize * largest);
    const a = random.pick(large);
    const mayTrade = (b: typeof a): boolean =>
      b.kind !== a.kind &&
      (a.zone === b.zone || (this.admits(a.copy, b.zone.bin) && this.admits(b.copy, a.zone.bin)));
    const partners = [large.filter(mayTrade), all.filter(mayTrade), [a]];
    const b = random.pick(partners.find(({ length }) => length > 0) ?? []);
    const trade = (copy: Copy): Copy =>
      copy === a.copy
        ? { ...copy, shape: b.copy.shape }
        : copy === b.copy
          ? { ...copy, shape: a.copy.shape }
          : copy;
    return zones.map((zone) => ({ ...zone, copies: zone.copies.map(trade) }));
  }
}
