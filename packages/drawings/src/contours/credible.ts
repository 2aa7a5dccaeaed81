import { boxHolds, isCircle, lengthOf } from "@lamiera/geometry";
import type { Rect } from "@lamiera/model";
import { TOLERANCES } from "../sketch/tolerances";
import type { Loop, LoopIndex } from "./loop";
import { relationOf } from "./relation";
import type { Cycle } from "./trace";

/** A face's border, which may be a contour, or only the space between lettering, leaders or bend lines. */
export interface Candidate extends Cycle {
  loop: Loop;
}

/** Overshoots as shares of a loop's width: beyond the first it is no hole, and beyond the second no part by itself. */
const OVERSHOOT_SHARE = { hole: 0.35, part: 0.1 };

/** A contour that fills this share of a box is what the box's lines were drawn around, and no hole in them. */
const FILL = 0.35;

/** The diameter of a disc, the side of a square, and twice the width of a strip. */
function widthOf({ area, segments }: Loop): number {
  return (4 * area) / segments.reduce((sum, segment) => sum + lengthOf(segment), 0);
}

function overshootOf({ tails }: Cycle): number {
  return tails.reduce((most, { length }) => Math.max(most, length), 0);
}

/** Whether the loop is only the space between two copies of a line. */
export function isSliver(loop: Loop): boolean {
  return !(widthOf(loop) > TOLERANCES.twin);
}

/** Whether its lines end near enough to its corners to have been meant for them. Those of a letter A do not. */
export function isTight(candidate: Candidate, gap: number): boolean {
  const slack = Math.min(TOLERANCES.overshoot, OVERSHOOT_SHARE.hole * widthOf(candidate.loop));
  return overshootOf(candidate) <= Math.max(gap, slack);
}

export function fills({ segments, box }: Loop, around: Rect): boolean {
  return !isCircle(segments[0]) && box.width * box.height > FILL * around.width * around.height;
}

/** Whether the candidate makes sense among the contours that are `sure`. With long overshoots, it can only be an outline. */
export function isCredible(candidate: Candidate, sure: LoopIndex, gap: number): boolean {
  const { loop } = candidate;
  const near = sure.meeting(loop.box);
  const lies = (other: Loop): string =>
    (loop.area < other.area ? relationOf(loop, other) : relationOf(other, loop)).kind;
  if (isTight(candidate, gap))
    return !near.some((other) => other.pen.layer !== loop.pen.layer && lies(other) === "crosses");
  const met = near.filter((other) => !["apart", "abuts"].includes(lies(other)));
  if (
    met.some((other) => !boxHolds(loop.box, other.box) || lies(other) === "crosses" || fills(other, loop.box))
  )
    return false;
  return (
    met.length > 0 ||
    sure.loops.length === 0 ||
    overshootOf(candidate) <= OVERSHOOT_SHARE.part * widthOf(loop)
  );
}
