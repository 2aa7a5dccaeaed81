import type { Job, Plan } from "@lamiera/model";
import type { BarePlan } from "../work/types";
import { connect, type Remote } from "../workers/rpc";
import type { ReviewService } from "./worker";

interface Fed {
  setJob(job: Job): Promise<void>;
  setPlan(plan: BarePlan): Promise<void>;
}

/**
 * Gives a worker that has the given plan. A plan is sent only when a call needs it, so those that a slow worker never
 * got round to cost nothing. Calls are taken in order, and the one that follows reports any failure.
 */
export function feeder<Worker extends Fed>(worker: Worker): (job: Job, plan: BarePlan) => Worker {
  let fed: Partial<{ job: Plan["job"]; plan: BarePlan }> = {};
  const forget = (): void => void (fed = {});
  return (job, plan) => {
    if (job !== fed.job) worker.setJob(job).catch(forget);
    if (job !== fed.job || plan !== fed.plan) worker.setPlan(plan).catch(forget);
    fed = { job, plan };
    return worker;
  };
}

const start = (): Remote<ReviewService> =>
  connect<ReviewService>(() => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }));

/** Two of a kind, since a path may take a minute, and the verdict on an edit must not wait for it. */
export const judge = feeder(start());
export const planner = feeder(start());
