import { basename, dirname } from "node:path";
import { exportPlan, PLAN_FILE, readPlan } from "@lamiera/engine";
import type { OutputFormat } from "@lamiera/outputs";
import { defaultFolder } from "../options/output";
import { filesText, showWarning, warnOfUnplaced } from "../report";
import { print } from "../terminal";

export async function runExport(
  path: string,
  flags: { out?: string; format?: OutputFormat[] },
): Promise<void> {
  const plan = await readPlan(path);
  const folder = flags.out ?? (basename(path) === PLAN_FILE ? dirname(path) : defaultFolder(plan.job.name));
  const paths = await exportPlan(plan, folder, { formats: flags.format, onWarning: showWarning });
  warnOfUnplaced(plan);
  print(`Written ${filesText(paths)}`);
}
