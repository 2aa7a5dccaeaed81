import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { withCutting } from "@lamiera/inputs";
import {
  InputError,
  metalJobs,
  resolveJob,
  type Cutting,
  type Job,
  type Plan,
  type Warning,
} from "@lamiera/model";
import {
  COMMON_FORMATS,
  OUTPUT_FORMATS,
  writePlan,
  type OutputFile,
  type OutputFormat as WrittenFormat,
  type OutputOptions,
  type Program,
} from "@lamiera/outputs";
import { withRemnants } from "../plan";
import { checkCutting, programsOf } from "../programs";

/** The formats that every plan has. */
export type OutputFormat = (typeof COMMON_FORMATS)[number];

/** `all` includes `gcode` when the job has a dialect. */
export type FormatChoice = OutputFormat | "gcode" | "all";

export const DEFAULT_FORMATS: readonly OutputFormat[] = ["svg", "dxf", "html"];

export interface RenderOptions extends OutputOptions {
  /** Overrides the job's settings in the programs and reports. `plan.json` keeps its own. */
  cutting?: Cutting;
  /** Hears what an operator should know of the programs, and of files in the folder that Lamiera did not write. */
  onWarning?: (warning: Warning) => void;
}

export interface Rendering extends RenderOptions {
  formats?: readonly FormatChoice[];
  /** If given, it hears why there can be no programs, and the other files are made all the same. */
  onRefusal?: (error: InputError) => void;
}

const font = (): Promise<Uint8Array> =>
  readFile(createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"));

export function formatsFor(job: Job, choices: readonly FormatChoice[] = DEFAULT_FORMATS): WrittenFormat[] {
  const hasDialect = job.process === "laser" && metalJobs(job).some((share) => share.job.cutting?.dialect);
  const all = hasDialect ? OUTPUT_FORMATS : COMMON_FORMATS;
  return [...new Set(choices.flatMap((choice) => (choice === "all" ? all : choice)))];
}

/** Refuses, before any search, a job that could not be written in these formats. */
export function checkFormats(job: Job, choices?: readonly FormatChoice[]): void {
  if (formatsFor(job, choices).includes("gcode")) checkCutting(job, true);
}

/** The files of a valid plan, in memory. */
export async function planFiles(plan: Plan, rendering: Rendering): Promise<OutputFile[]> {
  const toCut = withSettings(withRemnants(plan), rendering.cutting);
  const formats = formatsFor(toCut.job, rendering.formats);
  const programs = formats.includes("gcode") ? programsOrRefusal(toCut, rendering) : undefined;
  const possible = formats.filter((format) => format !== "gcode" || programs);
  if (toCut === plan) return writePlan(plan, possible, { font, programs }, rendering);
  const others = possible.filter((format) => format !== "json");
  return [
    ...(possible.includes("json") ? await writePlan(plan, ["json"], { font }) : []),
    ...(await writePlan(toCut, others, { font, programs }, rendering)),
  ];
}

function withSettings(plan: Plan, cutting: Cutting = {}): Plan {
  if (Object.values(cutting).every((value) => value === undefined)) return plan;
  if (plan.job.process === "laser") return { ...plan, job: resolveJob(withCutting(plan.job, cutting)) };
  throw new InputError({
    cause: "cutting settings are for laser and plasma tables, and this is a punching plan",
    remedy: "Leave them out. A saw's kerf changes the layouts, so give it to solve",
  });
}

function programsOrRefusal(plan: Plan, { onWarning, onRefusal }: Rendering): Program[] | undefined {
  try {
    const { programs, warnings } = programsOf(plan);
    for (const warning of warnings) onWarning?.(warning);
    return programs;
  } catch (error) {
    if (!onRefusal || !(error instanceof InputError)) throw error;
    onRefusal(error);
    return undefined;
  }
}
