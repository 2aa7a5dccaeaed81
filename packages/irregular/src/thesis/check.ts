import { fixedOn, InputError, rulesOf, stocksOf, type LaserJob, type LaserPart } from "@lamiera/model";

const SHEET_KEYS = ["outline", "holes", "remnant", "price"] as const;

/**
 * Refuses all that lies outside the thesis's problem: one endless strip and finite sets of rotations. With one
 * layout, every precedence holds.
 */
export function checkJob(method: string, job: LaserJob): void {
  const refuse = (place: string, feature: string, remedy: string): never => {
    throw new InputError({
      place,
      cause: `method ${method} cannot honour ${feature}`,
      remedy: `Use method auto, or ${remedy}`,
    });
  };
  const { coils = [], sheets = [] } = job;
  if (stocksOf(job).some(fixedOn)) refuse("placements", "pinned copies", "unpin them");
  for (const sheet of sheets) {
    const key = SHEET_KEYS.find((name) => sheet[name] !== undefined && sheet[name] !== false);
    if (key) refuse(`sheet ${JSON.stringify(sheet.id)}`, key, "nest on a coil");
  }
  if (coils.length === 0) refuse("sheets", "sheets", "nest on a coil");
  if (coils.length > 1) {
    const arePriced = coils.some((coil) => rulesOf(job, coil).pricePerKg !== undefined);
    refuse("coils", arePriced ? "pricePerKg with several coils" : "several coils", "keep one");
  }
  if (coils[0].maxLength !== undefined) refuse("coils[0]", "maxLength", "remove it");
  for (const part of job.parts) {
    const place = `part ${JSON.stringify(part.id)}`;
    if (part.rotations === "any")
      refuse(place, 'rotations "any"', "list the angles, as in --rotations 0,90,180,270");
    if (part.optionalQuantity > 0) refuse(place, "optionalQuantity", "remove it");
    if (hasChoiceOfGrain(part))
      refuse(place, "sameGrain", "set the part's rotations to [0, 180] or [90, 270]");
  }
}

function hasChoiceOfGrain({ sameGrain, rotations, quantity }: LaserPart): boolean {
  if (!sameGrain || quantity < 2) return false;
  return rotations === "any" || rotations.some((angle) => (angle - rotations[0]) % 180 !== 0);
}
