import { resolveJob, type Job, type MethodOptions, type Plan, type ShapedJobInput } from "@lamiera/model";
import { checkOptions } from "./check-options";
import { loadMethod } from "./methods";
import { DEFAULT_SECONDS, type SolveOptions } from "./options";
import { Order } from "./order/order";
import { resumedOf } from "./order/resume";
import { checkDrawings } from "./plan";
import { checkCutting } from "./programs";
import type { Platform } from "./protocol";
import { OrderRun } from "./run";
import type { Overhead } from "./schedule";

/** Checks a job as a user wrote it, and solves it on the platform's workers. */
export async function solveOn(
  platform: Platform,
  input: ShapedJobInput,
  options: SolveOptions,
): Promise<Plan> {
  const startedAt = Date.now();
  return solveResolvedOn(platform, resolveJob(input), options, { startedAt });
}

export async function solveResolvedOn(
  platform: Platform,
  job: Job,
  options: SolveOptions,
  { startedAt = Date.now(), rehearse }: Overhead = {},
): Promise<Plan> {
  checkOptions(options, job.process);
  checkDrawings(job);
  checkCutting(job, false);
  const { method: name = "auto", threads = platform.cores, seed = 1, time, iterations, resume } = options;
  const { onWarning = ({ message }) => console.warn(message) } = options;
  const methodOptions = methodOptionsOf(options);
  const method = await loadMethod(job.process, name);
  const order = new Order(job, resume && resumedOf(job, resume, (message) => onWarning({ message })));
  for (const metal of order.queue()) method.check?.(metal, methodOptions);
  return new OrderRun({
    order,
    task: { method: name, options: methodOptions, seed, workers: method.parallel ? threads : 1 },
    options: { ...options, onWarning },
    platform,
    startedAt,
    seconds: time ?? (iterations === undefined ? DEFAULT_SECONDS[job.process] : Infinity),
    rehearse,
  }).plan();
}

function methodOptionsOf(options: MethodOptions): MethodOptions {
  const { beamWidth, filterWidth, sort, sortOrder, placement, redeem, writeModels } = options;
  const entries = Object.entries({ beamWidth, filterWidth, sort, sortOrder, placement, redeem, writeModels });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
