import { parsePlan, type Plan, type Warning } from "@lamiera/model";
import { DXF_VERSIONS, OUTPUT_FORMATS, type OutputFile } from "@lamiera/outputs";
import { verify } from "@lamiera/verify";
import { PlanError } from "../errors";
import { callback, checkValues, flag, listOf, ofType, oneOf } from "../option-rules";
import { describeViolations } from "../plan";
import { writePlanFolder } from "./plan-folder";
import { warningText } from "./read";
import { planFiles, type FormatChoice, type OutputFormat, type RenderOptions } from "./render";

export interface ExportOptions<Format extends FormatChoice = OutputFormat> extends RenderOptions {
  /** `svg`, `dxf` and `html` by default. */
  formats?: readonly Format[];
}

const RULES = {
  formats: listOf(oneOf([...OUTPUT_FORMATS, "all"])),
  groupRepeats: flag,
  dxfVersion: oneOf(DXF_VERSIONS),
  cutting: ofType("object", "cutting settings, as in a job"),
  onWarning: callback,
};

/** Verifies a plan, and gives its files in the given formats without touching the disk. */
export async function renderPlan(
  plan: Plan,
  formats?: readonly FormatChoice[],
  options: RenderOptions = {},
): Promise<OutputFile[]> {
  const rendering = checkedOptions({ ...options, formats });
  return planFiles(checked(plan), rendering);
}

/**
 * Verifies a plan, writes `plan.json` and the other formats into a folder, all or none, and gives their paths.
 * The files of an earlier plan in that folder are removed.
 */
export async function exportPlan(
  plan: Plan,
  folder: string,
  options: ExportOptions<FormatChoice> = {},
): Promise<string[]> {
  const rendering = checkedOptions(options);
  return writePlanFolder(checked(plan), folder, rendering);
}

/** Warnings go to `console.warn` by default. */
function checkedOptions(options: ExportOptions<FormatChoice>): ExportOptions<FormatChoice> {
  checkValues(options, RULES);
  const { onWarning = (warning: Warning) => console.warn(warningText(warning)) } = options;
  return { ...options, onWarning };
}

/** An invalid plan must never reach a machine. */
function checked(value: Plan): Plan {
  const plan = parsePlan(value);
  const verdict = verify(plan);
  if (verdict.valid) return plan;
  throw new PlanError(`The plan is not valid, so nothing was written: ${describeViolations(verdict)}.`);
}
