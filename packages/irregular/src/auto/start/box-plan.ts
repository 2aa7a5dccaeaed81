/** Whole plans from punching's `auto`, which is given the boxes of the units. */
import {
  costIsArea,
  FORMAT_VERSION,
  runAlone,
  sumOf,
  type Budget,
  type Layout,
  type PunchingJob,
  type Solution,
} from "@lamiera/model";
import { punchingMethods } from "@lamiera/rectangular";
import type { SearchContext } from "../context";
import type { Incumbent } from "../incumbent";
import { isBetter, type Draft, type DraftLayout } from "../job/draft";
import type { ScaledJob, ScaledStock } from "../job/scaled-job";
import { boxFill, boxOfStock, boxOfUnit, copiesAt } from "./boxes";
import { START_TUNING } from "./tuning";
import { boxArea, unitsOf, type Unit } from "./units";

const { boxes: TUNED } = START_TUNING;

/** Whether the parts are rectangles, or nearly, as they are. */
export function isOfRectangles(job: ScaledJob, families: readonly number[]): boolean {
  return (
    boxFill(
      job,
      unitsOf(
        job,
        job.parts.map((part) => part.quantity),
        families,
        true,
      ),
    ) >= TUNED.plainFill
  );
}

export class BoxPlanner {
  private readonly job: ScaledJob;
  private readonly families: readonly number[];
  private readonly units: Unit[];
  private best?: Draft;

  constructor(
    private readonly context: SearchContext,
    private readonly incumbent: Incumbent,
  ) {
    const job = (this.job = context.job);
    this.families = incumbent.draft.families;
    const counts = job.parts.map((part) => (job.isPlaceable(part) ? part.quantity : 0));
    this.units = unitsOf(job, counts, this.families);
  }

  /** The best plan of boxes, unless boxes cannot beat the incumbent. Each plan is offered to it on the way. */
  async plan(): Promise<Draft | undefined> {
    const { job, units } = this;
    const { layouts, missing } = this.incumbent.draft;
    const fill = boxFill(job, units);
    const needed = sumOf(units, ({ copies, count }) => boxArea(job, copies) * count);
    const used = layouts.reduce(
      (sum, layout, i) => sum + this.areaUpTo(layout, job.onCoil || i === layouts.length - 1),
      0,
    );
    const isShort = job.parts.some((part) => missing[part.index] > 0 && job.isPlaceable(part));
    const isSmall = sumOf(units, ({ count }) => count) <= TUNED.smallJob;
    const hoped = TUNED.hopedDensity[isSmall ? "small" : "large"];
    const mayGain = fill >= TUNED.plainFill ? isShort || needed < used : needed < hoped * used;
    if (!mayGain && !(isShort && fill >= TUNED.goodFill)) return undefined;

    const now = this.context.budget.progress();
    const brief = now + TUNED.shares.brief;
    if (!job.onCoil) {
      await this.solve(job.stocks, fill >= TUNED.plainFill ? Math.max(brief, TUNED.shares.plain) : brief);
    } else if (layouts.length === 1) await this.shorten(layouts[0], needed, brief);
    else if (job.source.coils?.every(({ maxLength }) => maxLength)) await this.solve(job.stocks, brief);
    return this.best;
  }

  /** The area within the walls, as boxes with their spacing see it: all of it, or as far as the copies reach. */
  private areaUpTo({ stock: { walls }, copies }: DraftLayout, toFront: boolean): number {
    const { job } = this;
    const right = toFront ? job.frontOf(copies) : walls.right;
    return (right - walls.left + job.spacing) * (walls.top - walls.bottom + job.spacing);
  }

