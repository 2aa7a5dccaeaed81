/** What the commands say of a plan. */
import { basename, dirname, extname } from "node:path";
import { warningText } from "@lamiera/engine";
import type { Plan, Status, Warning } from "@lamiera/model";
import { countText, headlines } from "@lamiera/outputs";
import { alignedRows } from "./table";
import { warn } from "./terminal";

const STATUS: Record<Status, string> = {
  optimal: "proven optimal",
  feasible: "complete",
  partial: "partial",
};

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
  const rows = [...headlines(plan), ...(paths.length > 0 ? [["Written", filesText(paths)]] : [])];
  const table = alignedRows(
    rows.map(([name, value]) => [`  ${name}`, value]),
    2,
  );
  return `${job.name}: ${standing} (${run})\n${table}`;
}

/** Such as `out: plan.json, layout-01.svg to layout-12.svg`. */
export function filesText(paths: string[]): string {
  const byKind = new Map<string, string[]>();
  for (const path of paths) {
    const names = byKind.get(extname(path)) ?? [];
    byKind.set(extname(path), names);
    names.push(basename(path));
  }
  const lists = [...byKind.values()].flatMap((names) =>
    names.length > 2 ? `${names[0]} to ${names.at(-1)}` : names,
  );
  return `${dirname(paths[0])}/: ${lists.join(", ")}`;
}
