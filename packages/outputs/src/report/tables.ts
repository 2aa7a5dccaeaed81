/** The tables of a report as plain text, for the terminal, the HTML and the PDF alike. */
import {
  groupBy,
  isSheet,
  metalKey,
  metalName,
  sumOf,
  weightOf,
  type Job,
  type Layout,
  type Units,
} from "@lamiera/model";
import type { CutMeasures } from "@lamiera/paths";
import { cutTableHead, cutTableNote, cutTableRows } from "../cuts";
import { newRemnants } from "../rack/after";
import {
  durationText,
  grouped,
  lengthText,
  moneyText,
  percentText,
  runText,
  sizeText,
  weightText,
} from "../text/numbers";
import { headlines, kindOf, layoutName, numbersText, type Headline } from "./facts";
import { totalOf, type LayoutLine } from "./layouts";
import { costOfLines, sumIfKnown } from "./parts";
import type { Report } from "./report";

export interface Table {
  title: string;
  /** Figures are set to the right. Prose may take several lines. */
  columns: { title: string; kind: "text" | "figure" | "prose" }[];
  /** Users' text is in them as it was given. */
  rows: string[][];
  note?: string;
}

type Column<Row> = [
  title: string,
  kind: Table["columns"][number]["kind"],
  cell: (row: Row) => string | undefined,
];

/** Columns in which nothing is known are left out. */
function tableOf<Row>(title: string, list: readonly Row[], all: Column<Row>[], note?: string): Table {
  const filled = all
    .map(([title, kind, cell]) => ({ title, kind, cells: list.map((row) => cell(row) ?? "") }))
    .filter(({ cells }) => cells.some(Boolean));
  const columns = filled.map(({ title, kind }) => ({ title, kind }));
  return { title, columns, rows: list.map((_, row) => filled.map(({ cells }) => cells[row])), note };
}

function ifKnown(
  value: number | undefined,
  text: (value: number, units: Units) => string,
  units: Units,
): string {
  return value === undefined ? "" : text(value, units);
}

type Areas = LayoutLine["areas"];
const scrapOf = ({ stock, parts, remnants }: Areas): number => Math.max(0, stock - parts - remnants);

function areaOf(lines: LayoutLine[], kind: keyof Areas): number {
  return sumOf(lines, ({ areas, numbers }) => areas[kind] * numbers.length);
}

function weightOfLines(job: Job, lines: LayoutLine[], area: (areas: Areas) => number): string {
  const weight = sumIfKnown(lines, (line) =>
    weightOf(job, line.metal, area(line.areas) * line.numbers.length),
  );
  return ifKnown(weight, weightText, job.units);
}

/** The headlines, with those that take more work: weight, and what the cutting comes to. */
export function reportFigures({ plan, layouts, toolpaths }: Report): Headline[] {
  const { job } = plan;
  const total = (key: keyof CutMeasures): number | undefined =>
    sumIfKnown(layouts, (line) => (toolpaths.get(line)?.measures[key] ?? NaN) * line.numbers.length);
  const more: Headline[] = [
    ["Stock weight", weightOfLines(job, layouts, ({ stock }) => stock)],
    ["Cut length", ifKnown(total("cutLength"), runText, job.units)],
    ["Pierces", ifKnown(total("pierces"), (count) => grouped(count), job.units)],
    ["Travel", ifKnown(total("travel"), runText, job.units)],
    ["Estimated time", ifKnown(total("seconds"), durationText, job.units)],
  ];
  return [...headlines(plan), ...more.filter(([, value]) => value)];
}

/** In the order in which a shop needs them. Some may have no rows. */
export function reportTables(
  report: Report,
): Record<"unplaced" | "stock" | "metals" | "layouts" | "remnants" | "parts", Table> {
  return {
    unplaced: tableOf("Not placed", report.plan.unplaced, [
      ["Part", "text", ({ part }) => part],
      ["Copies", "figure", ({ quantity }) => grouped(quantity)],
      ["Why", "prose", ({ reason }) => reason],
    ]),
    stock: stockTable(report),
    metals: metalTable(report),
    layouts: layoutTable(report),
    remnants: remnantTable(report),
    parts: partTable(report),
  };
}

function byMetal(layouts: LayoutLine[]): LayoutLine[][] {
  return [...groupBy(layouts, ({ metal }) => metalKey(metal)).values()];
}

function stockTable({ plan: { job }, layouts }: Report): Table {
  const { units } = job;
  const groups = byMetal(layouts).flatMap((lines) => [...groupBy(lines, ({ stock }) => stock).values()]);
  const size = (lines: LayoutLine[]): string => {
    const [{ stock }] = lines;
    if (isSheet(stock)) return sizeText(stock, units) + (stock.outline ? ", shaped" : "");
    const length = runText(areaOf(lines, "stock") / stock.width, units);
    return `${lengthText(stock.width, units)} ${units} wide, ${length} in all`;
  };
  return tableOf("Stock to pull", groups, [
    ["Metal", "text", ([{ metal }]) => metalName(metal, units)],
    ["Stock", "text", ([{ stock }]) => stock.id],
    ["Kind", "text", ([{ stock }]) => kindOf(stock)],
    ["Size", "text", size],
    ["Count", "figure", (lines) => grouped(sumOf(lines, ({ numbers }) => numbers.length))],
    ["Weight", "figure", (lines) => weightOfLines(job, lines, ({ stock }) => stock)],
    ["Cost", "figure", (lines) => ifKnown(costOfLines(job, lines), moneyText, units)],
  ]);
}

