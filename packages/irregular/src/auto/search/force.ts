/** Steps that force one copy into a place, and let the separation make room for it. */
import type { Draft } from "../job/draft";
import { admissionFor, levelRanges, type Admission } from "../job/precedence";
import { windowsEndingIn } from "./select";
import { TUNING } from "../tuning";
import type { SearchContext } from "../context";
import { homelessCopy, heldToFront, separateWindows, withWindows } from "./windows";

/** Tries to fit in one of the compulsory copies that the stock had no room for. */
export function admitMissing(context: SearchContext, draft: Draft): Draft | undefined {
  const { job, random } = context;
  const layout =
    random.next() < TUNING.picks.admitToLast ? draft.layouts.length - 1 : random.below(draft.layouts.length);
  const windows = windowsEndingIn(context, draft, layout);
  const wanting = job.parts.filter(
    ({ index }) =>
      draft.missing[index] > 0 && windows.some(({ stock }) => job.fits(draft.families[index], stock.walls)),
  );
  if (wanting.length === 0) return undefined;

  const { index } = random.pick(wanting);
  const copies = [...windows[0].copies, homelessCopy(draft.families[index])];
  const admits = admissionFor(job, draft.layouts, false, random);
  const outcome = separateWindows(
    context,
    windows.with(0, { ...windows[0], copies }),
    admits,
    TUNING.compressEffort,
  );
  if (outcome.overlap > 0) return undefined;
  return {
    ...withWindows(draft, outcome.windows),
    missing: draft.missing.with(index, draft.missing[index] - 1),
  };
}

/**
 * Tries to move one copy off the last sheet, which may take smaller ones in return. A last sheet that is one part
 * long cannot be shortened, but this way it can still be emptied.
 */
export function lightenLast(context: SearchContext, draft: Draft, keepSoftOrder: boolean): Draft | undefined {
  const { job, random } = context;
  const last = draft.layouts.length - 1;
  const windows = windowsEndingIn(context, draft, last);
  const tail = windows[windows.length - 1];
  const leaver = random.pick(tail.copies);
  const inOrder = admissionFor(job, draft.layouts, keepSoftOrder, random);
  const admits: Admission = (copy, layout) =>
    inOrder(copy, layout) && (layout !== last || job.partOf(copy).area < job.partOf(leaver).area);
  const copies = tail.copies.map((copy) => ({ ...copy, evicted: copy === leaver }));
  const trial = windows.with(-1, { ...tail, right: job.frontOf(tail.copies), copies });
  const outcome = separateWindows(context, trial, admits, TUNING.compressEffort);
  const isLighter = job.areaOf(outcome.windows[windows.length - 1].copies) < job.areaOf(tail.copies);
  return outcome.overlap === 0 && isLighter ? withWindows(draft, outcome.windows) : undefined;
}

/** Tries to move a copy whose soft level is out of order to a layout where it belongs. */
export function mendSoftOrder(context: SearchContext, draft: Draft): Draft | undefined {
  const { job, random } = context;
  const belongs = levelRanges(job, draft.layouts, "softPrecedence", random);
  const admits = admissionFor(job, draft.layouts, true, random);
  const windows = windowsEndingIn(context, draft, random.below(draft.layouts.length)).map((window) =>
    job.onCoil ? heldToFront(job, window) : window,
  );
  const strays = windows.flatMap((window) =>
    window.copies.filter(
      (copy) => !belongs(copy, window.layout) && windows.some(({ layout }) => admits(copy, layout)),
    ),
  );
  if (strays.length === 0) return undefined;

  const stray = random.pick(strays);
  const trial = windows.map((window) => ({
    ...window,
    copies: window.copies.map((copy) => ({
      ...copy,
      evicted: copy === stray && !belongs(copy, window.layout),
    })),
  }));
  const outcome = separateWindows(context, trial, admits, TUNING.compressEffort);
  return outcome.overlap === 0 ? withWindows(draft, outcome.windows) : undefined;
}
