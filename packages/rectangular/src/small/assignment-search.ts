import { sumOf } from "@lamiera/model";
import { bestOrder, costOfOrder, goodOrder } from "../core/cutting-order";
import { NO_LEVEL } from "../core/rules";
import { totalPrice } from "../core/score";
import { TUNING } from "../tuning";
import { matchCompulsory, type CountedPart } from "./counted-parts";
import type { Load } from "./load";
import { keepsOrder, offerLoads, wasteToBeat, type SetContext } from "./set-context";

/** A set of sheets is the bits of one number. */
const MOST_SHEETS = 30;
/** Stands in a path for leaving out the rest of a part's copies, which is tried last. */
const NO_SHEET = MOST_SHEETS;

/** A lower price or less waste than the best draft, or as much with fewer soft violations. */
export type ProofGoal = "waste" | "soft";

/** The sheet that a node was trying, and a bit for each that it had done with. */
interface Step {
  slot: number;
  searched: number;
}

/** How far a search has come, for a later one to go on from. */
export class Bookmark {
  /** The iterations so far. */
  work = 0;
  /** The way to the first node that is not searched yet, last step first. */
  path: Step[] = [];
  /** A rough share of the tree that lies before that node. */
  done = 0;
  /** Whether a better draft before it has a set that the oracle could not decide. */
  doubtful = false;
}

/**
 * Branch and bound over the ways to deal the copies onto the sheets of one mix, hardest copy first. A set that the
 * oracle cannot decide counts as fitting, so a search that ends with no such set in a better draft is a proof.
 */
export class AssignmentSearch {
  private readonly parts: readonly CountedPart[];
  private readonly price: number;
  private readonly addedArea: number;
  /** By part, the copies that were on the sheets from the start. */
  private readonly given: number[];
  private readonly effort: number;
  private readonly endAt: number;
  private nodes = 0;
  private stopped = false;
  /** What is left of the bookmark's path. */
  private trail: Step[];

  /**
   * It starts from `loads`, and may take `work` iterations. A dive seeks less waste, and passes over undecided sets. The
   * `bookmark` must be of a search from the same loads, for a draft that was no harder to beat.
   */
  constructor(
    private readonly context: SetContext,
    private readonly loads: Load[],
    private readonly goal: ProofGoal | "dive",
    work: number,
    private readonly bookmark = new Bookmark(),
  ) {
    this.trail = bookmark.path;
    if (this.trail.length === 0) bookmark.doubtful = false;
    bookmark.path = [];
    bookmark.done = 0;
    bookmark.work += work;
    this.parts = context.oracle.parts;
    this.price = totalPrice(loads.map(({ stock }) => stock));
    this.addedArea = sumOf(loads, ({ stock }) => stock.addedArea);
    this.given = this.parts.map((part) => sumOf(loads, (load) => load.count(part)));
    const effort = Math.max(TUNING.firstEffort, bookmark.work * TUNING.proofEffortShare);
    this.effort = Math.min(TUNING.mostProofEffort, effort);
    this.endAt = context.spent() + work;
  }

  /**
   * Says whether it has shown that there is no better draft than the best one, which it may have improved. Sheets
   * that are not empty at the start take only the parts from `firstMinor` on.
   */
  run(firstMinor = 0): boolean {
    const { loads } = this;
    if (loads.length > MOST_SHEETS) return false;
    const sheetsFor = ({ index }: CountedPart): number =>
      loads.reduce((bits, { area }, slot) => bits | (Number(area === 0 || index >= firstMinor) << slot), 0);
    let room = this.parts.map(sheetsFor);
    for (const slot of loads.keys()) room = this.narrowed(room, slot, 0);
    this.deal(0, this.given[0], 0, room);
    return !this.stopped && !this.bookmark.doubtful;
  }

  /**
   * Deals the next copy of part `index`, of which `dealt` are placed, the last on sheet `from`. For each part, `room`
   * has a bit for each sheet that may still take a copy.
   */
  private deal(index: number, dealt: number, from: number, room: readonly number[]): void {
    const { context, loads, parts } = this;
    context.oracle.charge(1);
    this.stopped ||=
      this.trail.length === 0 &&
      (context.spent() > this.endAt || (++this.nodes % TUNING.nodesPerClockLook === 0 && context.mustStop()));
    if (this.stopped || !this.isPromising(index, dealt, room)) return;
    if (index === parts.length) return this.conclude();
    const part = parts[index];
    if (dealt === part.most) return this.deal(index + 1, this.given[index + 1], 0, room);
    const slots = this.slotsFor(from, room[index]);
    if (dealt >= part.least) slots.push(NO_SHEET);
    const marked = this.trail.pop();
    let searched = marked?.searched ?? 0;
    for (let branch = 0; branch < slots.length; branch++) {
      const slot = slots[branch];
      if (searched & (1 << slot)) continue;
      if (marked && slot !== marked.slot) this.trail = [];
      if (slot === NO_SHEET) this.deal(index + 1, this.given[index + 1], 0, room);
      else this.dealTo(slot, index, dealt, room);
      if (this.stopped) {
        this.bookmark.path.push({ slot, searched });
        this.bookmark.done = (branch + this.bookmark.done) / slots.length;
      }
      if (this.stopped || loads.some((other) => other.refuted)) return;
      searched |= 1 << slot;
    }
  }

