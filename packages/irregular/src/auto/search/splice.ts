/** Puts fuller sheets into a draft, at the cost of its last: those that another thread filled, or one just topped up. */
import type { Copy } from "@lamiera/kernel";
import type { SearchContext } from "../context";
import { countsOf, measuresOf, type Draft, type DraftLayout } from "../job/draft";
import { hasPrecedence } from "../job/precedence";
import type { ScaledJob } from "../job/scaled-job";
import { TUNING } from "../tuning";
import { homelessCopy, separateWindows, windowOf, withWindows } from "./windows";

/**
 * The draft with those sheets of `own` that hold more than its sheets in the same place. Its last sheet gives and takes the
 * difference, and does not grow. Nothing if no sheet gains, or the last has no room.
 */
export function spliced(context: SearchContext, draft: Draft, own: Draft): Draft | undefined {
  const { job } = context;
  const last = draft.layouts.at(-1);
  const haveSameGrain = draft.families.every((family, part) => family === own.families[part]);
  if (!last || !maySplice(job) || !haveSameGrain) return undefined;
  let spare = countsOf(job, last.copies);
  const full = draft.layouts.slice(0, -1).map((layout, index) => {
    const rival = own.layouts.at(index);
    if (rival?.stock !== layout.stock || !holdsMore(job, rival, layout)) return layout;
    const left = countsOf(job, layout.copies).map((count, part) => count + spare[part]);
    const taken = { ...layout, copies: takenFrom(job, left, rival.copies) };
    if (!holdsMore(job, taken, layout)) return layout;
    spare = left;
    return taken;
  });
  if (full.every((layout, index) => layout === draft.layouts[index])) return undefined;

  const fromLeft = last.copies.toSorted((a, b) => a.x - b.x);
  const kept = { ...last, copies: takenFrom(job, spare, fromLeft) };
  const homeless = spare.flatMap((count, part) =>
    Array.from({ length: count }, () => homelessCopy(draft.families[part])),
  );
  const end = windowOf(job, kept, full.length, kept.copies.length, TUNING.wholeCopies);
  const trial = { ...end, right: job.frontOf(last.copies), copies: [...end.copies, ...homeless] };
  const { windows, overlap } = separateWindows(context, [trial], () => true, TUNING.quickEffort);
  return overlap === 0 ? withWindows({ ...draft, layouts: [...full, kept] }, windows) : undefined;
}

/** Precedence ties copies to their sheets. */
export function maySplice(job: ScaledJob): boolean {
  return !job.onCoil && !hasPrecedence(job);
}

function holdsMore(job: ScaledJob, layout: DraftLayout, than: DraftLayout): boolean {
  return measuresOf(job, layout).area > measuresOf(job, than).area * (1 + 1e-9);
}

/** The copies for which `left` has a count, in their order. They are counted off. */
function takenFrom(job: ScaledJob, left: number[], copies: readonly Copy[]): Copy[] {
  return copies.filter((copy) => {
    const { index } = job.partOf(copy);
    if (left[index] === 0) return false;
    left[index]--;
    return true;
  });
}
