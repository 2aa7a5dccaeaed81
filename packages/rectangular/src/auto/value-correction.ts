import type { Demand } from "../core/demand";
import { buildPlan, byUrgency, fillSheet, utilization } from "../core/fill";
import { hasCompulsory } from "../core/score";
import { FIT_RULES, Placer } from "../core/sheet";
import { inCuttingOrder } from "../core/sheet-order";
import type { Item, Pattern, Stock } from "../core/types";
import { TUNING } from "../tuning";
import type { Context, Tactic } from "./tactic";

/**
 * Sequential value correction (Belov and Scheithauer, 2007). A plan is built from the most valuable of many layouts
 * for each sheet, repeated while the quantities last. Items that ended up on wasteful sheets are worth more in the
 * next plan, so they are placed while there is still good company for them.
 */
export class ValueCorrection implements Tactic {
  private readonly context: Context;
  private readonly placer: Placer;
  private readonly values: number[];
  private order: Item[] = [];
  private fills = 2;

  constructor(context: Context) {
    const { problem, random, meanArea } = context;
    this.context = context;
    this.placer = new Placer(random);
    this.values = problem.items.map((item) => this.baseValue(item, meanArea));
  }

  /** Builds one whole plan. */
  turn(): void {
    const { problem, best } = this.context;
    const { budget } = best.search;
    const [began, values] = [budget.progress(), this.values];
    const { mustStop } = this.context;
    this.order = problem.items.toSorted((a, b) => byUrgency(a, b) || values[b.index] - values[a.index]);
    const plan = buildPlan(problem, [], (demand) => this.nextPattern(demand), { mustStop });
    if (mustStop()) return;
    best.offer(inCuttingOrder(problem, plan));
    this.correct(plan);
    if (budget.progress() - began < TUNING.planShare) this.fills = Math.min(2 * this.fills, TUNING.mostFills);
  }

  private baseValue(item: Item, meanArea: number): number {
    // An optional copy cuts waste too, but saves no sheet later on.
    return item.optional
      ? TUNING.optionalValue * item.area
      : meanArea * (item.area / meanArea) ** TUNING.valueExponent;
  }

  private nextPattern(demand: Demand): Pattern | undefined {
    const { random } = this.context;
    this.order = this.order.filter((item) => demand.copies[item.index] > 0);
    const stocks = demand.stocks();
    let best: Pattern | undefined;
    let most = -1;
    // Each sheet type gets a plain fill. Then the best type so far gets most of the varied ones.
    for (let fill = 0; fill < stocks.length + this.fills && !this.context.mustStop(); fill++) {
      const stock = stocks[fill] ?? (best && random.next() < 0.5 ? best.stock : random.pick(stocks));
      const pattern = this.fill(stock, demand, fill < stocks.length ? [] : this.leaders(best));
      const value = pattern.pieces.reduce((sum, { item }) => sum + this.values[item.index], 0) / stock.area;
      if (value > most && hasCompulsory(pattern)) [best, most] = [pattern, value];
    }
    return best;
  }

  /** The items that a varied fill begins with: the first few of the best layout so far, and some at random. */
  private leaders(best: Pattern | undefined): Item[] {
    const { random } = this.context;
    const known = [...new Set(best?.pieces.map(({ item }) => item))];
    const leaders = known.slice(0, random.below(known.length));
    const urgent = this.order.findIndex((item) => byUrgency(item, this.order[0]) > 0);
    for (let count = 1 + random.below(2); count > 0; count--) {
      leaders.push(this.order[Math.floor((urgent < 0 ? this.order.length : urgent) * random.next() ** 2)]);
    }
    return leaders;
  }

  private fill(stock: Stock, demand: Demand, leaders: readonly Item[]): Pattern {
    const { placer } = this;
    const { problem, random } = this.context;
    placer.rule = random.pick(FIT_RULES);
    placer.blink = leaders.length > 0 ? TUNING.fillBlink * random.next() : 0;
    const pattern = fillSheet(problem, stock, leaders.concat(this.order), demand, placer);
    this.context.spend(
      1 +
        Math.floor(
          pattern.pieces.length / TUNING.piecesPerIteration + this.order.length / TUNING.itemsPerIteration,
        ),
    );
    return pattern;
  }

  /** Moves each item's value towards its share of the sheets that it lies on. */
  private correct(plan: readonly Pattern[]): void {
    const { problem, meanArea } = this.context;
    const charged = problem.items.map(() => 0);
    const placed = problem.items.map(() => 0);
    for (const pattern of plan) {
      const cost = 1 / Math.max(0.5, utilization(pattern));
      for (const { item } of pattern.pieces) {
        charged[item.index] += cost;
        placed[item.index]++;
      }
    }
    for (const item of problem.items) {
      if (item.optional || placed[item.index] === 0) continue;
      const value = (this.baseValue(item, meanArea) * charged[item.index]) / placed[item.index];
      this.values[item.index] += TUNING.valueCorrection * (value - this.values[item.index]);
    }
  }
}
