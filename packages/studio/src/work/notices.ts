import { signal } from "@preact/signals";
import { messageOf } from "../workers/rpc";
import { newKey } from "./draft";

/** Something the user must hear. It stays until it is dismissed, but `info` tells of one change, and goes with the next. */
export interface Notice {
  key: number;
  kind: "error" | "warning" | "info";
  title: string;
  text: string;
  /** The file that it is about. Opening that again replaces the notice. */
  path?: string;
}

export const notices = signal<Notice[]>([]);

/** What the studio is doing in the background, if it is not solving. */
export const activity = signal<string | undefined>(undefined);

export function notify(notice: Omit<Notice, "key">): void {
  const others = notices.value.filter(({ title, text }) => title !== notice.title || text !== notice.text);
  notices.value = [...others, { ...notice, key: newKey() }];
}

export function dismiss(unwanted: (notice: Notice) => boolean): void {
  notices.value = notices.value.filter((notice) => !unwanted(notice));
}

export function dismissNews(): void {
  const isNews = ({ kind }: Notice): boolean => kind === "info";
  if (notices.peek().some(isNews)) dismiss(isNews);
}

/** A handler that shows an error under the given title. */
export function failure(title: string): (error: unknown) => void {
  return (error) => notify({ kind: "error", title, text: messageOf(error) });
}

/** False, with the focus put there, while a field holds text that could not be read: its old value was not meant. */
export function fieldsAreValid(): boolean {
  const field = document.querySelector<HTMLElement>("input[aria-invalid=true]");
  for (const fold of document.querySelectorAll("details")) fold.open ||= fold.contains(field);
  field?.focus();
  return !field;
}

let lastTask = Promise.resolve();

/** Runs tasks one after another, so that each starts from what the last has left. */
export function inTurn(doing: string, failed: string, task: () => Promise<void>): void {
  lastTask = lastTask.then(async () => {
    activity.value = doing;
    await task().catch(failure(failed));
    activity.value = undefined;
  });
}
