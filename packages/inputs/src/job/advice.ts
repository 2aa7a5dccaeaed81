import { processOf, rulesOf, type JobInput, type Warning } from "@lamiera/model";

/** What to say before a job is nested, and not when it is only looked at. */
export function nestingWarnings(job: JobInput): Warning[] {
  const touches = (part: JobInput["parts"][number]): boolean =>
    part.drawing !== undefined && (rulesOf(job, part).spacing ?? job.spacing) === undefined;
  const metalsOfStock = [...(job.sheets ?? []), ...(job.coils ?? [])];
  const isSpaced =
    metalsOfStock.length > 0 && metalsOfStock.every((stock) => rulesOf(job, stock).spacing !== undefined);
  if (processOf(job) !== "laser" || isSpaced || !job.parts.some(touches)) return [];
  const message =
    "no spacing is set, so parts will touch and leave the cut no room; pass --spacing, or --spacing 0 if that is meant";
  return [{ message }];
}
