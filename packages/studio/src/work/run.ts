import { signal } from "@preact/signals";
import { DEFAULT_SECONDS } from "@lamiera/engine/browser";
import type { Job } from "@lamiera/model";
import type { SolverNews } from "../solver/worker";
import { solver } from "../workers";
import { jobOf } from "./draft";
import { dismiss, failure, notify } from "./notices";
import { change, draft, plan, travel, work } from "./state";
import type { Improvement, Result, Work } from "./types";

export interface RunState {
  startedAt: number;
  seconds: number;
  stopping: boolean;
}

const FAILED = "The job could not be nested";

/** A longer curve loses every other point. */
const CURVE_POINTS = 400;

export const run = signal<RunState | undefined>(undefined);

/** Counts runs, so that the news of an abandoned one is told apart. */
let current = 0;

function secondsOf({ search, draft }: Pick<Work, "search" | "draft">): number {
  return search.time ?? DEFAULT_SECONDS[draft.process];
}

/** Nests the job afresh, or goes on from its plan. */
export async function start(how: "afresh" | "continue"): Promise<void> {
  if (run.value) return;
  const id = ++current;
  const before = work.value;
  const resume = how === "continue" ? plan.value : undefined;
  const record = recorder(before.draft.revision, resume && before.result);
  const seconds = secondsOf(before);
  const { method, seed } = before.search;
  // Another seed, or the search would retrace its steps.
  const options = resume ? { resume, seed: (resume.seed + 1) % 2 ** 32 } : { method, seed };
  let job: Job | undefined;
  const hear = (news: SolverNews): void => {
    if (id !== current) return;
    if (news.kind === "job") job = resume?.job ?? news.job;
    else if (news.kind === "warning")
      notify({ kind: "warning", title: "The search had trouble", text: news.message });
    else work.value = { ...work.value, solvedJob: job, result: record(news) };
  };
  dismiss(({ title }) => title === FAILED);
  // The plan that this run replaces can be had back.
  change((same) => same);
  run.value = { startedAt: Date.now(), seconds, stopping: false };
  await solver
    .solve(resume?.job ?? jobOf(before), { ...options, time: seconds }, hear)
    .catch((error: unknown) => {
      if (id === current) failure(FAILED)(error);
    });
  if (id === current) run.value = undefined;
}

export function nestOrStop(): void {
  if (run.value) stop();
  else if (draft.value.entries.length > 0) void start("afresh");
}

/** A search must not write its plans into other work than it started from. */
export function undoOrRedo(direction: "undo" | "redo"): void {
  abandon();
  travel(direction);
}

/** Ends the search with its best plan. A search that has none yet goes on until it has, unless stopped twice. */
function stop(): void {
  if (!run.value || run.value.stopping) return abandon();
  run.value = { ...run.value, stopping: true };
  void solver.stop();
}

/** Ends the search and takes no more of its plans. */
export function abandon(): void {
  if (run.value) void solver.stop();
  current++;
  run.value = undefined;
}

/** Makes the result of each improvement, and draws the curve on from an earlier result's. */
function recorder(revision: number, earlier: Result | undefined): (improvement: Improvement) => Result {
  let curve = earlier?.curve ?? [];
  const offset = curve.at(-1)?.[0] ?? 0;
  return ({ plan, density }) => {
    if (curve.length >= CURVE_POINTS) curve = curve.filter((_, index) => index % 2 === 0);
    curve = [...curve, [offset + plan.metrics.seconds, density]];
    return { plan, density, revision, curve };
  };
}
