import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeWhole } from "@lamiera/engine";
import { readPlan } from "@lamiera/inputs";
import { InputError, type MethodName, type Plan, type Status } from "@lamiera/model";
import { readableJson } from "@lamiera/outputs";
import type { Curve, Outcome } from "../queue/task";
import type { Trial } from "./experiment";

export interface Figures {
  waste: number;
  utilization: number;
  softViolations: number;
  wasteLowerBound?: number;
  cost?: number;
  costLowerBound?: number;
  layouts: number;
  distinctLayouts?: number;
  /** Of all layouts together. */
  length: number;
  seconds: number;
  stats?: Record<string, number>;
  curve: Curve;
}

interface TrialHead {
  instance: string;
  method: MethodName;
  seed: number;
}

export type FinishedTrial = TrialHead & Figures & { status: Status; plan?: string };
export type FailedTrial = TrialHead & { status: "failed"; error: string; exitCode: number };
/** What one run of a trial gave. */
export type TrialResult = FinishedTrial | FailedTrial;

/** Only a plan that places every compulsory copy can be compared with another. */
export function isComplete(run: TrialResult): run is FinishedTrial {
  return run.status === "optimal" || run.status === "feasible";
}

const JOURNAL_FILE = "journal.jsonl";

/** The finished runs of a folder, a line each, so that an interruption loses only those under way. */
export class Journal {
  private readonly runs = new Map<string, FinishedTrial>();

  /** With no folder, nothing is kept. */
  constructor(private readonly folder: string | undefined) {
    const file = folder === undefined ? undefined : join(folder, JOURNAL_FILE);
    for (const line of file && existsSync(file) ? readFileSync(file, "utf8").split("\n") : []) {
      try {
        this.runs.set(...(JSON.parse(line) as [string, FinishedTrial]));
      } catch {
        // The line was being written when the process was killed.
        continue;
      }
    }
  }

  find(key: string): FinishedTrial | undefined {
    return this.runs.get(key);
  }

  /** The run that an outcome amounts to. A failure is not kept, so that a rerun tries it again. */
  record(key: string, { instance, method, seed }: Trial, outcome: Outcome): TrialResult {
    const head = { instance: instance.name, method, seed };
    if (!("plan" in outcome))
      return { ...head, status: "failed", error: outcome.message, exitCode: outcome.exitCode };
    const { status, metrics, layouts, stats } = outcome.plan;
    const length = layouts.reduce((sum, layout) => sum + layout.width, 0);
    const run: FinishedTrial = {
      ...head,
      status,
      ...metrics,
      layouts: layouts.length,
      length,
      stats,
      curve: outcome.curve,
    };
    if (this.folder === undefined) return run;
    run.plan = `plans/${instance.name}/${method}-${seed}-${key.slice(0, 6)}.json`;
    writeWhole(join(this.folder, run.plan), readableJson(outcome.plan));
    const file = join(this.folder, JOURNAL_FILE);
    try {
      appendFileSync(file, `\n${JSON.stringify([key, run])}`);
    } catch (error) {
      throw new InputError({
        file,
        cause: `cannot write: ${(error as Error).message}`,
        remedy: "Check the disk",
      });
    }
    return run;
  }

  /** Undefined if the plan's file has been removed or spoilt. */
  planOf({ plan }: FinishedTrial): Plan | undefined {
    if (this.folder === undefined || plan === undefined) return undefined;
    try {
      return readPlan(readFileSync(join(this.folder, plan)), plan);
    } catch {
      return undefined;
    }
  }
}
