/** A separation works on windows: stretches of layouts, whose copies may move within and between them. */
import { SEPARATOR_LIMITS, type Copy, type MovableCopy } from "@lamiera/kernel";
import type { DraftLayout, Draft } from "../job/draft";
import type { Admission } from "../job/precedence";
import type { ScaledJob, ScaledStock } from "../job/scaled-job";
import type { SearchContext } from "../context";

export interface LayoutWindow {
  /** The layout's place in the draft. */
  readonly layout: number;
  readonly stock: ScaledStock;
  readonly left: number;
  readonly right: number;
  readonly copies: readonly WindowCopy[];
  /** The layout's other copies, on either side. Those after it have x measured from `right`, and move with it. */
  readonly before: readonly Copy[];
  readonly after: readonly Copy[];
}

/** A copy in a window. A `homeless` one is first given a place; an `evicted` one, a place in another window. */
export interface WindowCopy extends Copy {
  readonly homeless?: boolean;
  readonly evicted?: boolean;
}

export function homelessCopy(shape: number): WindowCopy {
  return { shape, x: 0, y: 0, homeless: true };
}

export interface SeparationEffort {
  patience: number;
  strikes: number;
}

export interface SeparatedWindows {
  windows: LayoutWindow[];
  /** 0 if the windows are valid. */
  overlap: number;
}

export function wholeWindow({ stock, copies }: DraftLayout, layout: number): LayoutWindow {
  return { layout, stock, left: stock.walls.left, right: stock.walls.right, copies, before: [], after: [] };
}

/** The `count` copies whose centres come next from the left after the first `skip`, or all if there are few. */
export function windowOf(
  job: ScaledJob,
  layout: DraftLayout,
  index: number,
  skip: number,
  count: number,
): LayoutWindow {
  const whole = wholeWindow(layout, index);
  if (layout.copies.length <= count) return whole;
  const sorted = layout.copies.toSorted((a, b) => a.x - b.x);
  const first = Math.max(0, Math.min(skip, sorted.length - count));
  const [before, copies, rest] = [
    sorted.slice(0, first),
    sorted.slice(first, first + count),
    sorted.slice(first + count),
  ];
  const left = before.length > 0 ? Math.min(...copies.map((copy) => job.leftOf(copy))) : whole.left;
  const right = rest.length > 0 ? job.frontOf(copies) : whole.right;
  return { ...whole, left, right, copies, before, after: shifted(rest, -right) };
}

/** The window with its wall at its copies' front, so that it cannot grow. Bystanders beyond it hold the wall instead. */
export function heldToFront(job: ScaledJob, window: LayoutWindow): LayoutWindow {
  return window.after.length > 0 ? window : { ...window, right: job.frontOf(window.copies) };
}

export function shifted<C extends Copy>(copies: readonly C[], dx: number): C[] {
  return copies.map((copy) => ({ ...copy, x: copy.x + dx }));
}

/** The draft with the windows' layouts as they now are. Layouts left empty are dropped. */
export function withWindows(draft: Draft, windows: readonly LayoutWindow[]): Draft {
  const layouts = [...draft.layouts];
  for (const { layout, stock, before, copies, after, right } of windows) {
    layouts[layout] = { stock, copies: [...before, ...copies, ...shifted(after, right)] };
  }
  return { ...draft, layouts: layouts.filter(({ copies }) => copies.length > 0) };
}

export function separateWindows(
  context: SearchContext,
  windows: LayoutWindow[],
  admits: Admission,
  effort: SeparationEffort,
): SeparatedWindows {
  const { job, separator } = context;
  const fixedIn = windows.map((window) => fixedCopies(job, window));
  const offsets = offsetsOf(job, windows, fixedIn);
  const regions = windows.map(({ stock, left, right }, i) => ({
    ...stock.walls,
    left: left + offsets[i],
    right: right + offsets[i],
  }));
  const moving = windows.flatMap((window, region) =>
    window.copies.map((copy): MovableCopy => {
      const mayEnter = (to: LayoutWindow): boolean =>
        to === window && !copy.homeless ? !copy.evicted : admits(copy, to.layout);
      const allowed = windows.reduce((mask, to, bit) => (mayEnter(to) ? mask | (1 << bit) : mask), 0);
      return {
        shape: copy.shape,
        x: copy.x + offsets[region],
        y: copy.y,
        region: copy.homeless ? -1 : region,
        allowed,
      };
    }),
  );
  const fixed = fixedIn.flatMap((copies, i) => shifted(copies, offsets[i]));
  if (moving.length > SEPARATOR_LIMITS.movable || moving.length + fixed.length >= SEPARATOR_LIMITS.copies) {
    return { windows, overlap: Infinity };
  }

  const result = separator.separate(regions, moving, fixed, effort);
  if (result.overlap === Infinity) return { windows, overlap: Infinity };
  const copiesIn = (region: number): Copy[] =>
    result.moving
      .filter((item) => item.region === region)
      .map(({ shape, x, y }) => ({ shape, x: x - offsets[region], y }));
  return {
    windows: windows.map((window, region) => ({ ...window, copies: copiesIn(region) })),
    overlap: result.overlap,
  };
}

/** The obstacles and bystanders that a copy inside the window could touch. */
function fixedCopies(job: ScaledJob, { stock, left, right, before, after }: LayoutWindow): Copy[] {
  const reach = job.spacing + job.tolerance;
  const near = (copy: Copy): boolean => job.rightOf(copy) > left - reach && job.leftOf(copy) < right + reach;
  return [...stock.obstacles, ...before, ...shifted(after, right)].filter(near);
}

/** Sets the windows side by side in one plane, so far apart that nothing reaches from one into the next. */
function offsetsOf(job: ScaledJob, windows: LayoutWindow[], fixedIn: Copy[][]): number[] {
  const gap =
    2 * Math.max(...windows.flatMap(({ copies }) => copies.map((copy) => job.partOf(copy).radius)), 0);
  let end = 0;
  return windows.map(({ left, right }, i) => {
    const offset = end - fixedIn[i].reduce((least, copy) => Math.min(least, job.leftOf(copy)), left);
    end = offset + Math.max(left, right, job.frontOf(fixedIn[i])) + gap;
    return offset;
  });
}