/** It has no rows where it would only repeat the headlines. */
function metalTable({ plan: { job }, layouts }: Report): Table {
  const { units } = job;
  const metals = byMetal(layouts);
  const isNews = metals.length > 1 || weightOfLines(job, layouts, ({ stock }) => stock) !== "";
  const net = (lines: LayoutLine[]): number => areaOf(lines, "stock") - areaOf(lines, "remnants");
  return tableOf("Metals", isNews ? metals : [], [
    ["Metal", "text", ([{ metal }]) => metalName(metal, units) || "not named"],
    ["Stock", "figure", (lines) => weightOfLines(job, lines, ({ stock }) => stock)],
    ["Parts", "figure", (lines) => weightOfLines(job, lines, ({ parts }) => parts)],
    ["Remnants", "figure", (lines) => weightOfLines(job, lines, ({ remnants }) => remnants)],
    ["Scrap", "figure", (lines) => weightOfLines(job, lines, scrapOf)],
    ["Utilisation", "figure", (lines) => percentText(areaOf(lines, "parts") / areaOf(lines, "stock"))],
    ["Net of remnants", "figure", (lines) => percentText(areaOf(lines, "parts") / net(lines))],
    ["Cost", "figure", (lines) => ifKnown(costOfLines(job, lines), moneyText, units)],
  ]);
}

function layoutTable({ plan: { job }, layouts, toolpaths }: Report): Table {
  const { units } = job;
  const measure = (line: LayoutLine, key: keyof CutMeasures): number | undefined =>
    toolpaths.get(line)?.measures[key];
  return tableOf(
    "Layouts",
    layouts,
    [
      ["Layout", "text", (line) => layoutName(line)],
      ["Nos.", "prose", ({ numbers }) => numbersText(numbers)],
      ["Metal", "text", ({ metal }) => metalName(metal, units)],
      ["Stock", "text", ({ stock }) => stock.id],
      ["Copies", "figure", ({ layout }) => grouped(layout.placements.length)],
      ["Used", "figure", ({ areas }) => percentText(areas.parts / areas.stock)],
      ["Cut length", "figure", (line) => ifKnown(measure(line, "cutLength"), runText, units)],
      ["Pierces", "figure", (line) => measure(line, "pierces")?.toString()],
      ["Travel", "figure", (line) => ifKnown(measure(line, "travel"), runText, units)],
      ["Time", "figure", (line) => ifKnown(measure(line, "seconds"), durationText, units)],
    ],
    "Figures are of one sheet. The numbers give the cutting order.",
  );
}

function remnantTable({ plan: { job }, layouts }: Report): Table {
  const { units } = job;
  return tableOf("Remnants to keep", newRemnants(layouts), [
    ["Label", "text", ({ sheet }) => sheet.id],
    ["Metal", "text", ({ sheet }) => metalName(sheet, units)],
    ["Size", "text", ({ sheet }) => sizeText(sheet, units) + (sheet.outline ? ", shaped" : "")],
    ["From", "text", ({ from }) => `layout ${from.letter}`],
    ["Count", "figure", ({ from }) => grouped(from.numbers.length)],
    ["Weight each", "figure", ({ sheet, area }) => ifKnown(weightOf(job, sheet, area), weightText, units)],
  ]);
}

/** Its rows are the job's parts, in order. */
function partTable({ plan: { job }, parts }: Report): Table {
  const { units } = job;
  const isPriced = parts.some(({ cost }) => cost !== undefined);
  // A shear pierces nothing, and its cuts belong to no one part.
  const isTraced = !(job.process === "punching" && job.guillotine) || parts.some(({ part }) => part.outline);
  const note = [
    isTraced
      ? "Weight, cut length and the figures after them are of one copy, and the cut is as drawn."
      : "Weight and cost are of one copy.",
    isPriced ? "Each metal's cost is shared among its copies by weight." : "",
  ];
  return tableOf(
    "Parts",
    parts,
    [
      ["Part", "text", ({ part }) => part.id],
      ["Drawing", "text", ({ part }) => part.drawing?.file],
      ["Metal", "text", ({ metal }) => metalName(metal, units)],
      ["Size", "text", ({ bounds }) => sizeText(bounds, units)],
      ["Ordered", "figure", ({ part }) => grouped(part.quantity)],
      ["Placed", "figure", ({ compulsory }) => grouped(compulsory)],
      [
        "Optional",
        "figure",
        ({ part, optional }) =>
          part.optionalQuantity > 0 ? `${grouped(optional)} of ${grouped(part.optionalQuantity)}` : "",
      ],
      ["Weight", "figure", ({ weight }) => ifKnown(weight, weightText, units)],
      ["Cut length", "figure", ({ cutLength }) => (isTraced ? runText(cutLength, units) : "")],
      ["Pierces", "figure", ({ pierces }) => (isTraced ? grouped(pierces) : "")],
      ["Travel", "figure", ({ travel }) => ifKnown(travel, runText, units)],
      ["Time", "figure", ({ seconds }) => ifKnown(seconds, durationText, units)],
      ["Cost", "figure", ({ cost }) => ifKnown(cost, moneyText, units)],
      ["Cost of all", "figure", (line) => ifKnown(line.cost && line.cost * totalOf(line), moneyText, units)],
    ],
    note.join(" ").trim(),
  );
}

/** The shear operator's list. It has no rows unless the layout has cuts. */
export function cutTable(job: Job, layout: Layout): Table {
  const isFigure = (title: string): boolean => /^(Step|Gauge|Times)/.test(title);
  return {
    title: "Cut list",
    columns: cutTableHead(job.units).map((title) => ({ title, kind: isFigure(title) ? "figure" : "text" })),
    rows: layout.cuts ? cutTableRows(job, layout) : [],
    note: cutTableNote(job),
  };
}
