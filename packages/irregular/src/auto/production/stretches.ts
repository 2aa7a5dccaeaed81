/** An endless coil repeats a good stretch, as sheets repeat a layout. */
import type { Copy } from "@lamiera/kernel";
import type { SearchContext } from "../context";
import type { DraftLayout, RepeatedLayout } from "../job/draft";
import type { ScaledJob, ScaledStock } from "../job/scaled-job";
import { shifted } from "../search/windows";
import type { Order } from "../start/construct";
import { KitStrip } from "./kit-strip";
import { exactKits, kitOf } from "./kits";
import { areaOfCounts, copiesIn, fitting, orderLess } from "./order";
import { PRODUCTION_TUNING } from "./tuning";
import type { Workspace } from "./workspace";

const { stretch: STRETCH, kits: KITS } = PRODUCTION_TUNING;

export function isEndless({ source }: ScaledJob, { id, paidLength }: ScaledStock): boolean {
  return (
    paidLength === undefined && !!source.coils?.some((coil) => coil.id === id && coil.maxLength === undefined)
  );
}

/** The area of parts in a stretch that is long enough for its ends to matter little, and short enough to nest well. */
export function stretchArea(job: ScaledJob, { walls }: ScaledStock, quantities: readonly number[]): number {
  const mean = areaOfCounts(job, quantities) / copiesIn(quantities);
  const area = STRETCH.widths * (walls.top - walls.bottom) ** 2;
  return Math.min(Math.max(area, STRETCH.leastCopies * mean), STRETCH.mostCopies * mean);
}

/** Stretches for all of the order but a residue, each as a layout of its own. */
export function coverWithStretches(
  workspace: Workspace,
  stock: ScaledStock,
  whole: Order,
  until: number,
): RepeatedLayout[] {
  const { context, families } = workspace;
  const { job } = context;
  const cut: RepeatedLayout[] = [];
  for (let order = whole; !context.budget.isSpent(); order = orderLess(job, whole, cut)) {
    const quantities = fitting(job, order, stock, families);
    if (!quantities.some(Boolean)) break;
    const area = stretchArea(job, stock, quantities);
    const isNear = (own: number): boolean => Math.max(own / area, area / own) <= STRETCH.latitude;
    const kit =
      exactKits(quantities).find(({ counts, sheets }) => sheets === 1 && isNear(areaOfCounts(job, counts))) ??
      kitOf(job, { quantities, area, spare: 0, lean: KITS.lean.least, mostTimes: Infinity });
    if (!kit) break;
    const covered = (kit.times * areaOfCounts(job, kit.counts)) / areaOfCounts(job, quantities);
    context.until = 1;
    const strip = new KitStrip(context, stock, kit, families);
    if (!strip.shorten(context.partWay(until, KITS.time.least + KITS.time.covered * covered))) break;
    cut.push({ layout: strip.layouts[0], times: kit.times });
  }
  return cut;
}

/** The stretches end to end, each pushed into the one before as far as it goes. */
export function joined(context: SearchContext, stretches: readonly RepeatedLayout[]): DraftLayout {
  const copies: Copy[] = [];
  let offset = 0;
  stretches.forEach(({ layout, times }, i) => {
    if (i > 0) offset += pitchOf(context, stretches[i - 1].layout.copies, layout.copies);
    const pitch = times > 1 ? pitchOf(context, layout.copies, layout.copies) : 0;
    for (let time = 0; time < times; time++) {
      if (time > 0) offset += pitch;
      for (const copy of shifted(layout.copies, offset)) copies.push(copy);
    }
  });
  return { stock: stretches[0].layout.stock, copies };
}

/** How far to the right the second stretch must move to clear the first. It never reaches the middle of either. */
function pitchOf({ job, separator }: SearchContext, first: readonly Copy[], second: readonly Copy[]): number {
  const lengthOf = (copies: readonly Copy[]): number => job.frontOf(copies) - job.edgeMargin;
  let free = lengthOf(first) + job.spacing;
  let tight = Math.max(free - Math.min(lengthOf(first), lengthOf(second)) / 2, (free + job.spacing) / 2);
  separator.useFineDetail(true);
  separator.begin(first);
  for (let halving = 0; halving < STRETCH.halvings; halving++) {
    const middle = (free + tight) / 2;
    if (shifted(second, middle).every((copy) => separator.isFree(copy))) free = middle;
    else tight = middle;
  }
  separator.useFineDetail(false);
  return free;
}
