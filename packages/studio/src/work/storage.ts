import { effect, signal } from "@preact/signals";
import { sumOf } from "@lamiera/model";
import { files } from "../workers";
import { latestOnly } from "../workers/latest-only";
import { messageOf } from "../workers/rpc";
import { emptyWork, newKey } from "./draft";
import { inTurn, notify } from "./notices";
import { backInShop } from "./shop";
import { rewriteHistory, work } from "./state";
import type { Shop, Work } from "./types";

/** Two studios under different paths of one host keep their work apart. */
const DATABASE = `lamiera ${new URL(".", location.href).pathname}`;
const STORE = "work";
const FIELDS = ["draft", "sources", "search", "solvedJob", "result"] satisfies (keyof Work)[];

const MOST_RECENT = 12;

/** A job that has made room for another. Its work is stored apart, and read only when it is opened. */
export interface RecentJob {
  id: number;
  name: string;
  /** In milliseconds since 1970. */
  closed: number;
  parts: number;
  copies: number;
  isNested: boolean;
}

export const recentJobs = signal<RecentJob[]>([]);

let database: IDBDatabase;
const tabs = new BroadcastChannel(DATABASE);

const read = <Value>(key: string): Promise<Value | undefined> =>
  outcome(database.transaction(STORE).objectStore(STORE).get(key));

/** Brings back the work of the last visit from IndexedDB, and from then on saves every change. */
export async function keepWork(): Promise<void> {
  try {
    const opening = indexedDB.open(DATABASE, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    database = await outcome(opening);
    const values = await Promise.all(FIELDS.map(read));
    const saved: Partial<Work> = Object.fromEntries(FIELDS.map((field, index) => [field, values[index]]));
    if (saved.draft) {
      const { draft } = saved;
      work.value = { ...(saved as Work), draft: draft.id ? draft : { ...draft, id: newKey() }, shop: {} };
    }
    const shop = (await read<Shop>("shop")) ?? {};
    work.value = saved.draft ? { ...work.value, shop } : emptyWork(shop);
    await readRecent();
    saveChanges(saved.draft && saved, shop);
    findDrawings();
  } catch (error) {
    warn(error);
  }
}

/** Writes only the fields that changed, since drawings are large and rarely do. */
function saveChanges(saved: Partial<Work> | undefined, savedShop: Shop): void {
  /** What this tab saved last, whatever another has saved since. */
  let last = saved;
  tabs.onmessage = ({ data }) => {
    // Another tab has saved its own work, so our next save must be whole.
    if (data === "work") saved = undefined;
    // The shop and the recent jobs belong to all tabs.
    else (data === "shop" ? readShop() : readRecent()).catch(warn);
  };
  const readShop = async (): Promise<void> => {
    savedShop = (await read<Shop>("shop")) ?? {};
    // An undo in this tab must not put back the sheets that another has booked.
    rewriteHistory((some) => backInShop(some, savedShop));
  };
  const save = async (): Promise<void> => {
    const now = work.peek();
    const hasChanged = !last || FIELDS.some((field) => now[field] !== last?.[field]);
    const changed = hasChanged ? FIELDS.filter((field) => !saved || now[field] !== saved[field]) : [];
    const isShopChanged = now.shop !== savedShop;
    if (changed.length === 0 && !isShopChanged) return;
    const transaction = database.transaction(STORE, "readwrite");
    for (const field of changed) transaction.objectStore(STORE).put(now[field], field);
    if (isShopChanged) transaction.objectStore(STORE).put(now.shop, "shop");
    transaction.commit();
    [last, savedShop] = [now, now.shop];
    if (hasChanged) {
      saved = now;
      tabs.postMessage("work");
    }
    await completion(transaction);
    if (isShopChanged) tabs.postMessage("shop");
  };
  const schedule = latestOnly((error) => {
    [saved, last, savedShop] = [undefined, undefined, {}];
    warn(error);
  });
  let shown = work.peek();
  effect(() => {
    const [before, now] = [shown, work.value];
    shown = now;
    schedule(save);
    if (before.draft.id !== now.draft.id && before.draft.entries.length > 0) shelve(before).catch(warn);
  });
  // A change that is still waiting its turn must not be lost to a reload.
  addEventListener("beforeunload", () => void save());
}

async function readRecent(): Promise<void> {
  recentJobs.value = (await read<RecentJob[]>("recent")) ?? [];
}

function shelve(closed: Work): Promise<void> {
  const { id, name, entries } = closed.draft;
  const copies = sumOf(entries, ({ settings }) => settings.quantity ?? 1);
  const job = { id, name, closed: Date.now(), parts: entries.length, copies, isNested: !!closed.result };
  return changeRecent((jobs, store) => {
    store.put(closed, `job ${id}`);
    return [job, ...jobs.filter((other) => other.id !== id)].slice(0, MOST_RECENT);
  });
}

export function forgetRecent(id: number): void {
  changeRecent((jobs) => jobs.filter((job) => job.id !== id)).catch(warn);
}

/** In one transaction, so that two tabs lose none of each other's jobs. */
async function changeRecent(edit: (jobs: RecentJob[], store: IDBObjectStore) => RecentJob[]): Promise<void> {
  const transaction = database.transaction(STORE, "readwrite");
  const store = transaction.objectStore(STORE);
  const before = (await outcome<RecentJob[] | undefined>(store.get("recent"))) ?? [];
  const jobs = edit(before, store);
  for (const { id } of before) if (!jobs.some((job) => job.id === id)) store.delete(`job ${id}`);
  store.put(jobs, "recent");
  await completion(transaction);
  recentJobs.value = jobs;
  tabs.postMessage("recent");
}

export async function recentWork(id: number): Promise<Work> {
  const recent = await read<Work>(`job ${id}`);
  if (!recent) throw new Error("This browser no longer has it.");
  return recent;
}

/** A stored source may not say which drawing each part is from. Reading it again tells, and its parts stay as they are. */
function findDrawings(): void {
  for (const [key, source] of work.peek().sources) {
    if (source.drawings) continue;
    inTurn("Reading", `${source.path} could not be read again`, async () => {
      const { path, options } = source;
      const { source: again } = await files.openFile(
        { path, files: source.files, options },
        work.peek().draft.units,
      );
      const parts = new Map(
        [...source.parts].map(([id, part]) => [id, { ...part, drawing: again.parts.get(id)?.drawing }]),
      );
      const found = { ...source, parts, drawings: again.drawings };
      rewriteHistory((some) =>
        some.sources.get(key) === source ? { ...some, sources: new Map(some.sources).set(key, found) } : some,
      );
    });
  }
}

function completion(transaction: IDBTransaction): Promise<void> {
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error);
  });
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
