/** Threads that shorten different windows of a large draft add up their gains: each replays its own on the other's draft. */
import type { Copy } from "@lamiera/kernel";
import type { Draft } from "../job/draft";
import type { ScaledJob } from "../job/scaled-job";
import { TUNING } from "../tuning";
import { shifted, withWindows, type LayoutWindow } from "./windows";

/** A window before and after it was shortened. */
export interface Gain {
  from: LayoutWindow;
  to: LayoutWindow;
}

/** The draft with the gain, if it has the window and its surroundings as they were, anywhere along their layout. */
export function replayed(job: ScaledJob, draft: Draft, { from, to }: Gain): Draft | undefined {
  const layout = draft.layouts.at(from.layout);
  const window = layout?.stock === from.stock && replayedOn(job, layout.copies, from, to);
  return window ? withWindows(draft, [window]) : undefined;
}

function replayedOn(
  job: ScaledJob,
  copies: readonly Copy[],
  was: LayoutWindow,
  is: LayoutWindow,
): LayoutWindow | undefined {
  // A draft from another thread has been rounded.
  const rounding = TUNING.slack.decimals * job.tolerance;
  const isAt = (copy: Copy, { shape, x, y }: Copy, offset: number): boolean =>
    copy.shape === shape && Math.abs(copy.y - y) <= rounding && Math.abs(copy.x - x - offset) <= rounding;
  const reach = job.spacing + job.tolerance;
  const [left, right] = [was.left - reach, was.right + reach];
  const nearBefore = was.before.filter((copy) => job.rightOf(copy) > left);
  const nearAfter = shifted(was.after, was.right).filter((copy) => job.leftOf(copy) < right);
  // A bystander that reaches across the window could meet what has changed beyond it.
  const reachesAcross =
    nearBefore.some((copy) => job.rightOf(copy) > is.right) ||
    nearAfter.some((copy) => job.leftOf(copy) + is.right - was.right < was.left);
  const [anchor] = was.copies;
  // A gain within the rounding would still match once it is made, and be made again.
  if (!anchor || reachesAcross || was.right - is.right <= 2 * rounding) return undefined;

  const staysPut = was.before.length === 0 || was.stock.obstacles.length > 0;
  const offsets = staysPut
    ? [0]
    : copies.map(({ x }) => x - anchor.x).filter((offset, index) => isAt(copies[index], anchor, offset));
  for (const offset of offsets) {
    const near = copies.filter(
      (copy) => job.rightOf(copy) > left + offset && job.leftOf(copy) < right + offset,
    );
    const matching = (known: readonly Copy[]): Copy[] =>
      near.filter((copy) => known.some((own) => isAt(copy, own, offset)));
    const [before, inside, after] = [nearBefore, was.copies, nearAfter].map(matching);
    const isSame =
      inside.length === was.copies.length && near.length === before.length + inside.length + after.length;
    const isWithinWalls =
      is.copies.every((copy) => job.leftOf(copy) + offset >= was.stock.walls.left - rounding) &&
      is.right + offset <= was.stock.walls.right + rounding;
    const beyond = copies.filter((copy) => job.leftOf(copy) >= right + offset);
    const couldHitObstacle = was.stock.obstacles.length > 0 && after.length + beyond.length > 0;
    if (!isSame || !isWithinWalls || couldHitObstacle) continue;
    return {
      ...is,
      right: is.right + offset,
      copies: shifted(is.copies, offset),
      before: [...copies.filter((copy) => job.rightOf(copy) <= left + offset), ...before],
      after: shifted([...after, ...beyond], -was.right - offset),
    };
  }
  return undefined;
}
