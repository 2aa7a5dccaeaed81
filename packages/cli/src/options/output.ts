import type { Flag } from "./flags";
import { formatList } from "./values";

export const FORMAT_FLAG: Flag = [
  "--format <list>",
  "svg, dxf, html, pdf, csv or all, beside plan.json; json for that alone (default: svg,dxf,html)",
  formatList,
];

/** `<job name>-plan`. A job's name is data: it must not choose a path. */
export function defaultFolder(jobName: string): string {
  const words = jobName.replace(/[^\p{L}\p{M}\p{N} ._()+-]+/gu, "_").replace(/^[ ._-]+/, "");
  return `${[...words].slice(0, 60).join("") || "job"}-plan`;
}