  /** On a coil: one sheet, whose length is halved between what the boxes' area needs and what is known to do. */
  private async shorten({ stock, copies }: DraftLayout, area: number, until: number): Promise<void> {
    const { job, context } = this;
    if (sumOf(this.units, ({ count }) => count) > TUNED.mostOnCoil) return;
    const { walls } = stock;
    let tooShort = walls.left + area / (walls.top - walls.bottom + job.spacing) - job.spacing;
    let enough = job.frontOf(copies);
    for (let rounds = TUNED.coilRounds; rounds > 0 && enough > tooShort + job.tolerance; rounds--) {
      const right = this.best || rounds < TUNED.coilRounds ? (tooShort + enough) / 2 : enough;
      const now = context.budget.progress();
      const sheet = { ...stock, quantity: 1, walls: { ...walls, right } };
      const found = await this.solve([sheet], now + (until - now) / rounds, true);
      if (found.unplaced.length > 0 || found.layouts.length === 0) tooShort = right;
      else enough = Math.min(right, job.frontOf(this.best?.layouts[0].copies ?? copies));
    }
  }

  /** Runs the solver till `until`, or till it gives up. `untilProven` leaves it no time to tidy a proven plan. */
  private async solve(stocks: ScaledStock[], until: number, untilProven = false): Promise<Solution> {
    const { context, incumbent, job } = this;
    const { budget } = context;
    const from = budget.progress();
    let end = until;
    const progress = (): number =>
      end > from && !incumbent.isProven ? (budget.progress() - from) / (end - from) : 1;
    const share: Budget = {
      spend: (work) => budget.spend(work),
      progress,
      isSpent: () => progress() >= 1,
      secondsLeft: () => {
        const [seconds, now] = [budget.secondsLeft(), budget.progress()];
        return seconds < Infinity && now < 1 ? (seconds * Math.max(0, end - now)) / (1 - now) : seconds;
      },
    };
    return runAlone(punchingMethods.auto, this.jobOn(stocks), {
      budget: share,
      seed: context.random.below(2 ** 31),
      exchange: () => incumbent.exchange().then(() => undefined),
      report: (solution) => {
        if (untilProven && solution.optimal) end = from;
        const draft = this.draftOf(solution, stocks);
        if (!this.best || isBetter(job, draft, this.best)) incumbent.offer((this.best = draft));
      },
    });
  }

  private jobOn(stocks: ScaledStock[]): PunchingJob {
    const { job } = this;
    const { name, units, setupShare } = job.source;
    const isPriced =
      !job.onCoil &&
      stocks.length > 1 &&
      !(costIsArea(job.source) && stocks.every(({ obstacles }) => obstacles.length === 0));
    const sheets = stocks.map((stock, id) => ({
      ...boxOfStock(job, stock),
      id: String(id),
      quantity: stock.quantity < Infinity ? stock.quantity : undefined,
      price: isPriced ? stock.cost() : undefined,
      safetyMargin: 0,
    }));
    const parts = this.units.map((unit, id) => ({
      ...boxOfUnit(job, unit),
      id: String(id),
      quantity: unit.count,
      optionalQuantity: 0,
      hardPrecedence: job.partOf(unit.copies[0]).hardPrecedence,
      softPrecedence: job.partOf(unit.copies[0]).softPrecedence,
      rotations: unit.turned ? [0, 90] : [0],
      margins: { left: 0, right: 0, top: 0, bottom: 0 },
      forbiddenZones: [],
    }));
    const usable = sheets.filter(({ width, height }) => width > 0 && height > 0);
    return {
      version: FORMAT_VERSION,
      process: "punching",
      name,
      units,
      setupShare,
      spacing: 0,
      edgeMargin: 0,
      sheets: usable,
      parts,
    };
  }

  private draftOf(solution: Solution, stocks: ScaledStock[]): Draft {
    const { job } = this;
    const read = new Map<Layout, DraftLayout>();
    for (const layout of new Set(solution.layouts)) {
      const sheet = stocks[Number(layout.stock)];
      const copies = layout.placements.flatMap(({ part, x, y, rotation }) =>
        copiesAt(job, sheet, this.units[Number(part)], { x, y, turned: rotation !== 0 }),
      );
      read.set(layout, { stock: job.stocks.find(({ id }) => id === sheet.id) ?? sheet, copies });
    }
    const layouts = solution.layouts.map((layout) => read.get(layout) as DraftLayout);
    const missing = job.parts.map((part) => part.quantity);
    for (const { copies } of layouts) for (const copy of copies) missing[job.partOf(copy).index]--;
    return { layouts, families: this.families, missing };
  }
}
