import { basename, dirname } from "node:path";
import { exportPlan, PLAN_FILE, readPlan } from "@lamiera/engine";
import type { OptionValues } from "commander";
import { defaultFolder, fileOptionsOf } from "../options/output";
import { cuttingOf } from "../options/read";
import { filesText, showWarning, warnOfUnplaced } from "../report";
import { print } from "../terminal";

export async function runExport(path: string, flags: { out?: string } & OptionValues): Promise<void> {
  const plan = await readPlan(path);
  const folder = flags.out ?? (basename(path) === PLAN_FILE ? dirname(path) : defaultFolder(plan.job.name));
  const cutting = cuttingOf(flags, plan.job.units);
  const paths = await exportPlan(plan, folder, { ...fileOptionsOf(flags), cutting, onWarning: showWarning });
  warnOfUnplaced(plan);
  print(`Written ${filesText(paths)}`);
}
