/**
 * Optional copies fill what the compulsory ones leave, and never add stock. All repeats of a layout get the same ones,
 * since fewer distinct layouts come first, unless a setup is worth nothing.
 */
import type { Copy } from "@lamiera/kernel";
import { setupShareOf, sumOf } from "@lamiera/model";
import type { SearchContext } from "../context";
import {
  countsOf,
  distinctOf,
  listed,
  type Draft,
  type DraftLayout,
  type RepeatedLayout,
} from "../job/draft";
import type { ScaledJob } from "../job/scaled-job";
import { timesIn } from "../production/order";
import { isOutOfTime } from "../start/fill";
import { sheetStarts } from "../start/sheet-starts";
import { TUNING } from "../tuning";
import { SheetFiller } from "./sheet-filler";

/** Optional copies are worth a share of the time by their share of the area that could be cut. */
export function optionalShareOf(job: ScaledJob, { layouts }: Draft): number {
  const offered = sumOf(job.parts, (part) => part.area * part.optionalQuantity);
  if (offered === 0) return 0;
  const compulsory = sumOf(job.parts, (part) => part.area * part.quantity);
  const room = job.onCoil ? 0 : Math.max(0, sumOf(layouts, ({ stock }) => stock.capacity) - compulsory);
  const optional = Math.min(offered, room);
  const { least, most } = TUNING.optionalShare;
  return Math.min(most, Math.max(least, (optional / (optional + compulsory)) ** 2 || 0));
}

/** Fills the layouts of one draft with optional copies. */
export class OptionalFilling {
  private readonly repeats: RepeatedLayout[];
  private readonly values: number[];

  /** Drops them into the gaps as they are. */
  constructor(
    private readonly context: SearchContext,
    private readonly bare: Draft,
  ) {
    const { job } = context;
    this.values = job.parts.map(({ area }) => area);
    this.repeats = distinctOf(job, bare.layouts);
    const left = this.left();
    const isFreeToSplit = !job.onCoil && setupShareOf(job.source) === 0;
    const last = this.repeats.at(-1);
    const filled = new Map<RepeatedLayout, RepeatedLayout[]>();
    for (const repeated of this.repeats.toSorted((a, b) => b.times - a.times)) {
      const parts: RepeatedLayout[] = [];
      for (let rest = repeated.times; rest > 0; rest -= parts[parts.length - 1].times) {
        const limits = left.map((count) => (isFreeToSplit ? count : Math.floor(count / rest)));
        const layout = this.withGapsFilled(repeated.layout, limits, repeated === last);
        const counts = countsOf(job, layout.fillers ?? []);
        const times = Math.min(rest, timesIn(left, counts));
        counts.forEach((count, part) => (left[part] -= count * times));
        parts.push({ layout, times });
      }
      filled.set(repeated, parts);
    }
    this.repeats = this.repeats.flatMap((repeated) => filled.get(repeated) ?? []);
  }

  get draft(): Draft {
    return { ...this.bare, layouts: listed(this.repeats) };
  }

  /** The distinct layouts that more could go on, by their places. */
  get open(): number[] {
    const most = this.left().reduce((a, b) => Math.max(a, b), 0);
    return [...this.repeats.keys()].filter((index) => this.repeats[index].times <= most);
  }

  /** Forces more, or larger, optional copies into one layout, by moving the others aside. True if it gains. */
  force(index: number, until: number): boolean {
    const { context, values } = this;
    const { job } = context;
    const { layout, times } = this.repeats[index];
    const { stock, copies, fillers = [] } = layout;
    const start = [...copies, ...fillers];
    const [least, counts] = [countsOf(job, copies), countsOf(job, start)];
    const limits = this.left().map((count, part) => counts[part] + Math.floor(count / times));
    const isLast = index === this.repeats.length - 1;
    const accepts = (all: readonly Copy[]): boolean =>
      this.isNoWorse({ stock, ...splitOff(job, all, least) }, layout, isLast);
    const request = {
      stock,
      families: this.bare.families,
      values,
      limits,
      least,
      right: this.rightOf(layout),
      accepts,
    };
    const best = new SheetFiller(context, request, start).fill(until, TUNING.optionalPatience);
    if (best !== start) this.repeats[index] = { layout: { stock, ...splitOff(job, best, least) }, times };
    return best !== start;
  }

  /** Around the compulsory copies or, if those are few, in one go with them, so that they spoil no lattice. */
  private withGapsFilled(layout: DraftLayout, limits: number[], isLast: boolean): DraftLayout {
    const { context, values } = this;
    const { job } = context;
    if (!limits.some(Boolean) || isOutOfTime(context)) return layout;
    const { stock, copies } = layout;
    const request = { stock, limits, values, families: this.bare.families, right: this.rightOf(layout) };
    const fillers = sheetStarts(context, { ...request, placed: copies })[0]?.slice(copies.length) ?? [];
    if (job.areaOf(fillers) < job.areaOf(copies) || isOutOfTime(context)) return { stock, copies, fillers };

    const least = countsOf(job, copies);
    const afresh = sheetStarts(context, {
      ...request,
      limits: limits.map((limit, part) => limit + least[part]),
    })
      .map((all) => ({ stock, ...splitOff(job, all, least) }))
      .find((own) => own.copies.length === copies.length && this.isNoWorse(own, layout, isLast));
    return afresh && job.areaOf(afresh.fillers) > job.areaOf(fillers) ? afresh : { stock, copies, fillers };
  }

  /** Whether a rearranged layout is as good as before by the objectives that come before optional copies. */
  private isNoWorse(layout: DraftLayout, before: DraftLayout, isLast: boolean): boolean {
    const { job } = this.context;
    if (!job.onCoil && !isLast) return true;
    const slack = TUNING.slack.fillers * job.tolerance;
    return (
      job.frontOf(layout.copies) <= job.frontOf(before.copies) &&
      (!job.onCoil || job.frontOf(layout.fillers ?? []) <= this.rightOf(layout) + slack)
    );
  }

  /** For each part, the optional copies not yet placed. A part that lacks compulsory copies gets none. */
  private left(): number[] {
    const { job } = this.context;
    const left = job.parts.map((part) => (this.bare.missing[part.index] > 0 ? 0 : part.optionalQuantity));
    for (const { layout, times } of this.repeats) {
      for (const copy of layout.fillers ?? []) left[job.partOf(copy).index] -= times;
    }
    return left;
  }

  /** On a coil they may not add length. */
  private rightOf({ stock, copies }: DraftLayout): number {
    const { job } = this.context;
    return job.onCoil
      ? Math.max(job.frontOf(copies), (stock.paidLength ?? 0) * job.scale - job.edgeMargin)
      : stock.walls.right;
  }
}

/**
 * Copies of a part are alike, so any may be the compulsory ones: the leftmost on a sheet, where they count as length
 * used, and the rightmost on a coil, where they must set the length.
 */
function splitOff(
  job: ScaledJob,
  all: readonly Copy[],
  compulsory: readonly number[],
): { copies: Copy[]; fillers: Copy[] } {
  const wanted = [...compulsory];
  const sign = job.onCoil ? -1 : 1;
  const result = { copies: [] as Copy[], fillers: [] as Copy[] };
  for (const copy of all.toSorted((a, b) => sign * (job.rightOf(a) - job.rightOf(b)))) {
    (wanted[job.partOf(copy).index]-- > 0 ? result.copies : result.fillers).push(copy);
  }
  return result;
}
