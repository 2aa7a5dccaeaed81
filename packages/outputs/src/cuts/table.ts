import { guillotineOf, type Job, type Layout, type Units } from "@lamiera/model";
import { decimal } from "../text/numbers";
import { cutSteps, type Outcome } from "./steps";

/** Lengths go to the gauge as they stand, so they keep every digit of the punching grid. */
const setting = (length: number): string => decimal(length, 4);
const sizeOf = ({ width, height }: Pick<Outcome, "width" | "height">): string =>
  `${setting(width)} × ${setting(height)}`;

export function cutTableHead(units: Units): string[] {
  return ["Step", "Piece", "Edge to gauge", `Gauge (${units})`, "Times", "Comes off", "Left in hand"];
}

/** A blade with another kerf would leave other pieces. */
export function cutTableNote(job: Job): string {
  const kerf = job.process === "punching" && guillotineOf(job)?.kerf;
  const blade = kerf ? `, without the kerf of ${setting(kerf)} ${job.units}` : "";
  return `Edges and sizes are as in the picture. The gauge is the size of what comes off${blade}.`;
}

/** The operator's list for a layout as plain text, under `cutTableHead`. Part names are the user's: escape them. */
export function cutTableRows(job: Job, layout: Layout): string[][] {
  return cutSteps(job, layout).map((step) => [
    String(step.number),
    `${step.piece === 1 ? "sheet" : `piece ${step.piece}`}, ${sizeOf(step)}`,
    step.turned ? `turn: ${step.edge}` : step.edge,
    step.skim === undefined ? setting(step.gauge) : `skim ${setting(step.skim)}`,
    String(step.cuts.length),
    outcomeText(step.off),
    step.rest ? outcomeText(step.rest) : "",
  ]);
}

export function piecesText({ pieces }: Outcome): string {
  return pieces.length > 1 ? `${pieces[0]} to ${pieces.at(-1)}` : pieces.join();
}

function outcomeText(outcome: Outcome): string {
  const { kind, part, pieces } = outcome;
  if (kind === "scrap") return kind;
  const name =
    kind === "piece" ? `${pieces.length > 1 ? "pieces" : "piece"} ${piecesText(outcome)}` : (part ?? kind);
  return `${name}, ${sizeOf(outcome)}`;
}
