import type { Download } from "../../files/write";
import { downloadPlan } from "../../work/download";
import { isCuttable, standing, type Standing } from "../../work/review";
import { solvedJob } from "../../work/state";
import type { MenuItem } from "../controls/menu";

const DOWNLOADS: Record<Download, [title: string, about: string]> = {
  dxf: ["DXF", "For CAM, with the original curves"],
  gcode: ["G-code", "Programs for the cutting table"],
  pdf: ["PDF", "For the shop floor"],
  html: ["HTML", "A report in one file"],
  svg: ["SVG", "Pictures at true size"],
  csv: ["CSV", "Placements, parts to quote, and the stock left"],
  "parts.csv": ["Parts to quote", "parts.csv: weights and costs"],
  "stock-after.csv": ["Stock left", "stock-after.csv, with offcuts"],
  "cuts.csv": ["Cut list", "cuts.csv, step by step"],
  json: ["Plan", "JSON, to open or verify later"],
  all: ["Everything", "All of these in a zip"],
};

const BARS: Partial<Record<Standing, string>> = {
  stale: "The job has changed: nest again first",
  checking: "The edit is being checked",
  invalid: "The layout is not valid: mend it first",
  empty: "No copy is placed",
};

/** Why the plan cannot be downloaded, if there is one that cannot. */
export const downloadBar = (): string | undefined => standing.value && BARS[standing.value];

/** Those of the given downloads that the plan's process has. */
export function downloadItems(wanted: Download[]): MenuItem[] {
  const job = solvedJob.value;
  const has: Partial<Record<Download, boolean>> = {
    gcode: job?.process === "laser",
    "cuts.csv": job?.process === "punching" && !!job.guillotine,
  };
  return wanted
    .filter((what) => has[what] ?? true)
    .map((what) => {
      const [title, about] = DOWNLOADS[what];
      return { title, about, disabled: !isCuttable.value, choose: () => downloadPlan(what) };
    });
}
