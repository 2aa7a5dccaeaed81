import { type Job, type Layout, type Plan, type Repeat } from "@lamiera/model";
import type { Figure } from "./picture/figure";
import type { Scene } from "./picture/scene";
import { areaText, countText, lengthText, percentText, sizeText } from "./text/numbers";

/** Such as `Layouts 1–3, 7`. */
export function repeatTitle({ numbers }: Repeat): string {
  const runs: [first: number, last: number][] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    if (run?.[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  const list = runs.map(([first, last]) => (first === last ? first : `${first}–${last}`)).join(", ");
  return `${numbers.length > 1 ? "Layouts" : "Layout"} ${list}`;
}

/** The stock, its size and thickness, and how well it is used. */
export function layoutFacts(job: Job, layout: Layout, scene: Scene): string[] {
  const coils = job.process === "laser" ? job.coils : undefined;
  const thickness = (coils ?? job.sheets)?.find(({ id }) => id === layout.stock)?.thickness;
  return [
    `${coils ? "Coil" : "Sheet"} ${layout.stock}`,
    sizeText(layout, job.units),
    ...(thickness ? [`${lengthText(thickness, job.units)} ${job.units} thick`] : []),
    countText(layout.placements.length, "copy", "copies"),
    `${percentText(scene.utilization)} used`,
  ];
}

/** The figures at the head of a report. */
export function headlines({ job, layouts, metrics }: Plan): [name: string, value: string][] {
  const total = (of: (layout: Layout) => number): number =>
    layouts.reduce((sum, layout) => sum + of(layout), 0);
  const stock: [string, string] = job.sheets
    ? ["Sheets", layouts.length.toLocaleString("en")]
    : [
        "Coil length",
        `${lengthText(
          total(({ width }) => width),
          job.units,
        )} ${job.units}`,
      ];
  const lines: [string, string][] = [
    ["Utilisation", percentText(metrics.utilization)],
    stock,
    ["Copies placed", total(({ placements }) => placements.length).toLocaleString("en")],
    ["Waste", areaText(metrics.waste, job.units)],
  ];
  if (job.parts.some((part) => part.softPrecedence !== undefined)) {
    lines.push(["Pairs out of order", metrics.softViolations.toLocaleString("en")]);
  }
  return lines;
}

export const STATUS_TEXT: Record<Plan["status"], string> = {
  optimal: "Proven optimal",
  feasible: "Complete",
  partial: "Partial: some copies are not placed",
};

/** The process and the settings that a cutter must know. */
export function planFacts({ job, method, seed }: Plan): string[] {
  const length = (value: number): string => `${lengthText(value, job.units)} ${job.units}`;
  return [
    job.process === "laser" ? "Laser" : "Punching",
    `spacing ${length(job.spacing)}`,
    `edge margin ${length(job.edgeMargin)}`,
    `method ${method}, seed ${seed}`,
  ];
}

export interface PartCount {
  figure: Figure;
  compulsory: number;
  optional: number;
}

/** The parts of a scene, in the job's order. */
export function partCounts(scene: Scene): PartCount[] {
  const counts = new Map<Figure, PartCount>();
  for (const { figure, optional } of scene.copies) {
    const count = counts.get(figure) ?? { figure, compulsory: 0, optional: 0 };
    count[optional ? "optional" : "compulsory"]++;
    counts.set(figure, count);
  }
  return [...counts.values()].sort((a, b) => a.figure.number - b.figure.number);
}

export function copiesText({ compulsory, optional }: Omit<PartCount, "figure">): string {
  return optional > 0 ? `${compulsory} + ${optional} optional` : String(compulsory);
}

/** How many copies of each part the whole plan places, in the job's order. */
export function placedCounts({ job, layouts }: Plan): Omit<PartCount, "figure">[] {
  const counts = new Map(job.parts.map(({ id }) => [id, { compulsory: 0, optional: 0 }]));
  for (const { part, optional } of layouts.flatMap(({ placements }) => placements)) {
    const count = counts.get(part);
    if (count) count[optional ? "optional" : "compulsory"]++;
  }
  return [...counts.values()];
}
