import type { Copy } from "@lamiera/kernel";
import type { SearchContext } from "../context";
import { countsOf, type DraftLayout, type RepeatedLayout } from "../job/draft";
import type { ScaledStock } from "../job/scaled-job";
import { SheetFiller } from "../search/sheet-filler";
import type { Order } from "../start/construct";
import { sheetStarts } from "../start/sheet-starts";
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
    for (let order = whole; !budget.isSpent();) {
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
      const isScarce = !isEnough(stock) || rateOf(job, stock) === 0;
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

  /** The sheet with as much of the quantities added as it takes. */
  toppedUp({ stock, copies }: DraftLayout, quantities: readonly number[], until: number): DraftLayout {
    const least = countsOf(this.context.job, copies);
    return this.filled(
      stock,
      least.map((count, part) => count + quantities[part]),
      until,
      copies,
      least,
    );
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
    const until = pass.overrun ?? context.partWay(pass.until, KITS.exactShare);
    for (const kit of exactKits(quantities).filter(isOfUse).slice(0, KITS.exactTries)) {
      const key = [stock.id, kit.sheets, kit.counts].join();
      context.until = 1;
      const strip = this.strips.get(key) ?? new KitStrip(context, stock, kit, workspace.families);
      this.strips.set(key, strip);
      const fits = strip.shorten(until);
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
    const { kit, start } =
      area >= KITS.leastCopies * typical
        ? this.grown(stock, first, request, context.partWay(until, KITS.stripShare))
        : { kit: first, start: undefined };
    const limits = quantities.map((quantity) => Math.floor(quantity / kit.times));
    const layout = this.filled(stock, limits, until, start);
    if (layout.copies.length === 0) return undefined;
    return [{ layout, times: Math.min(supply, timesIn(quantities, countsOf(job, layout.copies))) }];
  }

  /** Nests the kit, and a larger one each time that it fits. Gives the fullest sheet. */
  private grown(
    stock: ScaledStock,
    first: Kit,
    request: KitRequest,
    until: number,
  ): { kit: Kit; start: readonly Copy[] } {
    const { context, workspace } = this;
    const { job, budget } = context;
    const quick = context.partWay(until, KITS.growth.quick);
    let best = { kit: first, start: [] as readonly Copy[] };
    for (let kit: Kit | undefined = first; kit;) {
      context.until = 1;
      const strip = new KitStrip(context, stock, kit, workspace.families, best.start);
      const fits = strip.shorten(job.onCoil ? context.partWay(until, 0.5) : until);
      const start = strip.layouts[0]?.copies ?? [];
      workspace.meet({ stock, copies: start });
      if (job.areaOf(start) > job.areaOf(best.start)) best = { kit, start };
      budget.spend();
      if (!fits || budget.progress() >= until) break;
      const growth = budget.progress() < quick ? KITS.growth.large : KITS.growth.small;
      const area = Math.max(job.areaOf(start) + growth * stock.capacity, strip.density * stock.capacity);
      kit = area <= stock.capacity ? kitOf(job, { ...request, area, base: kit.counts }) : undefined;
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
    const layout = this.filled(stock, quantities, context.partWay(end, Math.min(0.5, stock.capacity / area)));
    const density = job.areaOf(layout.copies) / stock.capacity;
    const serves =
      !plenty || rateOf(job, stock) / density <= rateOf(job, plenty) / workspace.densityOn(plenty);
    return density > 0 && serves ? [{ layout, times: 1 }] : undefined;
  }

  private filled(
    stock: ScaledStock,
    limits: readonly number[],
    until: number,
    placed: readonly Copy[] = [],
    least?: readonly number[],
  ): DraftLayout {
    const { context, workspace } = this;
    const { job } = context;
    const { families, values } = workspace;
    const left = countsOf(job, placed).map((count, part) => limits[part] - count);
    context.until = 1;
    const [start = placed] = sheetStarts(context, { stock, limits: left, values, families, placed });
    const accepts = (copies: readonly Copy[]): boolean => (workspace.meet({ stock, copies }), true);
    accepts(start);
    const filler = new SheetFiller(context, { stock, families, values, limits, least, accepts }, start);
    return { stock, copies: filler.fill(until, KITS.patience) };
  }
}
