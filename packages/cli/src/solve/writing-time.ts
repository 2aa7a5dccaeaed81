import { vertexCount, type Job } from "@lamiera/model";
import type { OutputFormat } from "@lamiera/outputs";

/** Microseconds that a writer takes to load, for each copy, and for each vertex of a copy. */
const COSTS: Record<OutputFormat, [load: number, copy: number, vertex: number]> = {
  json: [0, 5, 0],
  csv: [0, 5, 0],
  svg: [10_000, 30, 0.1],
  html: [10_000, 25, 0.2],
  dxf: [20_000, 60, 1.5],
  pdf: [400_000, 60, 0.3],
};

/** Microseconds for each vertex of a distinct part: it is saved in the plan, and its figure is prepared once. */
const PART_VERTEX_COST = 4;

/** A rough forecast, so that the search can end early enough for the files to be written on time. */
export function writingSeconds(job: Job, formats: readonly OutputFormat[]): number {
  let [copies, vertices, microseconds] = [0, 0, 0];
  for (const part of job.parts) {
    microseconds += PART_VERTEX_COST * vertexCount(part);
    copies += part.quantity + part.optionalQuantity;
    vertices += (part.quantity + part.optionalQuantity) * vertexCount(part);
  }
  for (const format of new Set(["json" as const, ...formats])) {
    const [load, copy, vertex] = COSTS[format];
    microseconds += load + copy * copies + vertex * vertices;
  }
  return microseconds / 1e6;
}