  private dealTo(slot: number, index: number, dealt: number, room: readonly number[]): void {
    const { context, loads } = this;
    const part = this.parts[index];
    const before = loads[slot];
    const load =
      this.goal === "dive" ? context.oracle.fitted(before, part) : context.oracle.with(before, part);
    if (!load || (part.onGrid.hard !== NO_LEVEL && !keepsOrder(loads, slot, load))) return;
    loads[slot] = load;
    if (this.goal !== "soft" || this.leastViolations() < context.incumbent.violations) {
      context.oracle.decide(load, this.effort);
      const next = dealt + 1 < part.most ? index : index + 1;
      if (!load.refuted) this.deal(index, dealt + 1, slot, this.narrowed(room, slot, next));
    }
    loads[slot] = before;
  }

  /** Equal copies go on sheets in ascending order, and of equal sheets only the first is tried. Emptiest first. */
  private slotsFor(from: number, room: number): number[] {
    const { loads } = this;
    const slots: number[] = [];
    for (let slot = from; slot < loads.length; slot++) {
      const { key, stock } = loads[slot];
      const repeats = slots.some((other) => loads[other].key === key && loads[other].stock === stock);
      if (room & (1 << slot) && !repeats) slots.push(slot);
    }
    return slots.sort((a, b) => loads[a].share - loads[b].share);
  }

  /** Forward checking: `room` less the parts from `index` on that the sheet in `slot` can no longer take. */
  private narrowed(room: readonly number[], slot: number, index: number): number[] {
    const { oracle } = this.context;
    const load = this.loads[slot];
    const free = load.stock.area - load.area;
    const narrowed = room.slice();
    for (; index < this.parts.length; index++) {
      const part = this.parts[index];
      if (!(room[index] & (1 << slot)) || part.area < TUNING.lookAheadShare * free) continue;
      const larger = oracle.with(load, part);
      if (larger) oracle.decide(larger, Math.min(this.effort, TUNING.lookAheadEffort));
      if (!larger || larger.refuted) narrowed[index] &= ~(1 << slot);
    }
    return narrowed;
  }

  /** Whether the copies still to deal all have room, and could cut the waste enough. */
  private isPromising(index: number, dealt: number, room: readonly number[]): boolean {
    const { loads, parts } = this;
    let placeable = 0;
    let owed = 0;
    for (let i = index; i < parts.length; i++) {
      const done = i === index ? dealt : this.given[i];
      if (room[i] !== 0) placeable += (parts[i].most - done) * parts[i].area;
      else if (done < parts[i].least) return false;
      owed += Math.max(0, parts[i].least - done) * parts[i].area;
    }
    let waste = this.addedArea;
    let fillable = 0;
    for (let slot = 0; slot < loads.length; slot++) {
      let offered = 0;
      for (let i = index; i < parts.length; i++) {
        if (room[i] & (1 << slot))
          offered += (parts[i].most - (i === index ? dealt : this.given[i])) * parts[i].area;
      }
      const { stock, area } = loads[slot];
      if (area + offered === 0) return false;
      waste -= area;
      fillable += Math.min(offered, stock.area - area);
    }
    waste -= Math.min(placeable, fillable);
    const toBeat = wasteToBeat(this.context, this.price);
    return owed <= fillable && (this.goal === "soft" ? waste <= toBeat : waste < toBeat);
  }

  /** Whatever the order, each pair of sheets costs at least the cheaper of its two orders. More copies only add. */
  private leastViolations(): number {
    const { loads } = this;
    let least = 0;
    for (let i = 0; i < loads.length; i++) {
      const { levels } = loads[i];
      for (let j = 0; j < i; j++)
        least += Math.min(costOfOrder(levels, loads[j].levels), costOfOrder(loads[j].levels, levels));
    }
    this.context.oracle.charge(loads.length * TUNING.nodesPerOrdering);
    return least;
  }

  /** Every copy is dealt, and the draft would be better if its sets fit. */
  private conclude(): void {
    const { context } = this;
    const loads = this.goal === "soft" ? this.inBestOrder() : this.loads;
    if (!loads || !matchCompulsory(loads.map(({ parts }) => parts))) return;
    for (const load of loads)
      context.oracle.decide(load, Math.min(TUNING.mostProofEffort, TUNING.concludingEffort * this.effort));
    if (loads.every((load) => load.layout)) offerLoads(context, loads, this.goal === "soft");
    else if (!loads.some((load) => load.refuted)) this.bookmark.doubtful = true;
  }

  /** The loads in an order with fewer violations than the best draft, if one is found. */
  private inBestOrder(): Load[] | undefined {
    const { loads, context } = this;
    const levels = loads.map((load) => load.levels);
    let ordering = goodOrder(levels);
    if (ordering.violations > this.leastViolations()) {
      if (loads.length > TUNING.exactOrderSheets) this.bookmark.doubtful = true;
      else ordering = bestOrder(levels);
      context.oracle.charge(2 ** Math.min(loads.length, TUNING.exactOrderSheets) * TUNING.nodesPerSubset);
    }
    return ordering.violations < context.incumbent.violations
      ? ordering.order.map((slot) => loads[slot])
      : undefined;
  }
}
