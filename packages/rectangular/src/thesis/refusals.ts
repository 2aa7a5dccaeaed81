import { fixedOn, InputError, stockArea, stockCost, type PunchingJob } from "@lamiera/model";

function refuse(method: string, place: string, key: string, remedy: string): never {
  throw new InputError({
    place,
    cause: `method ${method} cannot honour ${key}`,
    remedy: `Use method auto, or ${remedy}`,
  });
}

/** Refuses the keys that no method of the thesis knows. */
export function refuseUnknownKeys(method: string, { guillotine, setupShare, sheets }: PunchingJob): void {
  if (guillotine) refuse(method, "guillotine", "guillotine", "remove it");
  if (setupShare) refuse(method, "setupShare", "setupShare", "remove it");
  if (sheets.some(fixedOn)) refuse(method, "placements", "pinned copies", "unpin them");
}

/** The heuristics choose sheets by area, which is by cost only if all cost the same for their area. */
export function refuseUnevenCosts(method: string, job: PunchingJob): void {
  const sheets = job.sheets.filter(({ quantity }) => quantity !== 0);
  const rates = sheets.map((sheet) => stockCost(job, sheet) / stockArea(sheet));
  if (rates.every((rate) => Math.abs(rate - rates[0]) <= 1e-9 * rate)) return;
  const sheet = sheets.find(({ price }) => price !== undefined) ?? sheets.find(({ remnant }) => remnant);
  const key = !sheet ? "pricePerKg" : sheet.price === undefined ? "remnant" : "price";
  const place = sheet ? `sheet ${JSON.stringify(sheet.id)}` : "metals";
  refuse(method, place, key, `lexicographic on a small job, or remove ${key}`);
}
