import { noisySort, tolerance } from "../auto/tactic";
import { NO_LEVEL } from "../core/types";
import { TUNING } from "../tuning";
import type { Kind } from "./kinds";
import type { Load } from "./load";
import { keepsOrder, offerLoads, wasteToBeat, type SetContext } from "./sets";

/** Simulated annealing by ruin and recreate, over which copies go on which of some sheets. */
export class Chain {
  /** The least cost seen, which for a complete plan is its waste, and the steps taken. */
  record = Infinity;
  steps = 0;
  private readonly context: SetContext;
  private loads: Load[];
  /** By kind. */
  private placed: number[];
  /** The area left off the sheets, with that of compulsory copies weighted. */
  private penalty = Infinity;
  /** What the waste would be with every copy placed. */
  private readonly leastWaste: number;

  constructor(context: SetContext, loads: Load[]) {
    const { kinds } = context.oracle;
    this.context = context;
    this.loads = loads;
    this.placed = kinds.map(() => 0);
    for (const load of loads) for (const kind of load.kinds) this.placed[kind.index]++;
    const area = loads.reduce((sum, load) => sum + load.stock.area, 0);
    this.leastWaste = kinds.reduce((waste, kind) => waste - kind.most * kind.area, area);
  }

  /** One step at a temperature in mean part areas. The kinds before `firstLoose` stay as they are. */
  step(heat: number, firstLoose = 0): void {
    const { context } = this;
    const { random, meanArea, oracle } = context;
    const allowed = this.penalty + tolerance(random, heat * meanArea);
    const [loads, placed] = [this.loads.slice(), this.placed.slice()];
    if (this.steps++ > 0) this.ruin(loads, placed, firstLoose);
    const penalty = this.recreate(loads, placed, allowed);
    context.spend(TUNING.annealStepWork);
    if (penalty > allowed) return;
    [this.loads, this.placed, this.penalty] = [loads, placed, penalty];
    this.record = Math.min(this.record, this.leastWaste + penalty);
    const improves = this.leastWaste + penalty < wasteToBeat(context);
    if (improves && oracle.kinds.every((kind) => placed[kind.index] >= kind.least))
      offerLoads(context, loads);
  }

  private ruin(loads: Load[], placed: number[], firstLoose: number): void {
    const { random, oracle } = this.context;
    const slots = [random.below(loads.length), random.below(loads.length), random.below(loads.length)];
    for (let count = 1 + random.below(TUNING.annealRuin); count > 0; count--) {
      const slot = random.pick(slots);
      const loose = loads[slot].kinds.filter((kind) => kind.index >= firstLoose);
      if (loose.length === 0) continue;
      const kind = random.pick(loose);
      loads[slot] = oracle.without(loads[slot], kind);
      placed[kind.index]--;
    }
  }

  /** Returns the new penalty, or gives up as soon as that is over `allowed`. */
  private recreate(loads: Load[], placed: number[], allowed: number): number {
    const { random, oracle, meanArea } = this.context;
    const loose: Kind[] = [];
    for (const kind of oracle.kinds)
      for (let copy = placed[kind.index]; copy < kind.most; copy++) loose.push(kind);
    const urgency = random.pick([1, TUNING.compulsoryWeight, 100]);
    noisySort(loose, (kind) => kind.area * (placed[kind.index] < kind.least ? urgency : 1), random);
    const refused = placed.map(() => 0);
    let penalty = 0;
    for (const kind of loose) {
      if (refused[kind.index] === 0 && this.insert(loads, kind)) {
        placed[kind.index]++;
        continue;
      }
      const isCompulsory = placed[kind.index] + refused[kind.index]++ < kind.least;
      penalty += isCompulsory
        ? TUNING.compulsoryWeight * kind.area + TUNING.compulsoryToll * meanArea
        : kind.area;
      if (penalty > allowed) break;
    }
    return penalty;
  }

  /** Puts a copy on the first sheet that takes it, from a random one on. */
  private insert(loads: Load[], kind: Kind): boolean {
    const { random, oracle } = this.context;
    const first = random.below(loads.length);
    for (let offset = 0; offset < loads.length; offset++) {
      const slot = (first + offset) % loads.length;
      const load = oracle.fitted(loads[slot], kind);
      if (!load || (kind.item.hard !== NO_LEVEL && !keepsOrder(loads, slot, load))) continue;
      loads[slot] = load;
      return true;
    }
    return false;
  }
}
