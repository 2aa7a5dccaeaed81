/** Picks the windows that the next separations work on. */
import { SEPARATOR_LIMITS } from "@lamiera/kernel";
import { copyCount, type Draft } from "../job/draft";
import { TUNING } from "../tuning";
import type { SearchContext } from "../context";
import { heldToFront, wholeWindow, windowOf, type LayoutWindow } from "./windows";

/** Whether one separation can take on the whole draft. */
export function isSmall(draft: Draft): boolean {
  return copyCount(draft) <= TUNING.wholeCopies && draft.layouts.length <= SEPARATOR_LIMITS.regions;
}

/** A random window of a layout, or the one at its right end. */
export function windowIn(
  { job, random }: SearchContext,
  draft: Draft,
  layout: number,
  atEnd = false,
): LayoutWindow {
  const { length } = draft.layouts[layout].copies;
  const count = TUNING.windowCopies;
  const skip = atEnd ? length : random.below(length + count / 2) - (count * 3) / 4;
  return windowOf(job, draft.layouts[layout], layout, Math.round(skip), count);
}

/** All layouts of a small draft. Of a large one, the end of `last` and windows of a few other layouts. `last` comes last. */
export function windowsEndingIn(context: SearchContext, draft: Draft, last: number): LayoutWindow[] {
  const others = draft.layouts.map((_, layout) => layout).filter((layout) => layout !== last);
  if (isSmall(draft)) return [...others, last].map((layout) => wholeWindow(draft.layouts[layout], layout));
  const windows = [windowIn(context, draft, last, true)];
  let copies = 0;
  for (const layout of context.random.shuffle(others)) {
    if (copies >= TUNING.windowCopies || windows.length === SEPARATOR_LIMITS.regions) break;
    windows.unshift(windowIn(context, draft, layout));
    copies += windows[0].copies.length;
  }
  return windows;
}

/** Windows whose last one is worth shortening. */
export function windowsToShorten(context: SearchContext, draft: Draft, finishing: boolean): LayoutWindow[] {
  const { job, random } = context;
  const last = draft.layouts.length - 1;
  const alone = (layout: number): LayoutWindow[] => [
    isSmall(draft)
      ? wholeWindow(draft.layouts[layout], layout)
      : windowIn(context, draft, layout, draft.layouts[layout].stock.obstacles.length > 0),
  ];
  if (last === 0) return alone(0);
  if (!job.onCoil) {
    const lastShare = draft.layouts[last].copies.length / copyCount(draft);
    const isLong = draft.layouts[last].copies.length > TUNING.windowCopies;
    return !isSmall(draft) && isLong && random.next() < lastShare
      ? alone(last)
      : windowsEndingIn(context, draft, last);
  }
  // Every length of a coil is cut to what it uses, so each is worth shortening, and none may grow.
  if (finishing || (!isSmall(draft) && random.next() < TUNING.picks.lengthAlone))
    return alone(random.below(last + 1));
  return windowsEndingIn(context, draft, last).map((window) => heldToFront(job, window));
}
