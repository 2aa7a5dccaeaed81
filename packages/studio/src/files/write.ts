import { programsOf, withRemnants } from "@lamiera/engine/browser";
import { InputError, metalJobs, resolveJob, type JobInput, type LaserJob, type Plan } from "@lamiera/model";
import {
  COMMON_FORMATS,
  OUTPUT_FORMATS,
  readableJson,
  stockFiles,
  writePlan,
  type OutputFile,
  type OutputFormat,
  type OutputOptions,
  type Program,
} from "@lamiera/outputs";
import fontUrl from "dejavu-fonts-ttf/ttf/DejaVuSans.ttf?url";
import { zipSync } from "fflate";
import { BY_HAND, unplacedText } from "../edit/layouts";
import { inCuttingOrder, judged } from "../review/amend";
import { byLetter, inShopWords } from "../review/words";

async function font(): Promise<Uint8Array> {
  const response = await fetch(fontUrl);
  if (!response.ok) throw new Error("The font for PDFs did not load. Reload the page.");
  return new Uint8Array(await response.arrayBuffer());
}

/** A download is named after its job, in letters and digits only. */
function download(job: JobInput, ending: string, content: Uint8Array | string): File {
  const stem = (job.name?.match(/[\p{L}\p{N}]+/gu) ?? ["job"]).join("-").slice(0, 60);
  return new File([content as BlobPart], `${stem}-${ending}`, { type: "application/octet-stream" });
}

/** A format, one of the `csv` format's lists, or all that the plan has. */
export type Download = OutputFormat | "parts.csv" | "cuts.csv" | "stock-after.csv" | "all";

/** The one file that is asked for, or a zip of the several. Nothing is written of a plan that the verifier refuses. */
export async function planFile(
  shown: Plan,
  what: Download,
  options: OutputOptions = {},
): Promise<{ file: File; warnings: string[] }> {
  const { faults, warnings: ofEdits } = judged(shown);
  if (faults.length > 0) throw new Error(`The plan is not valid. ${faults[0].text}`);
  const isEdited = shown.method === BY_HAND;
  const plan = isEdited ? inCuttingOrder(shown) : shown;
  const { programs, warnings: ofPrograms } = programsFor(plan, what);
  const lack =
    plan.unplaced.length > 0 ? [`${unplacedText(plan)}, so these files are not the whole job.`] : [];
  const warnings = [...lack, ...(isEdited ? ofEdits : []), ...ofPrograms];
  const files = await filesOf(plan, what, programs, options);
  if (files.length === 1) return { file: download(plan.job, files[0].name, files[0].bytes), warnings };
  const zip = zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), { level: 3 });
  return {
    file: download(plan.job, `${what === "all" ? "plan" : what.replace(".csv", "")}.zip`, zip),
    warnings,
  };
}

/** `all` has programs if the job has a dialect or a feed. If they are refused, it still has every other file. */
function programsFor(plan: Plan, what: Download): { programs?: Program[]; warnings: string[] } {
  const { job } = plan;
  const isSetUp = ({ cutting }: LaserJob): boolean => !!(cutting?.dialect ?? cutting?.feed);
  const hasMachine = job.process === "laser" && metalJobs(job).some((share) => isSetUp(share.job));
  if (what !== "gcode" && !(what === "all" && hasMachine)) return { warnings: [] };
  const lettered = byLetter(plan.layouts);
  const reworded = ({ message }: { message: string }): string => inShopWords(lettered(message));
  try {
    const { programs, warnings } = programsOf(plan);
    return { programs, warnings: warnings.map(reworded) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (what === "gcode") throw new Error(reworded(error), { cause: error });
    return { warnings: [`The zip has no G-code. ${reworded(error)}`] };
  }
}

async function filesOf(
  saved: Plan,
  what: Download,
  programs: Program[] | undefined,
  options: OutputOptions,
): Promise<OutputFile[]> {
  const plan = withRemnants(saved);
  const write = (format: OutputFormat): Promise<OutputFile[]> =>
    writePlan(format === "json" ? saved : plan, [format], { font, programs }, options);
  if (what === "stock-after.csv") return stockFiles(plan, options.dxfVersion);
  if (what === "parts.csv" || what === "cuts.csv")
    return (await write("csv")).filter(({ name }) => name === what);
  const formats = what !== "all" ? [what] : programs ? OUTPUT_FORMATS : COMMON_FORMATS;
  return (await Promise.all(formats.map(write))).flat();
}

export function jobFile(job: JobInput): File {
  return download(job, "job.json", readableJson(resolveJob(job)));
}
