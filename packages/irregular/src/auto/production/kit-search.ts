import type { Copy } from "@lamiera/kernel";
import type { SearchContext } from "../context";
import { countsOf, type DraftLayout, type RepeatedLayout } from "../job/draft";
import type { ScaledStock } from "../job/scaled-job";
import type { FillRequest } from "../search/sheet-filler";
import type { Order } from "../start/construct";
import { KitStrip } from "./kit-strip";
import { exactKits, kitOf, type Kit, type KitRequest } from "./kits";
import { areaOfCounts, copiesIn, fitting, orderLess, rateOf, timesIn, typicalArea } from "./order";
import type { Pass, Workspace } from "./workspace";
import { PRODUCTION_TUNING } from "./tuning";

const { kits: KITS, residue: RESIDUE } = PRODUCTION_TUNING;

/** What is wanted of one stock. */
interface Task {
  stock: ScaledStock;
  quantities: readonly number[];
  supply: number;
  /** Of the whole order, with the parts that do not fit this stock. */
  area: number;
}

/** A kit, and a valid sheet within the limits that its repeats set. */
interface NestedKit {
  kit: Kit;
  start: readonly Copy[];
}

/**
 * Covers an order with ever smaller series, after Haessler's sequential procedure: nest the kit that can be cut most
 * often, top it up, cut it, and go on with the rest. Each kit gets time by the share of the order that it covers.
 */
export class KitSearch {
  private readonly context: SearchContext;
  /** The kits that divide an order, which each pass takes up again. */
  private readonly strips = new Map<string, KitStrip>();

  constructor(private readonly workspace: Workspace) {
    this.context = workspace.context;
  }

  /** Layouts for all of the order but a residue. */
  cover(whole: Order, pass: Pass): RepeatedLayout[] {
    const { job, budget, random } = this.context;
    const lean = random.between(KITS.lean.least, KITS.lean.most);
    const cut: RepeatedLayout[] = [];
    const spurned = new Set<ScaledStock>();
    for (let order = whole; budget.progress() < pass.horizon;) {
      const [stock, ...others] = this.workspace.stocksFor(order).filter((own) => !spurned.has(own));
      if (!stock) break;
      const quantities = fitting(job, order, stock, this.workspace.families);
      const task = {
        stock,
        quantities,
        supply: order.supply.get(stock) ?? 0,
        area: areaOfCounts(job, order.quantities),
      };
      const isEnough = (own: ScaledStock): boolean =>
        (order.supply.get(own) ?? 0) * own.capacity >= task.area;
      const isScarce = !isEnough(stock) || (rateOf(job, stock) === 0 && task.supply < Infinity);
      const layouts =
        this.exact(task, cut.length === 0 ? pass : { ...pass, costToBeat: Infinity }) ??
        this.series(task, pass.until, lean) ??
        (isScarce ? this.single(task, pass.until, others.find(isEnough)) : undefined);
      if (!layouts && !isScarce) break;
      if (!layouts) spurned.add(stock);
      cut.push(...(layouts ?? []));
      order = orderLess(job, order, layouts ?? []);
    }
    return cut;
  }

  /** The kit that would settle the whole job below the cost, if one may yet fit and is `within` an overhang. */
  promising(costToBeat: number, within: number): KitStrip | undefined {
    const { parts } = this.context.job;
    const settles = ({ kit, stock }: KitStrip): boolean =>
      kit.sheets * kit.times * stock.cost() < costToBeat &&
      parts.every(({ index, quantity }) => kit.counts[index] * kit.times === quantity);
    return [...this.strips.values()].find((strip) => strip.isPromising(within) && settles(strip));
  }

  forget(strip: KitStrip): void {
    for (const [key, own] of this.strips) if (own === strip) this.strips.delete(key);
  }

  /** All that is left, as one kit cut many times. */
  private exact({ stock, quantities, supply, area }: Task, pass: Pass): RepeatedLayout[] | undefined {
    const { context, workspace } = this;
    const { job } = context;
    const own = areaOfCounts(job, quantities);
    if (job.onCoil || own < area) return undefined;
    const reached = workspace.densityOn(stock);
    const densest = Math.min(1 + 1e-9, reached + KITS.reach + typicalArea(job, quantities) / stock.capacity);
    const most = Math.min(supply, Math.ceil(own / (reached * stock.capacity) - 1e-9));
    const isOfUse = ({ sheets, times }: Kit): boolean =>
      sheets * times <= most &&
      own <= densest * stock.capacity * sheets * times &&
      sheets * times * stock.cost() < pass.costToBeat;
    const until = context.partWay(pass.until, KITS.exactShare);
    for (const kit of exactKits(quantities).filter(isOfUse).slice(0, KITS.exactTries)) {
      const key = [stock.id, kit.sheets, kit.counts].join();
      context.until = 1;
      const strip = this.strips.get(key) ?? new KitStrip(context, stock, kit, workspace.families);
      this.strips.set(key, strip);
      const fits = strip.shorten(until, pass.horizon);
      strip.layouts.forEach((layout) => workspace.meet(layout));
      if (fits) return strip.layouts.map((layout) => ({ layout, times: kit.times }));
      if (!context.hasTime()) break;
    }
    return undefined;
  }

