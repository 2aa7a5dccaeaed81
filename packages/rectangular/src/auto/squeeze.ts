import type { Random } from "@lamiera/model";
import { sheetsLeft, stockArea } from "../core/score";
import type { Pattern, Problem, Stock } from "../core/types";
import { TUNING } from "../tuning";
import { noisySort, SIZE_KEYS, tolerance, type Context } from "./tactic";
import { Workbench, type Loose } from "./workbench";

/** The sheet type of a slot that holds no sheet. */
export function noStock({ stocks }: Problem): Stock {
  const usable = { x0: 0, y0: 0, x1: 0, y1: 0 };
  return { ...stocks[0], index: stocks.length, width: 0, height: 0, area: 0, usable, defects: [] };
}

/**
 * Tries to fit waiting copies onto sheets that are already full, by goal-driven ruin and recreate (Gardeyn and
 * Wauters, 2022). A step is judged by the weight left waiting, and an item grows heavier while it waits, so that
 * the awkward ones get placed and easier ones take their turn outside.
 */
export class Squeeze {
  readonly bench: Workbench;
  readonly waiting: Loose[];
  private readonly context: Context;
  private readonly random: Random;
  private readonly weights: number[];
  private readonly everySlot: number[];
  /** Sheet types may change while their area stays under this. At 0 they stay as they are. */
  private readonly areaLimit: number;
  private readonly none: Stock;

  constructor(context: Context, plan: readonly Pattern[], waiting: Loose[], areaLimit = 0) {
    this.context = context;
    this.random = context.random;
    this.bench = new Workbench(context.problem, context.random, plan);
    this.waiting = waiting;
    this.weights = context.problem.items.map((item) => item.area);
    this.everySlot = [...plan.keys()];
    this.areaLimit = areaLimit;
    this.none = noStock(context.problem);
  }

  /** One step of ruin and recreate. Returns its work. */
  step(): number {
    const { bench, random, weights, waiting } = this;
    bench.begin();
    const tried = this.drawWaiting();
    let allowed = tolerance(random, TUNING.squeezeHeat * this.context.meanArea);
    for (const { item } of tried) allowed += weights[item.index] += TUNING.weightGrowth * item.area;
    const loose = tried.slice();
    const anchor = random.pick(tried).slot;
    if (this.areaLimit > 0 && random.next() < TUNING.retype) this.retype(loose);
    for (let count = 1 + random.below(TUNING.ruinedSheets); count > 0; count--) {
      bench.ruin(bench.emptier(this.slotFor(anchor), this.slotFor(anchor)), loose);
    }
    const left = this.recreate(loose, this.slotsInView(anchor), allowed);
    if (!left) bench.undo();
    for (const copy of left ?? tried) waiting.push(copy);
    return bench.work;
  }

  /** The copies left over, unless they weigh more than `allowed`. */
  private recreate(loose: Loose[], slots: readonly number[], allowed: number): Loose[] | undefined {
    const { bench, random, weights } = this;
    const size = random.pick(SIZE_KEYS);
    const left: Loose[] = [];
    const byWeight = random.next() < 0.5;
    noisySort(loose, ({ item }) => (byWeight ? weights[item.index] : size(item)), random);
    for (const copy of loose) {
      if (bench.insert(copy.item, slots)) continue;
      allowed -= weights[copy.item.index];
      if (allowed < 0) return undefined;
      left.push(copy);
    }
    return bench.strandsOptional() ? undefined : left;
  }

  /** Takes some waiting copies out at random. */
  private drawWaiting(): Loose[] {
    const { waiting, random } = this;
    const drawn: Loose[] = [];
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
    const { bench, random } = this;
    if (this.context.problem.hardLevels === 0) return random.below(bench.slots.length);
    return random.next() < 0.1 ? anchor : bench.near(anchor);
  }

  private slotsInView(anchor: number): readonly number[] {
    const { bench } = this;
    const isLight = (slot: number): boolean => bench.slots[slot].pieces.length <= TUNING.mostPiecesToRuin;
    if (this.everySlot.length <= TUNING.sheetsInView) return this.everySlot.filter(isLight);
    const slots = bench.changed.slice();
    while (slots.length < TUNING.sheetsInView / 4) slots.push(this.slotFor(anchor));
    return slots.filter(isLight);
  }

  /** Empties one or two slots, and gives them other sheet types within the area limit. */
  private retype(loose: Loose[]): void {
    const { bench, random, none } = this;
    const { problem } = this.context;
    const vacant = bench.slots.findIndex((sheet) => sheet.pieces.length === 0);
    const any = (): number => random.below(bench.slots.length);
    const slots = [...new Set([any(), vacant >= 0 && random.next() < 0.5 ? vacant : any()])].filter(
      (slot) => bench.slots[slot].pieces.length <= TUNING.mostPiecesToRetype,
    );
    const others = bench.slots.filter((sheet, slot) => sheet.stock.area > 0 && !slots.includes(slot));
    const left = sheetsLeft(problem, others);
    let room = this.areaLimit - stockArea(others);
    for (const slot of random.shuffle(slots)) {
      const choices = problem.stocks.filter((stock) => left[stock.index] > 0 && stock.area < room);
      // The last choice uses up what room there is.
      const stock =
        (slot === slots.at(-1) && random.next() < 0.8 ? choices[0] : random.pick(choices)) ?? none;
      left[stock.index]--;
      room -= stock.area;
      bench.clear(slot, stock, loose);
    }
  }
}
