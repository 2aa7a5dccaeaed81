import { sumOf } from "@lamiera/model";
import { inCuttingOrder } from "../core/cutting-order";
import type { Demand } from "../core/demand";
import { buildDraft, byUrgency, fillSheet } from "../core/fill";
import { FIT_RULES, Placer } from "../core/open-layout";
import { areaOf, hasCompulsory } from "../core/score";
import type { Tactic, TacticContext } from "../core/tactic";
import type { GridDraft, GridLayout, GridPart, GridStock } from "../core/types";
import { TUNING } from "../tuning";

/**
 * Sequential value correction (Belov and Scheithauer, 2007). A draft is built from the most valuable of many layouts
 * for each sheet, repeated while the quantities last. Parts that ended up on wasteful sheets are worth more in the
 * next draft, so they are placed while there is still good company for them.
 */
export class ValueCorrection implements Tactic {
  private readonly placer: Placer;
  private readonly values: number[];
  private order: GridPart[] = [];
  private fills: number = TUNING.firstFills;

  constructor(private readonly context: TacticContext) {
    const { job, random, meanArea } = context;
    this.placer = new Placer(random);
    this.values = job.parts.map((part) => this.baseValue(part, meanArea));
  }

  /** Builds one whole draft. */
  turn(): void {
    const { job, incumbent, mustStop } = this.context;
    const { budget } = incumbent.search;
    const [began, values] = [budget.progress(), this.values];
    this.order = job.parts.toSorted((a, b) => byUrgency(a, b) || values[b.index] - values[a.index]);
    const draft = buildDraft(job, [], (demand) => this.nextPattern(demand), { mustStop });
    if (mustStop()) return;
    incumbent.offer(inCuttingOrder(job, draft));
    this.correct(draft);
    if (budget.progress() - began < TUNING.draftShare)
      this.fills = Math.min(2 * this.fills, TUNING.mostFills);
  }

  private baseValue(part: GridPart, meanArea: number): number {
    // An optional copy cuts waste too, but saves no sheet later on.
    return part.optional
      ? TUNING.optionalValue * part.area
      : meanArea * (part.area / meanArea) ** TUNING.valueExponent;
  }

  private nextPattern(demand: Demand): GridLayout | undefined {
    const { random } = this.context;
    this.order = this.order.filter((part) => demand.left[part.index] > 0);
    const stocks = demand.stocks();
    let richest: GridLayout | undefined;
    let most = -1;
    // Each sheet type gets a plain fill. Then the best type so far gets most of the varied ones.
    for (let fill = 0; fill < stocks.length + this.fills && !this.context.mustStop(); fill++) {
      const stock =
        stocks[fill] ??
        (richest && random.next() < TUNING.fillBestStock ? richest.stock : random.pick(stocks));
      const pattern = this.fill(stock, demand, fill < stocks.length ? [] : this.leaders(richest));
      const value = sumOf(pattern.copies, ({ part }) => this.values[part.index]) / stock.cost;
      if (value > most && hasCompulsory(pattern)) [richest, most] = [pattern, value];
    }
    return richest;
  }

  /** The parts that a varied fill begins with: the first few of the best layout so far, and some at random. */
  private leaders(richest: GridLayout | undefined): GridPart[] {
    const { random } = this.context;
    const known = [...new Set(richest?.copies.map(({ part }) => part))];
    const leaders = known.slice(0, random.below(known.length));
    const urgent = this.order.findIndex((part) => byUrgency(part, this.order[0]) > 0);
    for (let count = 1 + random.below(TUNING.drawnLeaders); count > 0; count--) {
      leaders.push(this.order[Math.floor((urgent < 0 ? this.order.length : urgent) * random.next() ** 2)]);
    }
    return leaders;
  }

  private fill(stock: GridStock, demand: Demand, leaders: readonly GridPart[]): GridLayout {
    const { placer } = this;
    const { job, random } = this.context;
    placer.rule = random.pick(FIT_RULES);
    placer.blink = leaders.length > 0 ? TUNING.fillBlink * random.next() : 0;
    const pattern = fillSheet(job, stock, leaders.concat(this.order), demand, placer);
    const placing = pattern.copies.length / TUNING.copiesPerIteration;
    this.context.spend(1 + Math.floor(placing + this.order.length / TUNING.partsPerIteration));
    return pattern;
  }

  /** Moves each part's value towards its share of the sheets that it lies on. */
  private correct(draft: GridDraft): void {
    const { job, meanArea } = this.context;
    const charged = job.parts.map(() => 0);
    const placed = job.parts.map(() => 0);
    for (const pattern of draft) {
      const cost = 1 / Math.max(TUNING.leastValuedYield, areaOf(pattern.copies) / pattern.stock.cost);
      for (const { part } of pattern.copies) {
        charged[part.index] += cost;
        placed[part.index]++;
      }
    }
    for (const part of job.parts) {
      if (part.optional || placed[part.index] === 0) continue;
      const value = (this.baseValue(part, meanArea) * charged[part.index]) / placed[part.index];
      this.values[part.index] += TUNING.valueCorrection * (value - this.values[part.index]);
    }
  }
}
