import { createHash } from "node:crypto";
import { solve } from "@lamiera/engine";
import type { Job, Plan } from "@lamiera/model";
import { describeFailure } from "../failure";
import type { SearchOptions } from "../options/search";

/** One job to solve. It is plain data and whole, so it can travel to a machine that has none of its files. */
export interface Task {
  job: Job;
  options: SearchOptions;
}

/** The utilisation of the best complete plan, at each moment that it improved. */
export type Curve = [seconds: number, utilization: number][];

export interface Success {
  plan: Plan;
  curve: Curve;
  warnings: string[];
}

export interface Failure {
  message: string;
  exitCode: number;
}

export type Outcome = Success | Failure;

/** Where tasks are solved: on this machine, or by workers elsewhere. */
export interface Runner {
  /** How many tasks it takes at once. */
  readonly slots: number;
  /** A verified plan or a failure; undefined if the run was stopped before there was either. */
  run(task: Task): Promise<Outcome | undefined>;
  close(): Promise<void>;
}

/** A curve keeps a point for each step of this ratio in time, so a long run's stays small. */
const CURVE_STEP = 1.03;

export function digest(value: unknown): string {
  const content = value instanceof Uint8Array ? value : JSON.stringify(value);
  return createHash("sha256").update(content).digest("hex").slice(0, 32);
}

/** Solves a task here, on `threads` unless it asks for its own number. */
export async function solveTask(
  { job, options }: Task,
  threads: number,
  signal: AbortSignal,
): Promise<Outcome> {
  const curve: Curve = [];
  const warnings: string[] = [];
  try {
    const plan = await solve(job, {
      threads,
      ...options,
      signal,
      onWarning: ({ message }) => warnings.push(message),
      onProgress: ({ seconds, utilization, unplaced }) => {
        if (unplaced > 0) return;
        if (curve.length > 1 && seconds < curve[curve.length - 2][0] * CURVE_STEP) curve.pop();
        curve.push([Number(seconds.toFixed(3)), Number(utilization.toFixed(6))]);
      },
    });
    return { plan, curve, warnings };
  } catch (error) {
    return describeFailure(error);
  }
}
