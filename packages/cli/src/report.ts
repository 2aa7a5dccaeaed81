/** What the commands say of a plan. */
import { basename, dirname } from "node:path";
import { warningText } from "@lamiera/engine";
import { groupBy, type Plan, type Status, type Warning } from "@lamiera/model";
import { countText, dateText, Report, reportFigures, reportTables, type Table } from "@lamiera/outputs";
import { alignedRows } from "./table";
import { warn } from "./terminal";

const STATUS: Record<Status, string> = {
  optimal: "proven optimal",
  feasible: "complete",
  partial: "partial",
};

/** Of a table in the terminal, and of one of its cells. */
const MOST = { rows: 15, characters: 36 };

const warningsShown = new Set<string>();

export function showWarning(warning: Warning): void {
  const text = warningText(warning);
  if (!warningsShown.has(text)) warn(text);
  warningsShown.add(text);
}

export function warnOfUnplaced({ unplaced }: Plan): void {
  for (const { part, quantity, reason } of unplaced) {
    warn(`${countText(quantity, "copy", "copies")} of ${JSON.stringify(part)} not placed: ${reason}`);
  }
}

export function summaryOf(
  plan: Plan,
  paths: string[],
  standing = `${STATUS[plan.status]}, verified`,
): string {
  const { job, method, metrics } = plan;
  const run = `${job.process}, ${method}, ${metrics.seconds.toFixed(1)} s`;
  const report = new Report(plan);
  const { stock, metals, layouts, remnants, parts } = reportTables(report);
  const figures = [...reportFigures(report), ["Date", dateText(report.date)]];
  const head = `${job.name}: ${standing} (${run})\n${indented(figures, () => true)}`;
  const tables = [stock, metals, layouts, remnants, parts]
    .filter(({ rows }) => rows.length > 0)
    .map(tableText);
  return [head, ...tables, ...(paths.length > 0 ? [`Written ${filesText(paths)}`] : [])].join("\n\n");
}

function tableText({ title, columns, rows }: Table): string {
  const shown = rows.length > MOST.rows + 1 ? rows.slice(0, MOST.rows) : rows;
  const cells = [columns.map((column) => column.title), ...shown.map((row) => row.map(oneLine))];
  const more =
    shown.length < rows.length
      ? [`  and ${rows.length - shown.length} more, which the HTML and PDF list`]
      : [];
  return [title, indented(cells, (column) => columns[column].kind !== "figure"), ...more].join("\n");
}

function indented(rows: string[][], isText: (column: number) => boolean): string {
  return alignedRows(rows, isText).replace(/^/gm, "  ");
}

/** Names often differ only at their ends, so the middle gives way. */
function oneLine(cell: string): string {
  const characters = [...cell.replace(/\s/g, " ")];
  const half = MOST.characters / 2;
  return (
    characters.length > MOST.characters
      ? characters.toSpliced(half, characters.length - 2 * half + 1, "…")
      : characters
  ).join("");
}

/** Such as `out: plan.json, layout-01.svg to layout-12.svg`. */
export function filesText(paths: string[]): string {
  const kindOf = (name: string): string =>
    name.replace(/^(layout|remnant)-.*?(?=(-path)?\.)|.*(?=\.lp$)/, "$1");
  const kinds = groupBy(
    paths.map((path) => basename(path)),
    kindOf,
  );
  const lists = [...kinds.values()].flatMap((names) =>
    names.length > 2 ? `${names[0]} to ${names.at(-1)}` : names,
  );
  return `${dirname(paths[0])}/: ${lists.join(", ")}`;
}
