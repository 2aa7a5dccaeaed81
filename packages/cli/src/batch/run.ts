import { availableParallelism } from "node:os";
import { join, resolve, sep } from "node:path";
import { checkFormats, checkWritable, writeWhole } from "@lamiera/engine";
import type { OptionValues } from "commander";
import { EXIT } from "../exit";
import { describeFailure } from "../failure";
import { interruptSignal } from "../interrupt";
import { fileOptionsOf } from "../options/output";
import { readOptionsOf } from "../options/read";
import { searchOptionsOf } from "../options/search";
import type { QueueFlags } from "../queue/flags";
import { openRunner, workThrough, worstExitCode } from "../queue/runner";
import { Tally } from "../queue/tally";
import type { Failure, Runner, Task } from "../queue/task";
import { note, print, printData, warn } from "../terminal";
import { findJobs } from "./find-jobs";
import { JobFolder } from "./job-folder";
import { loadJob } from "./load-job";
import { csvOf, resultOfFailure, resultOfPlan, summaryText, type JobResult } from "./summary";

interface BatchFlags extends QueueFlags {
  out?: string;
  stock?: string;
  json?: boolean;
  fresh?: boolean;
}

interface BatchJob {
  name: string;
  folder: JobFolder;
  /** Set while the job is still to be solved. */
  task?: Task;
  result: JobResult;
}

export async function runBatch(paths: string[], flags: BatchFlags & OptionValues): Promise<void> {
  const { out = "plans" } = flags;
  checkWritable(out);
  const jobs = await prepare(paths, out, flags);
  const open = jobs.filter((job) => job.task);
  const signal = interruptSignal("Stopping; the same command goes on from here. Ctrl-C again quits at once.");
  const fitting = Math.floor(availableParallelism() / (searchOptionsOf(flags).threads ?? 1));
  const runner = await openRunner(flags, Math.max(1, Math.min(fitting, open.length)), signal);
  const tally = new Tally(open.length);
  await workThrough(open, runner, signal, (job) => tally.track(job.name, solveJob(job, runner, signal)));
  tally.end();

  const results = jobs.map((job) => job.result);
  process.exitCode = worstExitCode(results.map((result) => result.exitCode));
  if (flags.json) printData(`${JSON.stringify({ jobs: results }, null, 2)}\n`);
  else print(summaryText(results, out));
  const columns = [
    "job",
    "result",
    "status",
    "layouts",
    "utilization",
    "waste",
    "unplaced",
    "seconds",
    "error",
  ] as const;
  writeWhole(join(out, "summary.csv"), csvOf(results, [...columns]));
}

/** Reads every job, so that bad ones show before the first search, and settles those that are done. */
async function prepare(paths: string[], out: string, flags: BatchFlags & OptionValues): Promise<BatchJob[]> {
  const jobs: BatchJob[] = [];
  const read: string[] = [];
  const fileOptions = fileOptionsOf(flags);
  const found = await findJobs(paths, out, readOptionsOf(flags));
  for (const entry of found.toSorted(
    (a, b) => Number(a.looseDrawings ?? false) - Number(b.looseDrawings ?? false),
  )) {
    const { name, path, looseDrawings } = entry;
    if (looseDrawings && read.some((file) => file.startsWith(resolve(path) + sep))) continue;
    const folder = new JobFolder(join(out, name), fileOptions, [path].concat(flags.stock ?? []));
    const job: BatchJob = { name, folder, result: { job: name, result: "stopped", exitCode: EXIT.partial } };
    jobs.push(job);
    const loaded = await loadJob(entry, readOptionsOf(flags));
    if (!("job" in loaded)) {
      fail(job, loaded);
      continue;
    }
    if (!looseDrawings) read.push(...loaded.files.map((file) => resolve(file)));
    const task = { job: loaded.job, options: searchOptionsOf(flags) };
    await alone(job, async () => {
      checkFormats(task.job, fileOptions.formats);
      const plan = flags.fresh ? undefined : await folder.reuse(task);
      if (plan) job.result = resultOfPlan(name, "skipped", plan);
      else job.task = task;
    });
  }
  return jobs;
}

async function solveJob(job: BatchJob, runner: Runner, signal: AbortSignal): Promise<void> {
  const { name, folder, task } = job;
  const outcome = task && (await runner.run(task));
  if (!outcome) return;
  if (!("plan" in outcome)) return fail(job, outcome);
  const cutShort = signal.aborted;
  for (const message of outcome.warnings) warn(`${name}: ${message}`);
  for (const { part, quantity, reason } of outcome.plan.unplaced) {
    warn(`${name}: ${quantity} of ${JSON.stringify(part)} not placed: ${reason}`);
  }
  await alone(job, async () => {
    await folder.write(outcome.plan, cutShort ? undefined : task);
    job.result = resultOfPlan(name, cutShort ? "stopped" : "solved", outcome.plan);
  });
}

/** Runs a step of one job, whose error must not end the others. */
function alone(job: BatchJob, step: () => Promise<void>): Promise<void> {
  return step().catch((error: unknown) => fail(job, describeFailure(error)));
}

function fail(job: BatchJob, failure: Failure): void {
  job.result = resultOfFailure(job.name, failure);
  note(`error: ${job.name}: ${failure.message}`);
  if (job.folder.holdsEarlierPlan())
    warn(`${job.folder.path} still holds the plan of an earlier run; do not cut it unchecked`);
}
