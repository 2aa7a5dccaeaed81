import { effect } from "@preact/signals";
import { latestOnly } from "../workers/latest-only";
import { messageOf } from "../workers/rpc";
import { notify } from "./notices";
import { work } from "./state";
import type { Work } from "./types";

/** Two studios under different paths of one host keep their work apart. */
const DATABASE = `lamiera ${new URL(".", location.href).pathname}`;
const STORE = "work";
const FIELDS = ["draft", "sources", "search", "solvedJob", "result"] satisfies (keyof Work)[];

/** Brings back the work of the last visit from IndexedDB, and from then on saves every change. */
export async function keepWork(): Promise<void> {
  try {
    const opening = indexedDB.open(DATABASE, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    const database = await outcome(opening);
    const store = database.transaction(STORE).objectStore(STORE);
    const values = await Promise.all(FIELDS.map((field) => outcome(store.get(field))));
    const saved: Partial<Work> = Object.fromEntries(FIELDS.map((field, index) => [field, values[index]]));
    if (saved.draft) work.value = saved as Work;
    saveChanges(database, work.value === saved ? saved : undefined);
  } catch (error) {
    warn(error);
  }
}

/** Writes only the fields that changed, since drawings are large and rarely do. */
function saveChanges(database: IDBDatabase, saved: Partial<Work> | undefined): void {
  const tabs = new BroadcastChannel(DATABASE);
  // Another tab has saved its own work, so our next save must be whole.
  tabs.onmessage = () => (saved = undefined);
  const save = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const now = work.peek();
      const changed = FIELDS.filter((field) => !saved || now[field] !== saved[field]);
      if (changed.length === 0) return resolve();
      const transaction = database.transaction(STORE, "readwrite");
      for (const field of changed) transaction.objectStore(STORE).put(now[field], field);
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(transaction.error);
      transaction.commit();
      saved = now;
      tabs.postMessage("saved");
    });
  const schedule = latestOnly((error) => {
    saved = undefined;
    warn(error);
  });
  effect(() => void (work.value && schedule(save)));
  // A change that is still waiting its turn must not be lost to a reload.
  addEventListener("beforeunload", () => void save());
}

function outcome<Value>(request: IDBRequest<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function warn(error: unknown): void {
  const text = `Download the job or the plan before you close this page. (${messageOf(error)})`;
  notify({ kind: "warning", title: "This browser is not keeping your work", text });
}
