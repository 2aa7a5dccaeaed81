import { resolveJob, type Job, type JobInput, type MethodOptions, type Plan } from "@lamiera/model";
import { checkOptions } from "./check-options";
import { loadMethod } from "./methods";
import { DEFAULT_SECONDS, type SolveOptions } from "./options";
import { checkDrawings, startOf } from "./plan";
import type { Platform, Task } from "./protocol";
import { run } from "./run";
import { scheduleOf, type Overhead } from "./schedule";

/** Checks a job as a user wrote it, and solves it on the platform's workers. */
export async function solveOn(platform: Platform, input: JobInput, options: SolveOptions): Promise<Plan> {
  const startedAt = Date.now();
  return solveResolvedOn(platform, resolveJob(input), options, { startedAt });
}

export async function solveResolvedOn(
  { cores, spawn }: Platform,
  job: Job,
  options: SolveOptions,
  { startedAt = Date.now(), writingSeconds }: Overhead = {},
): Promise<Plan> {
  checkOptions(options, job.process);
  checkDrawings(job);
  const { method: name = "auto", threads = cores, seed = 1, time, iterations, resume } = options;
  const methodOptions = methodOptionsOf(options);
  const method = await loadMethod(job.process, name);
  method.check?.(job, methodOptions);
  const seconds = time ?? DEFAULT_SECONDS[job.process];
  const { deadline, cutoff } = scheduleOf(job, seconds, startedAt, writingSeconds);
  const task: Omit<Task, "worker"> = {
    kind: "task",
    job: withoutDrawings(job),
    method: name,
    options: methodOptions,
    seed,
    workers: method.parallel ? threads : 1,
    limit: iterations === undefined ? { deadline } : { iterations },
    start: resume && startOf(job, resume),
  };
  const timed = iterations === undefined || time !== undefined;
  return run({ job, task, options, spawn, startedAt, cutoff: timed ? cutoff : undefined });
}

function methodOptionsOf(options: MethodOptions): MethodOptions {
  const { beamWidth, filterWidth, sort, sortOrder, placement, redeem, writeModels } = options;
  const entries = Object.entries({ beamWidth, filterWidth, sort, sortOrder, placement, redeem, writeModels });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Solvers never look at true curves, and copying them to each worker would delay its start. */
function withoutDrawings<J extends Job>(job: J): J {
  return { ...job, parts: job.parts.map((part) => ({ ...part, drawing: undefined })) };
}
