/** What the user does with files. */
import type { DrawingOptions } from "@lamiera/inputs";
import { countText } from "@lamiera/outputs";
import type { Opened, Outcome } from "../files/open";
import { files } from "../workers";
import { emptyWork, sourcePart, withDraft } from "./draft";
import { dismiss, inTurn, notify } from "./notices";
import { deskOf, rereading, withOpened } from "./opened";
import { abandon } from "./run";
import { backInShop, withOwnStock } from "./shop";
import { withOptions } from "./sources";
import { change, draft, editDraft, selectedKey, sources, work } from "./state";
import { recentWork } from "./storage";
import type { Draft, Entry, Request, Source } from "./types";

const FAILED = "The files could not be opened";

const NAMES_SHOWN = 5;

type Blobs = Promise<Map<string, Blob>>;

/** Adds drawings and part lists to the job; a job or a plan takes its place. */
export function open(blobs: Blobs, of?: Request["of"]): void {
  inTurn("Reading", FAILED, async () => {
    if ((await blobs).size === 0)
      throw new Error("There is no DXF, DWG, SVG, CSV, XLSX or JSON file among them.");
    take(await files.open(await blobs, { ...deskOf(work.value), of }));
  });
}

/** Opens files that were left out after all. */
export function addAnyway(leftOut: Source[]): void {
  const blobs = leftOut.map(({ path, files }) => [path, new Blob([files.get(path) as BlobPart])] as const);
  open(Promise.resolve(new Map(blobs)));
}

/** Opens files as a new job, with the settings that they do not carry. The shop stays as it is. */
export function openAfresh(blobs: Blobs, settings: Partial<Draft> = {}): void {
  inTurn("Reading", FAILED, async () => {
    const outcome = await files.open(await blobs, { units: "mm" });
    clearDesk();
    change(({ shop }) => withDraft({ ...withOwnStock(withOpened(emptyWork(), outcome)), shop }, settings));
  });
}

export function newJob(): void {
  clearDesk();
  change(({ shop, draft }) => emptyWork(shop, shop.settings?.units ?? draft.units));
}

export function reopen(id: number): void {
  inTurn("Opening", "The job could not be opened", async () => {
    const recent = await recentWork(id);
    clearDesk();
    change((before) => backInShop(recent, before.shop));
  });
}

/** Reads one drawing of an open file another way. If that fails, the parts that it gave stay as they were. */
export function readDrawingAs(key: number, drawing: string, options: DrawingOptions): void {
  inTurn("Reading", "The drawing does not read that way", async () => {
    const source = sources.value.get(key);
    if (!source) return;
    const file = await files.openFile(withOptions(source, drawing, options), draft.value.units);
    if (sources.value.has(key)) take(rereading(source, { ...file, key }, drawing));
  });
}

/** Adds the shape in each drawing to the job's sheets, as an offcut. */
export function addOffcuts(blobs: Blobs): void {
  inTurn("Reading", "The offcut could not be read", async () => {
    const offcuts = await files.offcuts(await blobs, draft.value.units);
    const others = draft.value.sheets.filter(({ id }) => !offcuts.some((offcut) => offcut.id === id));
    editDraft({ sheets: [...others, ...offcuts] });
  });
}

function clearDesk(): void {
  abandon();
  dismiss(() => true);
  selectedKey.value = undefined;
}

function take(outcome: Outcome): void {
  if (outcome.opened.some(({ kind }) => kind === "job")) clearDesk();
  const known = new Set(draft.value.entries.map(({ key }) => key));
  const replaced = outcome.taken.filter((key) => sources.value.get(key)?.parts.size).length;
  change((before) => withOpened(before, outcome));
  // A plan on the screen hides the cards, so a new part's warning is shown beside it.
  const added = draft.value.entries.filter(({ key }) => !known.has(key));
  const warned = added.find((entry) => sourcePart(work.value, entry)?.warnings.length);
  if (warned && work.value.result) selectedKey.value = warned.key;
  outcome.opened.forEach(announce);
  announceNamesakes(added);
  if (replaced === 0) return;
  const title = `The list names ${countText(replaced, "drawing")} that you had opened`;
  notify({ kind: "info", title, text: "The list's quantities hold, and nothing is cut twice." });
}

/** A file that is opened twice is cut twice, which is not always meant. */
function announceNamesakes(added: Entry[]): void {
  const names = added.flatMap(({ origin, settings: { id } }) => (id === origin?.part ? [] : id));
  if (names.length === 0) return;
  const shown = [...names.slice(0, NAMES_SHOWN), ...(names.length > NAMES_SHOWN ? ["…"] : [])].join(", ");
  notify({
    kind: "warning",
    title: `${countText(names.length, "part has", "parts have")} a name that the job had already`,
    text: `Added as ${shown}. Old and new are both cut. Remove those that you do not want.`,
  });
}

function announce(file: Opened): void {
  const { path, warnings } = file.source;
  dismiss((notice) => notice.path === path);
  if (file.kind === "job" && file.fault)
    notify({
      kind: "error",
      path,
      title: "The plan is not valid, so only its job was opened",
      text: file.fault,
    });
  if (file.kind === "rack" || file.kind === "shop") {
    const title = `${file.kind === "rack" ? "The rack is" : "The shop's settings are"} loaded from ${path}`;
    notify({
      kind: "info",
      path,
      title,
      text: "This job and new ones use that. Undo takes it back.",
    });
  }
  const lines = warnings.map(({ file: from = path, message }) =>
    from === path ? message : `${from}: ${message}`,
  );
  if (lines.length > 0) notify({ kind: "warning", path, title: `Check ${path}`, text: lines.join("\n") });
}
