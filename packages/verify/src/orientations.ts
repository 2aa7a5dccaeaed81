import type { Part } from "@lamiera/model";
import { blameIn, type Nest } from "./copies";
import type { Findings } from "./findings";

/** In degrees: room for the rounding of a sum of angles, and no more. */
const ANGLE_TOLERANCE = 1e-9;

/** Each copy lies at an allowed angle, the right way up, and along the same grain as its fellows if it must. */
export function checkOrientations(nests: Nest[], findings: Findings): void {
  const grains = new Map<Part, number>();
  for (const nest of nests) {
    const blame = blameIn(nest, findings);
    for (const copy of nest.copies) {
      const { part } = copy;
      const { rotation, mirrored } = copy.placement;
      if (part.rotations !== "any" && !part.rotations.some((angle) => congruent(angle, rotation, 360))) {
        blame(
          "rotation",
          [copy],
          `is turned by ${rotation} degrees, not one of ${part.rotations.join(", ")}`,
        );
      }
      if (mirrored && !("mirror" in part && part.mirror)) {
        blame("mirror", [copy], "is mirrored, which the job does not allow");
      }
      if (!("sameGrain" in part && part.sameGrain)) continue;
      const grain = grains.get(part) ?? rotation;
      grains.set(part, grain);
      if (!congruent(grain, rotation, 180)) {
        blame("grain", [copy], `is turned by ${rotation} degrees, across the grain of a copy at ${grain}`);
      }
    }
  }
}

function congruent(a: number, b: number, period: number): boolean {
  const rest = Math.abs(a - b) % period;
  return Math.min(rest, period - rest) <= ANGLE_TOLERANCE;
}
