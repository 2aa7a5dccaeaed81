import type { MethodName, MethodOptions, Plan, Process } from "@lamiera/model";
import type { Summary } from "./protocol";

export const DEFAULT_SECONDS: Record<Process, number> = { punching: 4, laser: 30 };

/** The figures of the best plan so far, which has not been verified yet. */
export interface Progress extends Summary {
  /** Since the run began. */
  seconds: number;
}

export interface SolveOptions extends MethodOptions {
  /** `auto` by default. */
  method?: MethodName;
  /** Seconds of wall clock: 4 for punching and 30 for laser by default, and no limit with `iterations`. */
  time?: number;
  /** All cores by default. */
  threads?: number;
  /** 1 by default. */
  seed?: number;
  /** A budget for each worker in place of `time`: the same seed and threads then give the same layouts. */
  iterations?: number;
  /** A plan for `auto` to continue from: its pinned copies stay, and the job may have more or other parts. For the same job, the result is never worse. */
  resume?: Plan;
  /** Stops the search. The promise then gives the best plan, after waiting for the first if there is none. */
  signal?: AbortSignal;
  /** Gets verified plans, each better than the last. Plans that come in quick succession are skipped. */
  onImprove?: (plan: Plan) => void;
  /** The least number of seconds between two calls of `onImprove`; 0.1 by default. */
  improveInterval?: number;
  /** Called at every improvement. It costs nothing, where `onImprove` costs a verification. */
  onProgress?: (progress: Progress) => void;
  /** Gets the LP files that `writeModels` asks for. */
  onModel?: (name: string, text: string) => void;
  /** Hears of the verifier's warnings, and of trouble such as a worker that died. `console.warn` by default. */
  onWarning?: (warning: { message: string }) => void;
}
