import { signal } from "@preact/signals";
import { DEFAULT_SECONDS } from "@lamiera/engine/browser";
import type { Job, Plan } from "@lamiera/model";
import { BY_HAND, hasPins } from "../edit/layouts";
import { inShopWords } from "../review/words";
import { recorder } from "../solver/recorder";
import type { SolverNews } from "../solver/worker";
import { solver } from "../workers";
import { messageOf } from "../workers/rpc";
import { jobOf } from "./draft";
import { dismiss, fieldsAreValid, notify } from "./notices";
import { jobToCut } from "./review";
import { change, draft, isStale, plan, travel, work } from "./state";
import type { Improvement, Work } from "./types";

export interface RunState {
  startedAt: number;
  seconds: number;
  stopping: boolean;
}

const FAILED = "The job could not be nested";
const NOTE = "About this nest";

export const run = signal<RunState | undefined>(undefined);

/** Counts runs, so that the news of an abandoned one is told apart. */
let current = 0;

function secondsOf({ search, draft }: Pick<Work, "search" | "draft">): number {
  return search.time ?? DEFAULT_SECONDS[draft.process];
}

/**
 * Nests the job. `afresh` keeps the pinned copies alone, and `continue` all that it can of the plan, which may be that of
 * an earlier state of the job.
 */
export async function start(how: "afresh" | "continue"): Promise<void> {
  if (run.value || !fieldsAreValid()) return;
  const id = ++current;
  const before = work.value;
  const resume = how === "continue" ? plan.value : pinsOf(plan.value);
  const goesOn = how === "continue" && !isStale.value;
  const record = recorder(
    before.draft.revision,
    goesOn && resume?.method !== BY_HAND ? before.result : undefined,
  );
  const seconds = secondsOf(before);
  const { method, seed } = before.search;
  // Another seed, or the search would retrace its steps.
  const options = resume ? { resume, seed: (resume.seed + 1) % 2 ** 32 } : { method, seed };
  const input = (goesOn && jobToCut.value) || jobOf(before);
  let job: Job | undefined;
  let unshown: Improvement | undefined;
  const show = (): void => {
    if (unshown && id === current) work.value = { ...work.value, solvedJob: job, result: record(unshown) };
    unshown = undefined;
  };
  const hear = (news: SolverNews): void => {
    if (id !== current) return;
    if (news.kind === "job") job = goesOn ? (input as Job) : news.job;
    else if (news.kind === "warning")
      notify({ kind: "warning", title: NOTE, text: inShopWords(news.message) });
    else {
      // Of the plans that pile up while the page is busy, only the last is drawn and saved.
      if (!unshown) setTimeout(show);
      unshown = news;
    }
  };
  dismiss(({ title }) => title === FAILED || title === NOTE);
  // The plan that this run replaces can be had back.
  change((same) => same);
  run.value = { startedAt: Date.now(), seconds, stopping: false };
  await solver.solve(input, { ...options, time: seconds }, hear).catch((error: unknown) => {
    if (id === current) notify({ kind: "error", title: FAILED, text: inShopWords(messageOf(error)) });
  });
  show();
  if (id === current) run.value = undefined;
}

function pinsOf(whole: Plan | undefined): Plan | undefined {
  const layouts = whole?.layouts
    .filter(hasPins)
    .map((layout) => ({ ...layout, placements: layout.placements.filter(({ pinned }) => pinned) }));
  return whole && layouts?.length ? { ...whole, layouts, unplaced: [] } : undefined;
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
