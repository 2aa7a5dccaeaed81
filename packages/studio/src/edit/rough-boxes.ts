import { applyPose, boundsOf, ringOf } from "@lamiera/geometry";
import {
  oncePer,
  partBounds,
  partsById,
  placedBounds,
  type Job,
  type Part,
  type Placement,
  type Rect,
} from "@lamiera/model";

const cornersOf = oncePer((part: Part) => ringOf(partBounds(part)));

/** An edit keeps the other copies' objects, so only the one that moved is measured again. */
const known = new WeakMap<Placement, Rect>();

/** The box around each copy's turned box. It is a little large, and far quicker to find than its outline's. */
export function roughBoxes(job: Job, placements: readonly Placement[]): Rect[] {
  const parts = partsById(job);
  return placements.map((placement) => {
    let box = known.get(placement);
    if (box) return box;
    const part = parts.get(placement.part) as Part;
    box = "width" in part ? placedBounds(part, placement) : boundsOf(applyPose(cornersOf(part), placement));
    known.set(placement, box);
    return box;
  });
}
