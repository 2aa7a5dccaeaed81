import type { FormatChoice } from "@lamiera/engine";
import type { DxfVersion, OutputOptions } from "@lamiera/outputs";
import type { OptionValues } from "commander";
import { optionsOf, type FlagTable } from "./flags";
import { formatList, oneOf } from "./values";

/** Which files a command writes of a plan, and how. */
export interface FileOptions extends OutputOptions {
  formats?: FormatChoice[];
}

const TABLE: FlagTable<FileOptions> = {
  formats: [
    "--format <list>",
    "svg, dxf, html, pdf, csv, gcode or all, beside plan.json; json for that alone (default: svg,dxf,html)",
    formatList,
  ],
  groupRepeats: ["--group-repeats", "one file for each distinct layout, with its count in the name"],
  dxfVersion: [
    "--dxf-version <version>",
    "2007, or r12 for older CAM (default: 2007)",
    oneOf<DxfVersion>(["r12", "2007"]),
  ],
};

export const FILE_FLAGS = Object.values(TABLE);

export function fileOptionsOf(values: OptionValues): FileOptions {
  return optionsOf(TABLE, values);
}

/** `<job name>-plan`. A job's name is data: it must not choose a path. */
export function defaultFolder(jobName: string): string {
  const words = jobName.replace(/[^\p{L}\p{M}\p{N} ._()+-]+/gu, "_").replace(/^[ ._-]+/, "");
  return `${[...words].slice(0, 60).join("") || "job"}-plan`;
}
