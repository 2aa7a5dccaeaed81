import { batch, computed, signal } from "@preact/signals";
import type { Plan } from "@lamiera/model";
import { emptyWork, withDraft } from "./draft";
import { dismissNews } from "./notices";
import type { Draft, Work } from "./types";

const UNDO_STEPS = 100;

/** Keystrokes in one field that come within this many milliseconds are undone together. */
const TYPING_PAUSE = 1000;

export const work = signal<Work>(emptyWork());
export const draft = computed(() => work.value.draft);
export const sources = computed(() => work.value.sources);
export const shop = computed(() => work.value.shop);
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

/** The parts that are chosen together. Choosing one part by `selectedKey` ends that. */
const together = signal<{ keys: ReadonlySet<number>; last?: number }>({ keys: new Set() });
export const selection = computed(() => {
  const { keys, last } = together.value;
  if (last === undefined || last !== selectedKey.value) return selected.value ? [selected.value] : [];
  return draft.value.entries.filter(({ key }) => keys.has(key));
});

export function select(keys: number[], last = keys.at(-1)): void {
  batch(() => {
    together.value = { keys: new Set(keys), last };
    selectedKey.value = last;
  });
}
selectedKey.subscribe((key) => {
  if (key !== together.peek().last) together.value = { keys: new Set() };
});

/** The place of each part, by its key, that gives its number and colour: the plan's, while there is one. */
export const partIndices = computed(() => {
  const planned = new Map(solvedJob.value?.parts.map(({ id }, index) => [id, index]));
  let next = planned.size;
  return new Map(draft.value.entries.map(({ key, settings }) => [key, planned.get(settings.id) ?? next++]));
});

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
  dismissNews();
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

/** Makes a change that holds whatever is undone or redone. */
export function rewriteHistory(edit: (work: Work) => Work): void {
  batch(() => {
    for (const steps of [past, future]) steps.value = steps.peek().map(edit);
    work.value = edit(work.peek());
  });
}

export function travel(direction: "undo" | "redo"): void {
  const [from, to] = direction === "undo" ? [past, future] : [future, past];
  const target = from.value.at(-1);
  if (!target) return;
  from.value = from.value.slice(0, -1);
  to.value = [...to.value, work.value];
  lastEdit = { at: 0 };
  dismissNews();
  work.value = target;
}
