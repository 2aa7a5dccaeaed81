import type { Placement, Solution } from "@lamiera/model";
import type { StripShape, StripPart, Strip } from "./strip";
import type { RatedPose } from "./pose";

/** A partial solution: its latest copy and the draft before it. Drafts never change, so a beam's nodes share them. */
export interface StripDraft extends RatedPose {
  shape: StripShape;
  before: StripDraft | undefined;
  copies: number;
  /** The size of the box around all the copies. */
  length: number;
  height: number;
}

export function extend(
  before: StripDraft | undefined,
  shape: StripShape,
  { x, y, cost }: RatedPose,
): StripDraft {
  return {
    x,
    y,
    cost,
    shape,
    before,
    copies: (before?.copies ?? 0) + 1,
    length: Math.max(before?.length ?? 0, x + shape.width),
    height: Math.max(before?.height ?? 0, y + shape.height),
  };
}

/** The copies that a draft still lacks, in the order of `parts`. */
export function remainingCopies(parts: readonly StripPart[], draft: StripDraft | undefined): StripPart[] {
  const placed = new Int32Array(parts.length);
  for (let copy = draft; copy; copy = copy.before) placed[copy.shape.part.index]++;
  return parts.flatMap((part) => Array<StripPart>(part.quantity - placed[part.index]).fill(part));
}

export function solutionOf({ job, coil, unplaced }: Strip, draft: StripDraft | undefined): Solution {
  if (!draft) return { layouts: [], unplaced };
  const placements: Placement[] = [];
  for (let copy: StripDraft | undefined = draft; copy; copy = copy.before) {
    const { part, left, bottom, rotation, mirrored } = copy.shape;
    const [x, y] = [job.edgeMargin + copy.x - left, job.edgeMargin + copy.y - bottom];
    placements.push({ part: part.id, x, y, rotation, ...(mirrored && { mirrored }), optional: false });
  }
  const width = draft.length + 2 * job.edgeMargin;
  return {
    layouts: [{ stock: coil.id, width, height: coil.width, placements: placements.reverse() }],
    unplaced,
  };
}
