import { groupBy, type Job, type Layout, type Part, type Unplaced } from "@lamiera/model";

export type Counts = Pick<Part, "quantity" | "optionalQuantity">;

/** For each part, its copies that are not on the layouts. */
export function copiesLeft({ parts }: Job, layouts: readonly Layout[]): Map<string, Counts> {
  const left = new Map(
    parts.map(({ id, quantity, optionalQuantity }) => [id, { quantity, optionalQuantity }]),
  );
  for (const [placements, { length }] of groupBy(layouts, (layout) => layout.placements)) {
    for (const { part, optional } of placements) {
      const counts = left.get(part);
      if (counts) counts[optional ? "optionalQuantity" : "quantity"] -= length;
    }
  }
  return left;
}

/** The compulsory copies that are not on the layouts, each with its reason in `known`, or else with `reason`. */
export function unplacedOf(
  job: Job,
  layouts: readonly Layout[],
  known: readonly Unplaced[] = [],
  reason = "it is not nested yet",
): Unplaced[] {
  const reasons = new Map(known.map((entry) => [entry.part, entry.reason]));
  return [...copiesLeft(job, layouts)].flatMap(([part, { quantity }]) =>
    quantity > 0 ? { part, quantity, reason: reasons.get(part) ?? reason } : [],
  );
}

/** The job without the sheets that the layouts take. */
export function withoutSheets<J extends Job>(job: J, layouts: readonly Layout[]): J {
  if (!job.sheets || layouts.length === 0) return job;
  const taken = groupBy(layouts, ({ stock }) => stock);
  const sheets = job.sheets.map((sheet) =>
    sheet.quantity === undefined
      ? sheet
      : { ...sheet, quantity: Math.max(0, sheet.quantity - (taken.get(sheet.id)?.length ?? 0)) },
  );
  return { ...job, sheets };
}
