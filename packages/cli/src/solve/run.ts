import {
  checkOptions,
  DEFAULT_SECONDS,
  PlanError,
  readEditedPlan,
  readJob,
  solveResolved,
  type SolveOptions,
} from "@lamiera/engine";
import { InputError, type Job, type Plan } from "@lamiera/model";
import { readableJson } from "@lamiera/outputs";
import type { OptionValues } from "commander";
import { exitCodeOf } from "../exit";
import { interruptSignal } from "../interrupt";
import { readOptionsOf } from "../options/read";
import { searchOptionsOf } from "../options/search";
import { showWarning, summaryOf, warnOfUnplaced } from "../report";
import { note, print, printData } from "../terminal";
import { Destination, type OutputFlags } from "./destination";
import { ProgressLine } from "./progress-line";

interface SolveFlags extends OutputFlags {
  resume?: string;
}

export async function runSolve(inputs: string[], flags: SolveFlags & OptionValues): Promise<void> {
  const resume = flags.resume === undefined ? undefined : ((await readEditedPlan(flags.resume)) as Plan);
  const job = await readJob(pathsOf(inputs, flags), { ...readOptionsOf(flags), onWarning: showWarning });
  const destination = Destination.of(job, inputs, flags);
  const options: SolveOptions = { ...searchOptionsOf(flags), resume, writeModels: flags.writeModels };
  const seconds = options.time ?? (options.iterations ? Infinity : DEFAULT_SECONDS[job.process]);
  Object.assign(options, destination?.listeners(seconds));
  checkOptions(options, job.process);
  destination?.check();

  const { plan, fault } = await search(
    job,
    options,
    seconds,
    destination && ((sample) => destination.rehearse(sample)),
  );
  process.exitCode = exitCodeOf(plan);
  if (flags.json) printData(readableJson(plan));
  const { paths = [], refusal } = (await destination?.write(plan)) ?? {};
  warnOfUnplaced(plan);
  if (!flags.json) print(summaryOf(plan, paths));
  if (refusal)
    note("The plan is kept, without programs. lamiera export can write them with other cutting flags.");
  if (fault) note("The plan given is the best of the run that did pass verification.");
  const error = fault ?? refusal;
  if (error) throw error;
}

/** A plan carries its job, so resuming needs no other input. */
function pathsOf(inputs: string[], { resume }: SolveFlags): string[] {
  if (inputs.length > 0) return inputs;
  if (resume !== undefined) return [resume];
  throw new InputError({
    cause: "there is nothing to solve",
    remedy: "Name a job, a part list, drawings or a folder; lamiera solve --help has examples",
  });
}

async function search(
  job: Job,
  options: SolveOptions,
  seconds: number,
  rehearse?: (sample: Plan) => Promise<unknown>,
): Promise<{ plan: Plan; fault?: PlanError }> {
  const progress = new ProgressLine(job, seconds);
  const listeners: SolveOptions = {
    signal: interruptSignal("Stopping with the best plan so far; Ctrl-C again quits without it."),
    onProgress: (best) => progress.update(best),
    onWarning: showWarning,
  };
  // The time limit runs from the start of the process.
  const overhead = { startedAt: performance.timeOrigin, rehearse };
  try {
    return { plan: await solveResolved(job, { ...options, ...listeners }, overhead) };
  } catch (error) {
    if (error instanceof PlanError && error.plan) return { plan: error.plan, fault: error };
    throw error;
  } finally {
    progress.end();
  }
}
