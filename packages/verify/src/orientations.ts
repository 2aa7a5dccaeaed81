import type { Part } from "@lamiera/model";
import { blameIn, type ResolvedLayout } from "./copies";
import type { Findings } from "./findings";

/** In degrees: room for the rounding of a sum of angles, and no more. */
const ANGLE_TOLERANCE = 1e-9;
/** Beyond this many degrees a number is too coarse for that tolerance, and programs disagree on where it points. */
const LARGEST_ANGLE = 1e6;

/** Each copy lies at an allowed angle, the right way up, and along the same grain as its fellows if it must. */
export function checkOrientations(layouts: ResolvedLayout[], findings: Findings): void {
  const grains = new Map<Part, number>();
  for (const resolved of layouts) {
    const blame = blameIn(resolved, findings);
    for (const copy of resolved.copies) {
      const { part } = copy;
      const { rotation, mirrored } = copy.placement;
      const turned = `is turned by ${rotation} degrees`;
      if (Math.abs(rotation) > LARGEST_ANGLE) blame("rotation", [copy], `${turned}, too many to be exact`);
      else if (part.rotations !== "any" && !part.rotations.some((angle) => congruent(angle, rotation, 360))) {
        blame("rotation", [copy], `${turned}, not one of ${part.rotations.join(", ")}`);
      }
      if (mirrored && !("mirror" in part && part.mirror)) {
        blame("mirror", [copy], "is mirrored, which the job does not allow");
      }
      if (!("sameGrain" in part && part.sameGrain)) continue;
      const grain = grains.get(part) ?? rotation;
      grains.set(part, grain);
      if (!congruent(grain, rotation, 180)) {
        blame("grain", [copy], `${turned}, across the grain of a copy at ${grain}`);
      }
    }
  }
}

function congruent(a: number, b: number, period: number): boolean {
  const rest = Math.abs(a - b) % period;
  return Math.min(rest, period - rest) <= ANGLE_TOLERANCE;
}
