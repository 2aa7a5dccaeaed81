/** The lines of text that head a plan and its layouts. */
import {
  isSheet,
  metalJobOfLayout,
  metalJobs,
  metalName,
  metalOf,
  remnantAreaOf,
  stocksById,
  sumOf,
  type Job,
  type Layout,
  type Plan,
  type Stock,
} from "@lamiera/model";
import type { CutMeasures } from "@lamiera/paths";
import type { Figure } from "../picture/figure";
import type { Scene } from "../picture/scene";
import {
  areaText,
  countText,
  dateText,
  durationText,
  grouped,
  lengthText,
  moneyText,
  percentText,
  runText,
  sizeText,
} from "../text/numbers";
import type { Copies, LayoutLine } from "./layouts";
import type { Report } from "./report";

export type Headline = [name: string, value: string];

export const STATUS_TEXT: Record<Plan["status"], string> = {
  optimal: "Proven optimal",
  feasible: "Complete",
  partial: "Partial: some copies are not placed",
};

/** Such as `layout A, 40 times`. */
export function layoutName({ letter, numbers }: LayoutLine, word = "layout"): string {
  return `${word} ${letter}, ${numbers.length > 1 ? `${grouped(numbers.length)} times` : "once"}`;
}

/** Such as `1–3, 7`. */
export function numbersText(numbers: readonly number[]): string {
  const runs: [first: number, last: number][] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    if (run?.[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  return runs.map(([first, last]) => (first === last ? first : `${first}–${last}`)).join(", ");
}

/** Where a layout comes in the cutting order, which numbers its files too. */
export function orderText({ numbers }: LayoutLine): string {
  return `${numbers.length > 1 ? "Nos." : "No."} ${numbersText(numbers)}`;
}

export function kindOf(stock: Stock): "sheet" | "remnant" | "coil" {
  return !isSheet(stock) ? "coil" : stock.remnant ? "remnant" : "sheet";
}

const STOCK_WORDS = { sheet: "Sheet", remnant: "Remnant", coil: "Coil" };

/** The stock, its metal and size, and how well it is used. */
export function layoutFacts(job: Job, layout: Layout, scene: Scene): string[] {
  const stock = stocksById(job).get(layout.stock);
  const metal = metalOf(metalJobOfLayout(job, layout).metal, stock ?? {});
  return [
    `${STOCK_WORDS[stock ? kindOf(stock) : "sheet"]} ${layout.stock}`,
    sizeText(layout, job.units),
    metalName(metal, job.units) + (metal.thickness && !metal.material ? " thick" : ""),
    countText(layout.placements.length, "copy", "copies"),
    `${percentText(scene.utilization)} used`,
  ].filter(Boolean);
}

/** What one sheet takes to cut. */
export function cuttingFacts({ cutLength, pierces, travel, seconds }: CutMeasures, { units }: Job): string[] {
  return [
    `${runText(cutLength, units)} of cut`,
    countText(pierces, "pierce"),
    `${runText(travel, units)} of travel`,
    ...(seconds === undefined ? [] : [`about ${durationText(seconds)}`]),
  ];
}

export function gapFacts({ spacing, edgeMargin, units }: Job): string[] {
  return [
    `spacing ${lengthText(spacing, units)} ${units}`,
    `edge margin ${lengthText(edgeMargin, units)} ${units}`,
  ];
}

/** The date, the process and the settings that a cutter must know. Gaps that differ by metal go with their layouts. */
export function planFacts({ plan: { job, method, seed }, date }: Report): string[] {
  const gaps = new Set(metalJobs(job).map((share) => gapFacts(share.job).join(" · ")));
  const process = job.process === "laser" ? "Laser" : job.guillotine ? "Guillotine" : "Punching";
  return [dateText(date), process, ...(gaps.size === 1 ? gaps : []), `method ${method}, seed ${seed}`];
}

/** The figures that follow from a plan at a glance. */
export function headlines({ job, layouts, metrics }: Plan): Headline[] {
  const sheets = new Set(job.sheets?.map(({ id }) => id));
  const lengths = layouts.filter(({ stock }) => !sheets.has(stock));
  const { cost, netUtilization, distinctLayouts = layouts.length } = metrics;
  const remnants = remnantAreaOf(layouts);
  const lines: (Headline | false)[] = [
    ["Utilisation", percentText(metrics.utilization)],
    sheets.size > 0 && ["Sheets", grouped(layouts.length - lengths.length)],
    (lengths.length > 0 || sheets.size === 0) && [
      "Coil length",
      `${lengthText(
        sumOf(lengths, ({ width }) => width),
        job.units,
      )} ${job.units}`,
    ],
    distinctLayouts < layouts.length && ["Distinct layouts", grouped(distinctLayouts)],
    ["Copies placed", grouped(sumOf(layouts, ({ placements }) => placements.length))],
    ["Waste", areaText(metrics.waste, job.units)],
    remnants > 0 && ["Of it, remnants", areaText(remnants, job.units)],
    remnants > 0 && netUtilization !== undefined && ["Net utilisation", percentText(netUtilization)],
    cost !== undefined && ["Cost", moneyText(cost)],
    job.parts.some((part) => part.softPrecedence !== undefined) && [
      "Pairs out of order",
      grouped(metrics.softViolations),
    ],
  ];
  return lines.filter((line) => line !== false);
}

export interface PartCount extends Copies {
  figure: Figure;
}

/** The parts of a layout, in the job's order. */
export function partCounts({ copies }: LayoutLine, scene: Scene): PartCount[] {
  return [...new Set(scene.copies.map(({ figure }) => figure))]
    .map((figure) => ({ figure, compulsory: 0, optional: 0, ...copies.get(figure.id) }))
    .sort((a, b) => a.figure.number - b.figure.number);
}

export function copiesText({ compulsory, optional }: Copies): string {
  return grouped(compulsory) + (optional > 0 ? ` + ${grouped(optional)} optional` : "");
}
