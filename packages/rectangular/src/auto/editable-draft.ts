import type { Random } from "@lamiera/model";
import { FIT_RULES, OpenLayout, Placer } from "../core/open-layout";
import { forEachRun } from "../core/repeats";
import { NO_LEVEL } from "../core/rules";
import { hasCompulsory } from "../core/score";
import type { GridDraft, GridJob, GridLayout, GridPart, GridStock, PlacedCopy } from "../core/types";
import { TUNING } from "../tuning";

/** A copy that is off the sheets, and the slot that it came from. */
export interface WaitingCopy {
  part: GridPart;
  slot: number;
}

/** A draft under ruin and recreate (Schrimpf et al., 2000): its sheets in cutting order, and a step that can be undone. */
export class EditableDraft {
  readonly slots: OpenLayout[] = [];
  /** The slots that this step has changed, and what they held before. */
  readonly changed: number[] = [];
  readonly originals: OpenLayout[] = [];
  /** The iterations that the step counts for: more than one on sheets of many copies. */
  work = 1;
  private readonly placer: Placer;

  constructor(
    private readonly job: GridJob,
    private readonly random: Random,
    draft: GridDraft,
  ) {
    this.placer = new Placer(random);
    this.placer.blink = TUNING.blink;
    // A step changes a slot by replacing its layout, so repeats can share one.
    forEachRun(draft, ({ stock, copies }, times, first) => {
      this.slots.length += times;
      this.slots.fill(new OpenLayout(job, stock, copies), first);
    });
  }

  /** The sheets that hold something. */
  draft(): GridLayout[] {
    return this.slots.filter((layout) => layout.copies.length > 0);
  }

  begin(): void {
    this.changed.length = this.originals.length = 0;
    this.work = 1;
    this.placer.rule =
      FIT_RULES[this.random.below(this.random.next() < TUNING.bestFitRules ? 2 : FIT_RULES.length)];
  }

  undo(): void {
    this.changed.forEach((slot, index) => (this.slots[slot] = this.originals[index]));
  }

  /** Whether the step has left optional copies alone on a sheet. */
  strandsOptional(): boolean {
    return this.changed.some((slot) => this.slots[slot].filled > 0 && !hasCompulsory(this.slots[slot]));
  }

  /** One of `count` places within `reach` of `anchor`. Each order of magnitude of the distance is equally likely. */
  near(anchor: number, reach: number, count = this.slots.length): number {
    const distance = Math.floor((reach + 1) ** this.random.next());
    const slot = anchor + (this.random.next() < 0.5 ? distance : -distance);
    return slot >= 0 && slot < count ? slot : anchor;
  }

  /** Of two slots, the one with more free area. */
  emptier(a: number, b: number): number {
    const [first, second] = [this.slots[a], this.slots[b]];
    return first.stock.area - first.filled >= second.stock.area - second.filled ? a : b;
  }

  canRuin(slot: number): boolean {
    return this.slots[slot].copies.length <= TUNING.mostCopiesToRuin && !this.changed.includes(slot);
  }

  /** Takes off the copies around a random point, or those farthest along one side. */
  ruin(slot: number, removed: WaitingCopy[]): void {
    if (!this.canRuin(slot)) return;
    const { random } = this;
    const { stock, copies } = this.slots[slot];
    const count = 1 + random.below(TUNING.ruinedCopies);
    if (count >= copies.length) return this.clear(slot, stock, removed);
    const [atX, atY] = [random.next() * stock.width, random.next() * stock.height];
    const stretch = random.pick(TUNING.ruinStretches);
    const distances = copies.map(({ footprint, x, y }) =>
      Math.max(stretch * Math.abs(x + footprint.width / 2 - atX), Math.abs(y + footprint.height / 2 - atY)),
    );
    const radius = Float64Array.from(distances).sort()[count - 1];
    const kept: PlacedCopy[] = [];
    for (let i = 0; i < copies.length; i++) {
      if (distances[i] > radius) kept.push(copies[i]);
      else removed.push({ part: copies[i].part, slot });
    }
    this.replace(slot, new OpenLayout(this.job, stock, kept));
  }

  /** Takes every copy off, and puts an empty sheet of `stock` in the slot. */
  clear(slot: number, stock: GridStock, removed: WaitingCopy[]): void {
    for (const { part } of this.slots[slot].copies) removed.push({ part, slot });
    this.replace(slot, new OpenLayout(this.job, stock));
  }

  /** Puts a copy at the best place in any of the slots, and says whether there was one. */
  insert(part: GridPart, slots: readonly number[]): boolean {
    let found: PlacedCopy | undefined;
    let bestSlot = 0;
    let ceiling = Infinity;
    for (const slot of slots) {
      const layout = this.slots[slot];
      if (!layout.mayTake(part) || !this.keepsPrecedence(part, slot)) continue;
      const copy = this.placer.find(layout, part, ceiling);
      if (!copy) continue;
      found = copy;
      bestSlot = slot;
      ceiling = this.placer.cost;
    }
    if (!found) return false;
    if (!this.changed.includes(bestSlot)) this.replace(bestSlot, this.slots[bestSlot].clone());
    this.slots[bestSlot].add(found);
    return true;
  }

  private replace(slot: number, layout: OpenLayout): void {
    this.changed.push(slot);
    this.originals.push(this.slots[slot]);
    this.slots[slot] = layout;
    this.work += Math.floor((layout.copies.length / TUNING.copiesPerIteration) ** TUNING.workExponent);
  }

  /** The order is valid as it stands, so only the nearest sheet with a hard level on each side matters. */
  private keepsPrecedence({ hard }: GridPart, slot: number): boolean {
    if (hard === NO_LEVEL) return true;
    const { slots } = this;
    let before = slot - 1;
    while (before >= 0 && slots[before].lowest === Infinity) before--;
    if (before >= 0 && slots[before].highest > hard) return false;
    let after = slot + 1;
    while (after < slots.length && slots[after].lowest === Infinity) after++;
    return after === slots.length || slots[after].lowest >= hard;
  }
}
