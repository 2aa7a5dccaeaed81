import { applyPose, boundsOf, ringOf } from "@lamiera/geometry";
import {
  partBounds,
  placedBounds,
  type Job,
  type Part,
  type Placement,
  type Rect,
  type Ring,
} from "@lamiera/model";

/** An edit keeps the other copies' objects, so only the one that moved is measured again. */
const known = new WeakMap<Placement, Rect>();

/** The box around each copy's turned box. It is a little large, and far quicker to find than its outline's. */
export function roughBoxes(job: Job, placements: readonly Placement[]): Rect[] {
  const parts = new Map(job.parts.map((part) => [part.id, { part, corners: ringOf(partBounds(part)) }]));
  return placements.map((placement) => {
    let box = known.get(placement);
    if (box) return box;
    const { part, corners } = parts.get(placement.part) as { part: Part; corners: Ring };
    box = "width" in part ? placedBounds(part, placement) : boundsOf(applyPose(corners, placement));
    known.set(placement, box);
    return box;
  });
}
