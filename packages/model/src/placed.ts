import { applyPose, boundsOf, ringOf, type Pose, type Rect, type Shape } from "@lamiera/geometry";
import type { Job, Part } from "./job";
import { oncePer } from "./once-per";
import type { Placement } from "./plan";

const partIndex = oncePer((parts: readonly Part[]) => new Map(parts.map((part) => [part.id, part])));

export function partsById<J extends Job>(job: J): ReadonlyMap<string, J["parts"][number]> {
  return partIndex(job.parts);
}

/** The part's real shape in its own coordinates. */
export function partShape(part: Part): Shape {
  if (!("width" in part)) return part;
  const { width, height, outline = ringOf({ x: 0, y: 0, width, height }), holes = [] } = part;
  return { outline, holes };
}

/** The rectangle around the part in its own coordinates. */
export function partBounds(part: Part): Rect {
  const box = boundsOf(partShape(part).outline);
  return "width" in part ? { ...box, width: part.width, height: part.height } : box;
}

/** The pose that takes the part's own coordinates to the stock's, in either process. */
export function poseOf(part: Part, placement: Placement): Pose {
  if (!("width" in part)) return placement;
  const { rotation } = placement;
  const turned = boundsOf(applyPose(ringOf(partBounds(part)), { x: 0, y: 0, rotation }));
  return { x: placement.x - turned.x, y: placement.y - turned.y, rotation };
}

/** The rectangle around a copy on the stock. */
export function placedBounds(part: Part, placement: Placement): Rect {
  if (!("width" in part)) return boundsOf(applyPose(part.outline, placement));
  const [width, height] =
    placement.rotation % 180 === 0 ? [part.width, part.height] : [part.height, part.width];
  return { x: placement.x, y: placement.y, width, height };
}
