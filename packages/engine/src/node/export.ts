import { parsePlan, type Plan, type Warning } from "@lamiera/model";
import { OUTPUT_FORMATS, type OutputFile, type OutputFormat } from "@lamiera/outputs";
import { verify } from "@lamiera/verify";
import { PlanError } from "../errors";
import { callback, checkValues, listOf, oneOf } from "../option-rules";
import { describeViolations } from "../plan";
import { DEFAULT_FORMATS, planFiles, writePlanFolder } from "./plan-folder";
import { warningText } from "./read";

export interface ExportOptions {
  /** `svg`, `dxf` and `html` by default. */
  formats?: readonly OutputFormat[];
  /** Hears of files in the folder that Lamiera did not write. `console.warn` by default. */
  onWarning?: (warning: Warning) => void;
}

const RULES = { formats: listOf(oneOf(OUTPUT_FORMATS)), onWarning: callback };

/** Verifies a plan, and gives its files in the given formats without touching the disk. */
export async function renderPlan(
  plan: Plan,
  formats: readonly OutputFormat[] = DEFAULT_FORMATS,
): Promise<OutputFile[]> {
  checkValues({ formats }, RULES);
  return planFiles(checked(plan), formats);
}

/**
 * Verifies a plan, writes `plan.json` and the other formats into a folder, all or none, and gives their paths.
 * The files of an earlier plan in that folder are removed.
 */
export async function exportPlan(plan: Plan, folder: string, options: ExportOptions = {}): Promise<string[]> {
  checkValues(options, RULES);
  const { formats = DEFAULT_FORMATS, onWarning = (warning) => console.warn(warningText(warning)) } = options;
  return writePlanFolder(checked(plan), folder, formats, onWarning);
}

/** An invalid plan must never reach a machine. */
function checked(value: Plan): Plan {
  const plan = parsePlan(value);
  const verdict = verify(plan);
  if (verdict.valid) return plan;
  throw new PlanError(`The plan is not valid, so nothing was written: ${describeViolations(verdict)}.`);
}