  /** One sheet that is cut as often as can be. */
  private series(task: Task, end: number, lean: number): RepeatedLayout[] | undefined {
    const { context, workspace } = this;
    const { job } = context;
    const { stock, quantities, supply } = task;
    const area = workspace.densityOn(stock) * stock.capacity;
    if (task.area <= RESIDUE.sheets * area && copiesIn(quantities) <= RESIDUE.copies) return undefined;
    const typical = typicalArea(job, quantities);
    const request = { quantities, area, spare: KITS.spare * typical, lean, mostTimes: supply };
    const first = kitOf(job, request);
    if (!first) return undefined;

    const until = context.partWay(
      end,
      KITS.time.least + (KITS.time.covered * first.times * area) / task.area,
    );
    const limitsOf = ({ times }: Kit): number[] => quantities.map((quantity) => Math.floor(quantity / times));
    const known = { kit: first, start: workspace.recall(stock, limitsOf(first)) };
    const { kit, start } =
      area >= KITS.growsWith.least * typical && copiesIn(first.counts) <= KITS.growsWith.most
        ? this.grown(stock, known, request, context.partWay(until, KITS.stripShare))
        : known;
    const layout = this.filled({ stock, limits: limitsOf(kit) }, start, until);
    if (layout.copies.length === 0) return undefined;
    return [{ layout, times: Math.min(supply, timesIn(quantities, countsOf(job, layout.copies))) }];
  }

  /** Nests the kit, unless a sheet as full is known, and a larger one each time that it fits. Gives the fullest sheet. */
  private grown(stock: ScaledStock, known: NestedKit, request: KitRequest, until: number): NestedKit {
    const { context, workspace } = this;
    const { job, budget } = context;
    const quick = context.partWay(until, KITS.growth.quick);
    const larger = (base: readonly Copy[], least: number): Kit | undefined => {
      const area = Math.max(least, job.areaOf(base) / stock.capacity + KITS.growth.small) * stock.capacity;
      return area <= stock.capacity ? kitOf(job, { ...request, area, base: countsOf(job, base) }) : undefined;
    };
    let best = known;
    let base = job.areaOf(known.start) >= request.area ? known.start : [];
    for (let kit = base.length > 0 ? larger(base, 0) : known.kit; kit && budget.progress() < until;) {
      context.until = 1;
      const strip = new KitStrip(context, stock, kit, workspace.families, base);
      const fits = strip.shorten(job.onCoil ? context.partWay(until, 0.5) : until);
      base = strip.layouts[0]?.copies ?? [];
      workspace.meet({ stock, copies: base });
      if (job.areaOf(base) > job.areaOf(best.start)) best = { kit, start: base };
      budget.spend();
      const leap = budget.progress() < quick ? job.areaOf(base) / stock.capacity + KITS.growth.large : 0;
      kit = fits ? larger(base, Math.max(leap, strip.density)) : undefined;
    }
    return best;
  }

  /** One sheet of scarce stock, unless it is used so badly that what there is `plenty` of would be cheaper. */
  private single(
    { stock, quantities, area }: Task,
    end: number,
    plenty?: ScaledStock,
  ): RepeatedLayout[] | undefined {
    const { context, workspace } = this;
    const { job } = context;
    const until = context.partWay(end, Math.min(0.5, stock.capacity / area));
    const layout = this.filled({ stock, limits: quantities }, workspace.recall(stock, quantities), until);
    const density = job.areaOf(layout.copies) / stock.capacity;
    const serves =
      !plenty || rateOf(job, stock) / density <= rateOf(job, plenty) / workspace.densityOn(plenty);
    return density > 0 && serves ? [{ layout, times: 1 }] : undefined;
  }

  private filled(
    request: Pick<FillRequest, "stock" | "limits">,
    placed: readonly Copy[],
    until: number,
  ): DraftLayout {
    return this.workspace.fill({ ...request, values: this.workspace.values }, placed, until, KITS.patience);
  }
}
