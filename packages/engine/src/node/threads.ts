import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Job, Plan, ShapedJobInput } from "@lamiera/model";
import type { SolveOptions } from "../options";
import type { Platform, ToThread } from "../protocol";
import type { Overhead } from "../schedule";
import { solveOn, solveResolvedOn } from "../solve";
import { builtFile } from "./built-file";

const REST_MILLISECONDS = 250;

/**
 * Node 20 can abort the whole process if a worker ends while V8 is compiling for it in the background. So the worker
 * first rests until that is over. Meanwhile it does not keep the process alive.
 */
function retire(worker: Worker): void {
  worker.postMessage({ kind: "rest" } satisfies ToThread);
  worker.unref();
  setTimeout(() => void worker.terminate(), REST_MILLISECONDS).unref();
}

function threadPlatform(): Platform {
  const script = builtFile("worker.js");
  return {
    cores: availableParallelism(),
    processorSeconds() {
      const { user, system } = process.cpuUsage();
      return (user + system) / 1e6;
    },
    spawn(receive) {
      // The host's own flags, such as --input-type or a loader, would break or slow the worker.
      const worker = new Worker(script, { execArgv: [] });
      worker.on("message", receive);
      // An error can overtake the worker's last reports. Its exit comes after them.
      let trace: string | undefined;
      worker.on("error", (error) => (trace = error.stack ?? String(error)));
      worker.on("exit", (code) =>
        receive({ kind: "failed", reason: trace ?? `it exited with code ${code}` }),
      );
      return { send: (message) => worker.postMessage(message), stop: () => retire(worker) };
    },
  };
}

/** Nests a job on worker threads, and gives a verified plan. Bad input rejects with an `InputError`. */
export function solve(job: ShapedJobInput, options: SolveOptions = {}): Promise<Plan> {
  return solveOn(threadPlatform(), job, options);
}

/** `solve` for a job that is already checked, by a caller whose reading and writing count against `time`. */
export function solveResolved(job: Job, options: SolveOptions, overhead?: Overhead): Promise<Plan> {
  return solveResolvedOn(threadPlatform(), job, options, overhead);
}
