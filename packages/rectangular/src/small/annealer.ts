import { noisySort, takeTurn, tolerance, type Tactic } from "../auto/tactic";
import { NO_LEVEL } from "../core/types";
import { TUNING } from "../tuning";
import type { Kind } from "./kinds";
import type { Mix } from "./mixes";
import type { Load } from "./oracle";
import { keepsOrder, offerLoads, wasteToBeat, type SetContext } from "./sets";

/** Simulated annealing by ruin and recreate, over which copies go on which sheet of one mix. */
class Chain {
  /** The least cost seen, and the steps taken. */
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

  constructor(context: SetContext, mix: Mix) {
    const { oracle } = context;
    this.context = context;
    this.loads = mix.stocks.map((stock) => oracle.empty(stock));
    this.placed = oracle.kinds.map(() => 0);
    this.leastWaste = oracle.kinds.reduce((waste, kind) => waste - kind.most * kind.area, mix.area);
  }

  step(): void {
    const { context } = this;
    const { random, meanArea, oracle } = context;
    const cooled = (this.steps++ % TUNING.annealCycle) / TUNING.annealCycle;
    const allowed = this.penalty + tolerance(random, TUNING.annealHeat * meanArea * (1 - cooled));
    const [loads, placed] = [this.loads.slice(), this.placed.slice()];
    this.ruin(loads, placed);
    const penalty = this.recreate(loads, placed, allowed);
    if (penalty > allowed) return;
    [this.loads, this.placed, this.penalty] = [loads, placed, penalty];
    this.record = Math.min(this.record, this.leastWaste + penalty);
    const improves = this.leastWaste + penalty < wasteToBeat(context);
    if (improves && oracle.kinds.every((kind) => placed[kind.index] >= kind.least))
      offerLoads(context, loads);
  }

  private ruin(loads: Load[], placed: number[]): void {
    const { random, oracle } = this.context;
    const remove = (slot: number): void => {
      if (loads[slot].area === 0) return;
      const kind = random.pick(loads[slot].kinds);
      loads[slot] = oracle.without(loads[slot], kind);
      placed[kind.index]--;
    };
    const slots = [random.below(loads.length), random.below(loads.length), random.below(loads.length)];
    if (random.next() < TUNING.annealClear) {
      for (const kind of loads[slots[0]].kinds) placed[kind.index]--;
      loads[slots[0]] = oracle.empty(loads[slots[0]].stock);
    }
    for (let count = 1 + random.below(TUNING.annealRuin); count > 0; count--) remove(random.pick(slots));
  }

  /** Returns the new penalty, or gives up as soon as that is over `allowed`. */
  private recreate(loads: Load[], placed: number[], allowed: number): number {
    const { random, oracle } = this.context;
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
        ? TUNING.compulsoryWeight * kind.area + TUNING.compulsoryToll * this.context.meanArea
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
      const load = random.next() < TUNING.blink ? undefined : oracle.fitted(loads[slot], kind);
      if (!load || (kind.item.hard !== NO_LEVEL && !keepsOrder(loads, slot, load))) continue;
      loads[slot] = load;
      return true;
    }
    return false;
  }
}

/** Keeps a chain for each mix that may beat the best plan, and gives most turns to those that have come closest. */
export class Annealer implements Tactic {
  private readonly context: SetContext;
  private readonly chains = new Map<Mix, Chain>();

  constructor(context: SetContext) {
    this.context = context;
  }

  turn(): void {
    const { context, chains } = this;
    const open = context.mixes.filter((mix) => mix.wasteBound < wasteToBeat(context));
    if (open.length === 0) return;
    // A chain's promise is its record, less what more steps may still bring.
    const promise = (mix: Mix): number => {
      const chain = chains.get(mix);
      if (!chain) return mix.wasteBound;
      return chain.record - (TUNING.optimism * context.meanArea) / Math.cbrt(chain.steps);
    };
    const ranked = open.map((mix) => ({ mix, promise: promise(mix) })).sort((a, b) => a.promise - b.promise);
    let rank = 0;
    while (context.random.next() < TUNING.mixSpread) rank++;
    const { mix } = ranked[rank % ranked.length];
    const chain = chains.get(mix) ?? new Chain(context, mix);
    chains.set(mix, chain);
    takeTurn(context, () => {
      chain.step();
      return TUNING.annealStepWork;
    });
  }
}
