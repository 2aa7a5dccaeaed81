import { resolveJob, type JobInput, type Plan } from "@lamiera/model";
import { readableJson, writePlan, type OutputFormat } from "@lamiera/outputs";
import fontUrl from "dejavu-fonts-ttf/ttf/DejaVuSans.ttf?url";
import { zipSync } from "fflate";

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

/** The one file of the given formats, or a zip of the several. */
export async function planFile(plan: Plan, formats: readonly OutputFormat[]): Promise<File> {
  const files = await writePlan(plan, formats, { font });
  if (files.length === 1) return download(plan.job, files[0].name, files[0].bytes);
  const zip = zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), { level: 3 });
  return download(plan.job, `${formats.length === 1 ? formats[0] : "plan"}.zip`, zip);
}

export function jobFile(job: JobInput): File {
  return download(job, "job.json", readableJson(resolveJob(job)));
}
