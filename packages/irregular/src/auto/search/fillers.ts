/** Optional copies fill what the compulsory ones leave, and never add stock. */
import type { Copy } from "@lamiera/kernel";
import { Demand } from "../start/demand";
import { fillGaps } from "../start/fill";
import { isBetter, type DraftLayout, type Draft } from "../job/draft";
import { OutlinePlacer } from "../start/outline-placer";
import type { ScaledJob } from "../job/scaled-job";
import { TUNING } from "../tuning";
import type { SearchContext } from "../context";
import { separateWindows, windowOf, withWindows } from "./windows";

/** For each part, the optional copies not yet placed. A part that lacks compulsory copies gets none. */
export function fillersLeft(job: ScaledJob, { layouts, missing }: Draft): number[] {
  const left = job.parts.map((part) => (missing[part.index] > 0 ? 0 : part.optionalQuantity));
  for (const copy of layouts.flatMap((layout) => layout.fillers ?? [])) left[job.partOf(copy).index]--;
  return left;
}

function limitOf(job: ScaledJob, layout: DraftLayout): number {
  return job.onCoil ? job.frontOf(layout.copies) : layout.stock.walls.right;
}

/** Drops optional copies into the gaps as they are. */
export function withFillers(context: SearchContext, draft: Draft): Draft {
  const { job } = context;
  const demand = new Demand(job, fillersLeft(job, draft), { hardInOrder: false, softInOrder: false });
  const layouts = draft.layouts.map((layout) => {
    if (demand.ready().length === 0) return layout;
    const placer = new OutlinePlacer(context, layout.stock, [...layout.copies]);
    const limit = limitOf(job, layout);
    // Each pass goes on where the one before had to stop, with the kernel full.
    for (
      let from = layout.stock.walls.left, before = -1;
      placer.copies.length > before && from < limit;
      from = placer.front
    ) {
      before = placer.copies.length;
      fillGaps(context, placer, demand, draft.families, [from, limit]);
    }
    return { ...layout, fillers: placer.copies.slice(layout.copies.length) };
  });
  return { ...draft, layouts };
}

/** Tries to force one more optional copy into a random layout, by moving the others aside. */
export function forceFiller(context: SearchContext, draft: Draft): Draft | undefined {
  const { job, random } = context;
  const left = fillersLeft(job, draft);
  const wanted = job.parts.filter(({ index }) => left[index] > 0).sort((a, b) => a.area - b.area);
  const part = wanted[Math.floor(random.next() ** 2 * wanted.length)];
  const index = random.below(draft.layouts.length);
  const layout = draft.layouts[index];
  const added = { shape: draft.families[part.index], x: 0, y: 0, homeless: true };

  const merged = { stock: layout.stock, copies: [...layout.copies, ...(layout.fillers ?? [])] };
  const window = windowOf(job, merged, 0, random.below(merged.copies.length), TUNING.windowCopies);
  const right = window.after.length > 0 ? window.right : limitOf(job, layout);
  const trial = { ...window, right, copies: [...window.copies, added] };
  const outcome = separateWindows(context, [trial], () => true, TUNING.quickEffort);
  if (outcome.overlap > 0) return undefined;

  const [{ copies }] = withWindows({ ...draft, layouts: [merged] }, outcome.windows).layouts;
  const split = { stock: layout.stock, ...splitOff(job, copies, [...(layout.fillers ?? []), added]) };
  if (job.frontOf(split.fillers) > limitOf(job, split) + TUNING.slack.fillers * job.tolerance)
    return undefined;
  const result = { ...draft, layouts: draft.layouts.with(index, split) };
  return isBetter(job, result, draft) ? result : undefined;
}

/**
 * Copies of a part are alike, so any may be the optional ones: the rightmost on a sheet, where they do not count as
 * length used, and the leftmost on a coil, where they may not set the length.
 */
function splitOff(job: ScaledJob, all: readonly Copy[], like: Copy[]): { copies: Copy[]; fillers: Copy[] } {
  const wanted = job.parts.map(() => 0);
  for (const copy of like) wanted[job.partOf(copy).index]++;
  const sign = job.onCoil ? 1 : -1;
  const result = { copies: [] as Copy[], fillers: [] as Copy[] };
  for (const copy of all.toSorted((a, b) => sign * (job.rightOf(a) - job.rightOf(b)))) {
    (wanted[job.partOf(copy).index]-- > 0 ? result.fillers : result.copies).push(copy);
  }
  return result;
}
