import { measure, resolveJob } from "@lamiera/model";
import { verify } from "../src";

export const at = (part, x, y, more = {}) => ({ part, x, y, rotation: 0, optional: false, ...more });

/** A plan with true metrics. Each layout is its placements, on the job's first stock. */
export function planOf(input, layouts, length = 1000) {
  const job = resolveJob(input);
  const stock = job.sheets?.[0] ?? { id: job.coils[0].id, width: length, height: job.coils[0].width };
  const full = layouts.map((placements) => ({
    stock: stock.id,
    width: stock.width,
    height: stock.height,
    placements,
  }));
  const metrics = { ...measure(job, full), seconds: 0 };
  return {
    version: 1,
    status: "feasible",
    method: "auto",
    seed: 1,
    layouts: full,
    unplaced: [],
    metrics,
    job,
  };
}

export const broken = (plan) => [...new Set(verify(plan).violations.map(({ rule }) => rule))].sort();

export const rectangle = (width, height, x = 0, y = 0) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];
