import { computed, signal } from "@preact/signals";
import type { Plan } from "@lamiera/model";
import { emptyWork, withDraft } from "./draft";
import type { Draft, Work } from "./types";

const UNDO_STEPS = 100;

/** Keystrokes in one field that come within this many milliseconds are undone together. */
const TYPING_PAUSE = 1000;

export const work = signal<Work>(emptyWork());
export const draft = computed(() => work.value.draft);
export const sources = computed(() => work.value.sources);
export const search = computed(() => work.value.search);
export const result = computed(() => work.value.result);
export const solvedJob = computed(() => work.value.solvedJob);
export const plan = computed((): Plan | undefined =>
  result.value && solvedJob.value ? { ...result.value.plan, job: solvedJob.value } : undefined,
);

/** Whether the job has been edited since its plan was made. */
export const isStale = computed(() => !!result.value && result.value.revision !== draft.value.revision);

export const selectedKey = signal<number | undefined>(undefined);
export const selected = computed(() => draft.value.entries.find(({ key }) => key === selectedKey.value));

export const past = signal<Work[]>([]);
export const future = signal<Work[]>([]);
let lastEdit: { field?: unknown; at: number } = { at: 0 };

/** Makes a change that can be undone. */
export function change(edit: (work: Work) => Work): void {
  const field =
    document.activeElement?.matches("input:not([type]), input[type=text]") && document.activeElement;
  const typing = field && field === lastEdit.field && Date.now() - lastEdit.at < TYPING_PAUSE;
  if (!typing) past.value = [...past.value.slice(1 - UNDO_STEPS), work.value];
  lastEdit = { field, at: Date.now() };
  future.value = [];
  work.value = edit(work.value);
}

/** Changes the job, so that its plan is stale. */
export function editDraft(changes: Partial<Draft>): void {
  change((before) => withDraft(before, changes));
}

/** Changes what no layout depends on, so that the plan stays current. */
export function amendDraft(changes: Partial<Draft>): void {
  change((before) => ({ ...before, draft: { ...before.draft, ...changes } }));
}

export function travel(direction: "undo" | "redo"): void {
  const [from, to] = direction === "undo" ? [past, future] : [future, past];
  const target = from.value.at(-1);
  if (!target) return;
  from.value = from.value.slice(0, -1);
  to.value = [...to.value, work.value];
  lastEdit = { at: 0 };
  work.value = target;
}
