import type { Random } from "@lamiera/model";
import { sheetsLeft, totalCost } from "../core/score";
import { noisySort, SIZE_KEYS, tolerance, type TacticContext } from "../core/tactic";
import type { GridDraft, GridJob, GridStock } from "../core/types";
import { TUNING } from "../tuning";
import { EditableDraft, type WaitingCopy } from "./editable-draft";

/** The sheet type of a slot that holds no sheet. */
export function noStock({ stocks }: GridJob): GridStock {
  const usable = { x0: 0, y0: 0, x1: 0, y1: 0 };
  const nothing = { width: 0, height: 0, area: 0, addedArea: 0, price: 0, cost: 0 };
  return { ...stocks[0], ...nothing, index: stocks.length, usable, defects: [], fixed: [] };
}

/**
 * Tries to fit waiting copies onto sheets that are already full, by goal-driven ruin and recreate (Gardeyn and
 * Wauters, 2022). A step is judged by the weight left waiting, and a part grows heavier while it waits, so that
 * the awkward ones get placed and easier ones take their turn outside.
 */
export class Squeeze {
  readonly editable: EditableDraft;
  private readonly random: Random;
  private readonly weights: number[];
  /** The cost of the sheets outside the window, and by type the sheets that they leave. */
  private readonly outside: { cost: number; sheetsLeft: number[] };
  private readonly none: GridStock;

  constructor(
    private readonly context: TacticContext,
    draft: GridDraft,
    /** The slots that may change, ascending. Those of the waiting copies are among them. */
    readonly window: readonly number[],
    readonly waiting: WaitingCopy[],
    /** Sheet types may change while their cost stays under this. At 0 they stay as they are. */
    private readonly costLimit = 0,
  ) {
    this.random = context.random;
    this.editable = new EditableDraft(context.job, context.random, draft);
    this.weights = context.job.parts.map((part) => part.area);
    const inside = new Set(window);
    const outside = draft.filter(({ stock }, slot) => stock.area > 0 && !inside.has(slot));
    this.outside = { cost: totalCost(outside), sheetsLeft: sheetsLeft(context.job, outside) };
    this.none = noStock(context.job);
  }

  /** One step of ruin and recreate. Returns its work. */
  step(): number {
    const { editable, random, weights, waiting } = this;
    editable.begin();
    const tried = this.drawWaiting();
    let allowed = tolerance(random, TUNING.squeezeHeat * this.context.meanArea);
    for (const { part } of tried) allowed += weights[part.index] += TUNING.weightGrowth * part.area;
    const removed = tried.slice();
    const anchor = random.pick(tried).slot;
    if (this.costLimit > 0 && random.next() < TUNING.retype) this.retype(removed);
    for (let count = 1 + random.below(TUNING.ruinedSheets); count > 0; count--) {
      editable.ruin(editable.emptier(this.slotFor(anchor), this.slotFor(anchor)), removed);
    }
    const left = this.recreate(removed, this.slotsInView(anchor), allowed);
    if (!left) editable.undo();
    for (const copy of left ?? tried) waiting.push(copy);
    return editable.work;
  }

  /** The copies left over, unless they weigh more than `allowed`. */
  private recreate(
    removed: WaitingCopy[],
    slots: readonly number[],
    allowed: number,
  ): WaitingCopy[] | undefined {
    const { editable, random, weights } = this;
    const size = random.pick(SIZE_KEYS);
    const left: WaitingCopy[] = [];
    const byWeight = random.next() < TUNING.sortByWeight;
    noisySort(removed, ({ part }) => (byWeight ? weights[part.index] : size(part)), random);
    for (const copy of removed) {
      if (editable.insert(copy.part, slots)) continue;
      allowed -= weights[copy.part.index];
      if (allowed < 0) return undefined;
      left.push(copy);
    }
    return editable.strandsOptional() ? undefined : left;
  }

  /** Takes some waiting copies out at random. */
  private drawWaiting(): WaitingCopy[] {
    const { waiting, random } = this;
    const drawn: WaitingCopy[] = [];
    while (waiting.length > 0 && drawn.length < TUNING.waitingInView) {
      const index = random.below(waiting.length);
      drawn.push(waiting[index]);
      waiting[index] = waiting[waiting.length - 1];
      waiting.pop();
    }
    return drawn;
  }

  /** Hard precedence ties a copy to the neighbourhood that it came from. */
  private slotFor(anchor: number): number {
    const { editable, random, window } = this;
    if (this.context.job.hardLevels === 0) return random.pick(window);
    if (random.next() < TUNING.stayAtAnchor) return anchor;
    const place = window.length === editable.slots.length ? anchor : window.indexOf(anchor);
    return window[editable.near(place, window.length, window.length)];
  }

  private slotsInView(anchor: number): readonly number[] {
    const { editable } = this;
    const isLight = (slot: number): boolean => editable.slots[slot].copies.length <= TUNING.mostCopiesToRuin;
    if (this.window.length <= TUNING.sheetsInView) return this.window.filter(isLight);
    const slots = editable.changed.slice();
    while (slots.length < TUNING.drawnSheets) slots.push(this.slotFor(anchor));
    return slots.filter(isLight);
  }

  /** Empties one or two slots, and gives them other sheet types within the cost limit. */
  private retype(removed: WaitingCopy[]): void {
    const { editable, random, none, window, outside } = this;
    const { job } = this.context;
    const vacant = window.find((slot) => editable.slots[slot].copies.length === 0) ?? -1;
    const any = (): number => random.pick(window);
    const slots = [
      ...new Set([any(), vacant >= 0 && random.next() < TUNING.retypeVacant ? vacant : any()]),
    ].filter((slot) => editable.slots[slot].copies.length <= TUNING.mostCopiesToRetype);
    const left = [...outside.sheetsLeft, Infinity];
    let room = this.costLimit - outside.cost;
    for (const slot of window) {
      if (slots.includes(slot)) continue;
      const { stock } = editable.slots[slot];
      left[stock.index]--;
      room -= stock.cost;
    }
    for (const slot of random.shuffle(slots)) {
      const choices = job.stocks.filter((stock) => left[stock.index] > 0 && stock.cost < room);
      // The last choice uses up what room there is.
      const stock =
        (slot === slots.at(-1) && random.next() < TUNING.retypeLargest ? choices[0] : random.pick(choices)) ??
        none;
      left[stock.index]--;
      room -= stock.cost;
      editable.clear(slot, stock, removed);
    }
  }
}
