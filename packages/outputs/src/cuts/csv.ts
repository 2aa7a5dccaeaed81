import { CUTS_CSV_HEADER, layoutLetter, repeatsOf, type Plan } from "@lamiera/model";
import { csvFile, csvText } from "../csv/write";
import { decimal } from "../text/numbers";
import { cutSteps, type Outcome } from "./steps";
import { piecesText } from "./table";

/** `cuts.csv`: the operator's list for each distinct layout, a row a step. Nothing if the plan has no cuts. */
export function cutsCsv({ job, layouts }: Plan): string | undefined {
  if (!layouts.some(({ cuts }) => cuts)) return undefined;
  const lengths = (...values: number[]): string[] => values.map((value) => decimal(value, 4));
  const cells = (outcome?: Outcome): string[] =>
    outcome ? [outcome.kind, csvText(outcome.part ?? piecesText(outcome))] : ["", ""];
  const rows = repeatsOf(layouts).flatMap(({ layout, numbers }, index) =>
    cutSteps(job, layout).map((step) =>
      [
        ...[layoutLetter(index), numbers.length, csvText(layout.stock), step.number, step.piece],
        ...[...lengths(step.width, step.height), step.edge, step.turned, ...lengths(step.gauge)],
        ...[step.skim === undefined ? "" : lengths(step.skim), step.cuts.length],
        ...[step.cuts[0].stage, ...cells(step.off), ...cells(step.rest), job.units],
      ].join(),
    ),
  );
  return csvFile(CUTS_CSV_HEADER, rows);
}
