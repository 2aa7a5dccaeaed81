import type { Random } from "@lamiera/model";
import { hasCompulsory } from "../core/score";
import { FIT_RULES, Placer, Sheet } from "../core/sheet";
import { NO_LEVEL, type Item, type Pattern, type Piece, type Problem, type Stock } from "../core/types";
import { TUNING } from "../tuning";

/** A copy that is off the sheets, and the slot that it came from. */
export interface Loose {
  item: Item;
  slot: number;
}

/** A plan under ruin and recreate (Schrimpf et al., 2000): its sheets in cutting order, and a step that can be undone. */
export class Workbench {
  readonly slots: Sheet[];
  /** The slots that this step has changed, and what they held before. */
  readonly changed: number[] = [];
  readonly originals: Sheet[] = [];
  /** The iterations that the step counts for: more than one on sheets of many pieces. */
  work = 1;
  private readonly problem: Problem;
  private readonly random: Random;
  private readonly placer: Placer;

  constructor(problem: Problem, random: Random, plan: readonly Pattern[]) {
    this.problem = problem;
    this.random = random;
    this.placer = new Placer(random);
    this.placer.blink = TUNING.blink;
    this.slots = plan.map(({ stock, pieces }) => new Sheet(problem, stock, pieces));
  }

  /** The sheets that hold something. */
  plan(): Pattern[] {
    return this.slots.filter((sheet) => sheet.pieces.length > 0);
  }

  begin(): void {
    this.changed.length = this.originals.length = 0;
    this.work = 1;
    this.placer.rule = FIT_RULES[this.random.below(this.random.next() < 0.75 ? 2 : FIT_RULES.length)];
  }

  undo(): void {
    this.changed.forEach((slot, index) => (this.slots[slot] = this.originals[index]));
  }

  /** Whether the step has left optional copies alone on a sheet. */
  strandsOptional(): boolean {
    return this.changed.some(
      (slot) => this.slots[slot].pieces.length > 0 && !hasCompulsory(this.slots[slot]),
    );
  }

  /** A slot within `reach` of `anchor`. Each order of magnitude of the distance is equally likely. */
  near(anchor: number, reach = this.slots.length): number {
    const distance = Math.floor((reach + 1) ** this.random.next());
    const slot = anchor + (this.random.next() < 0.5 ? distance : -distance);
    return slot >= 0 && slot < this.slots.length ? slot : anchor;
  }

  /** Of two slots, the one with more free area. */
  emptier(a: number, b: number): number {
    const [first, second] = [this.slots[a], this.slots[b]];
    return first.stock.area - first.filled >= second.stock.area - second.filled ? a : b;
  }

  canRuin(slot: number): boolean {
    return this.slots[slot].pieces.length <= TUNING.mostPiecesToRuin && !this.changed.includes(slot);
  }

  /** Takes off the pieces around a random point, or those farthest along one side. */
  ruin(slot: number, loose: Loose[]): void {
    if (!this.canRuin(slot)) return;
    const { random } = this;
    const { stock, pieces } = this.slots[slot];
    const count = 1 + random.below(TUNING.ruinedPieces);
    if (count >= pieces.length) return this.clear(slot, stock, loose);
    const [atX, atY] = [random.next() * stock.width, random.next() * stock.height];
    const stretch = random.pick([0.02, 1, 1, 50]);
    const distances = pieces.map(({ shape, x, y }) =>
      Math.max(stretch * Math.abs(x + shape.width / 2 - atX), Math.abs(y + shape.height / 2 - atY)),
    );
    const radius = Float64Array.from(distances).sort()[count - 1];
    const kept: Piece[] = [];
    for (let i = 0; i < pieces.length; i++) {
      if (distances[i] > radius) kept.push(pieces[i]);
      else loose.push({ item: pieces[i].item, slot });
    }
    this.replace(slot, new Sheet(this.problem, stock, kept));
  }

  /** Takes every piece off, and puts an empty sheet of `stock` in the slot. */
  clear(slot: number, stock: Stock, loose: Loose[]): void {
    for (const { item } of this.slots[slot].pieces) loose.push({ item, slot });
    this.replace(slot, new Sheet(this.problem, stock));
  }

  /** Puts a copy at the best place in any of the slots, and says whether there was one. */
  insert(item: Item, slots: readonly number[]): boolean {
    let best: Piece | undefined;
    let bestSlot = 0;
    let ceiling = Infinity;
    for (const slot of slots) {
      const sheet = this.slots[slot];
      if (!sheet.mayTake(item) || !this.keepsPrecedence(item, slot)) continue;
      const piece = this.placer.find(sheet, item, ceiling);
      if (!piece) continue;
      best = piece;
      bestSlot = slot;
      ceiling = this.placer.cost;
    }
    if (!best) return false;
    if (!this.changed.includes(bestSlot)) this.replace(bestSlot, this.slots[bestSlot].clone());
    this.slots[bestSlot].add(best);
    return true;
  }

  private replace(slot: number, sheet: Sheet): void {
    this.changed.push(slot);
    this.originals.push(this.slots[slot]);
    this.slots[slot] = sheet;
    this.work += Math.floor((sheet.pieces.length / TUNING.piecesPerIteration) ** 1.5);
  }

  /** The order is valid as it stands, so only the nearest sheet with a hard level on each side matters. */
  private keepsPrecedence({ hard }: Item, slot: number): boolean {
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
