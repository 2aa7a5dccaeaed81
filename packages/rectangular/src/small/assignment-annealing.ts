import { sumOf } from "@lamiera/model";
import { NO_LEVEL } from "../core/rules";
import { totalCost, totalPrice } from "../core/score";
import { noisySort, tolerance } from "../core/tactic";
import { TUNING } from "../tuning";
import type { CountedPart } from "./counted-parts";
import type { Load } from "./load";
import { keepsOrder, offerLoads, wasteToBeat, type SetContext } from "./set-context";

/** Simulated annealing by ruin and recreate, over which copies go on which of some sheets. */
export class AssignmentAnnealing {
  /** The least loss seen, with the penalty for compulsory copies left off, and the steps taken. */
  record = Infinity;
  steps = 0;
  /** By part. */
  private placed: number[];
  /** The area left off the sheets, with that of compulsory copies weighted. */
  private penalty = Infinity;
  private readonly price: number;
  /** What the loss and the waste would be with every copy placed. */
  private readonly leastLoss: number;
  private readonly leastWaste: number;

  constructor(
    private readonly context: SetContext,
    private loads: Load[],
  ) {
    const { parts } = context.oracle;
    this.placed = parts.map(() => 0);
    for (const load of loads) for (const part of load.parts) this.placed[part.index]++;
    const placeable = sumOf(parts, (part) => part.most * part.area);
    this.price = totalPrice(loads.map(({ stock }) => stock));
    this.leastLoss = totalCost(loads) - placeable;
    this.leastWaste = sumOf(loads, ({ stock }) => stock.addedArea) - placeable;
  }

  /** One step at a temperature in mean part areas. The parts before `firstMovable` stay as they are. */
  step(heat: number, firstMovable = 0): void {
    const { context } = this;
    const { random, meanArea, oracle } = context;
    const allowed = this.penalty + tolerance(random, heat * meanArea);
    const [loads, placed] = [this.loads.slice(), this.placed.slice()];
    if (this.steps++ > 0) this.ruin(loads, placed, firstMovable);
    const penalty = this.recreate(loads, placed, allowed);
    context.spend(TUNING.annealStepWork);
    if (penalty > allowed) return;
    [this.loads, this.placed, this.penalty] = [loads, placed, penalty];
    this.record = Math.min(this.record, this.leastLoss + penalty);
    const improves = this.leastWaste + penalty < wasteToBeat(context, this.price);
    if (improves && oracle.parts.every((part) => placed[part.index] >= part.least))
      offerLoads(context, loads);
  }

  private ruin(loads: Load[], placed: number[], firstMovable: number): void {
    const { random, oracle } = this.context;
    const slots: number[] = [];
    while (slots.length < TUNING.ruinedSheets) slots.push(random.below(loads.length));
    for (let count = 1 + random.below(TUNING.annealRuin); count > 0; count--) {
      const slot = random.pick(slots);
      const movable = loads[slot].parts.filter((part) => part.index >= firstMovable);
      if (movable.length === 0) continue;
      const part = random.pick(movable);
      loads[slot] = oracle.without(loads[slot], part);
      placed[part.index]--;
    }
  }

  /** Returns the new penalty, or gives up as soon as that is over `allowed`. */
  private recreate(loads: Load[], placed: number[], allowed: number): number {
    const { random, oracle, meanArea } = this.context;
    const removed: CountedPart[] = [];
    for (const part of oracle.parts)
      for (let copy = placed[part.index]; copy < part.most; copy++) removed.push(part);
    const urgency = random.pick(TUNING.compulsoryUrgencies);
    noisySort(removed, (part) => part.area * (placed[part.index] < part.least ? urgency : 1), random);
    const refused = placed.map(() => 0);
    let penalty = 0;
    for (const part of removed) {
      if (refused[part.index] === 0 && this.insert(loads, part)) {
        placed[part.index]++;
        continue;
      }
      const isCompulsory = placed[part.index] + refused[part.index]++ < part.least;
      penalty += isCompulsory
        ? TUNING.compulsoryWeight * part.area + TUNING.compulsoryToll * meanArea
        : part.area;
      if (penalty > allowed) break;
    }
    return penalty;
  }

  /** Puts a copy on the first sheet that takes it, from a random one on. */
  private insert(loads: Load[], part: CountedPart): boolean {
    const { random, oracle } = this.context;
    const first = random.below(loads.length);
    for (let offset = 0; offset < loads.length; offset++) {
      const slot = (first + offset) % loads.length;
      const load = oracle.fitted(loads[slot], part);
      if (!load || (part.onGrid.hard !== NO_LEVEL && !keepsOrder(loads, slot, load))) continue;
      loads[slot] = load;
      return true;
    }
    return false;
  }
}
