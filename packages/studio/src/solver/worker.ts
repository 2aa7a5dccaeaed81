/** Leads the search: it starts the engine's own workers, and verifies each plan before the page sees it. */
import { PlanError, solve, type SolveOptions } from "@lamiera/engine/browser";
import { resolveJob, type Job, type JobInput, type Plan } from "@lamiera/model";
import type { Improvement } from "../work/types";
import { expose } from "../workers/rpc";
import { improvementOf } from "./improvement";
import { withinJob } from "./within-job";

export type SolverNews =
  { kind: "job"; job: Job } | { kind: "warning"; message: string } | ({ kind: "plan" } & Improvement);

/** Seconds between two pictures. Each copy adds a little, since the page copies and saves every plan. */
const PACE = { least: 0.25, perCopy: 0.0001, most: 1.5 };

let running = new AbortController();

const service = {
  async solve(input: JobInput, options: SolveOptions, tell: (news: SolverNews) => void): Promise<void> {
    const { signal } = (running = new AbortController());
    const job = resolveJob(input);
    const copies = job.parts.reduce((sum, { quantity }) => sum + quantity, 0);
    const onImprove = (plan: Plan): void => tell({ kind: "plan", ...improvementOf(plan) });
    const onWarning = ({ message }: { message: string }): void => tell({ kind: "warning", message });
    const improveInterval = Math.min(PACE.most, PACE.least + PACE.perCopy * copies);
    const resume = options.resume && withinJob(options.resume, job, onWarning);
    tell({ kind: "job", job });
    try {
      onImprove(await solve(job, { ...options, resume, signal, onImprove, onWarning, improveInterval }));
    } catch (error) {
      if (error instanceof PlanError && error.plan) onImprove(error.plan);
      throw error;
    }
  },

  stop(): void {
    running.abort();
  },
};

export type SolverService = typeof service;
expose(service);
