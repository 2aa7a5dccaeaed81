import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import { InputError } from "@lamiera/model";
import { EXIT } from "../exit";
import type { QueueFlags } from "./flags";
import { solveTask, type Runner } from "./task";

/** An equal share of the cores for each of the tasks that run at once. */
export function threadsEach(parallel: number): number {
  return Math.max(1, Math.floor(availableParallelism() / parallel));
}

/** The runner that the flags ask for. `usualParallel` holds on this machine, unless they say otherwise. */
export async function openRunner(
  flags: QueueFlags,
  usualParallel: number,
  signal: AbortSignal,
): Promise<Runner> {
  setMaxListeners(0, signal);
  if (flags.redis === undefined) {
    const slots = flags.parallel ?? usualParallel;
    return {
      slots,
      run: (task) => solveTask(task, threadsEach(slots), signal),
      close: () => Promise.resolve(),
    };
  }
  if (flags.parallel !== undefined) {
    const cause = "with --redis the workers decide how many jobs run at once";
    throw new InputError({ place: "--parallel", cause, remedy: "Pass it to lamiera worker" });
  }
  return (await import("./redis-runner")).RedisRunner.open(flags.redis, signal);
}

/** Works through the items, as many at once as the runner takes, until the signal or an error. Then closes it. */
export async function workThrough<T>(
  items: readonly T[],
  runner: Runner,
  signal: AbortSignal,
  work: (item: T) => Promise<void>,
): Promise<void> {
  let next = 0;
  const lane = async (): Promise<void> => {
    try {
      while (next < items.length && !signal.aborted) await work(items[next++]);
    } catch (error) {
      next = items.length;
      throw error;
    }
  };
  const lanes = await Promise.allSettled(Array.from({ length: Math.min(runner.slots, items.length) }, lane));
  await runner.close();
  for (const result of lanes) if (result.status === "rejected") throw result.reason;
}

/** The exit code of many jobs: a fault of ours outranks bad input, and that a partial plan. */
export function worstExitCode(codes: number[]): number {
  return [EXIT.fault, EXIT.badInput, EXIT.partial].find((code) => codes.includes(code)) ?? EXIT.complete;
}
