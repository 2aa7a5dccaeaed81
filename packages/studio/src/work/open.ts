import { countText } from "@lamiera/outputs";
import type { Opened } from "../files/open";
import type { Target } from "../files/source";
import { files } from "../workers";
import { emptyWork, sourcePart, usesCoils, withDraft, withReread, withSource, workOfJob } from "./draft";
import { dismiss, inTurn, notify } from "./notices";
import { abandon } from "./run";
import { change, draft, selectedKey, sources, work } from "./state";
import type { Draft, Request, Work } from "./types";

const FAILED = "The files could not be opened";

/** Adds drawings and part lists to the job; a job or a plan takes its place. */
export function open(blobs: Promise<Map<string, Blob>>): void {
  inTurn("Reading", FAILED, async () => {
    if ((await blobs).size === 0) throw new Error("There is no DXF, SVG, CSV, XLSX or JSON file among them.");
    take(await files.open(await blobs, targetOf(draft.value)));
  });
}

/** Tries a refused file again, with other options. */
export function retry(request: Request): void {
  inTurn("Reading", FAILED, async () => take(await files.openFile(request, targetOf(draft.value))));
}

/** Opens files as a new job, with the settings that they do not carry. */
export function openAfresh(blobs: Promise<Map<string, Blob>>, settings: Partial<Draft> = {}): void {
  inTurn("Reading", FAILED, async () => {
    const fresh = emptyWork();
    const opened = await files.open(await blobs, targetOf(fresh.draft));
    clearDesk();
    change(() => withDraft(withOpened(fresh, opened), settings));
    announce(opened);
  });
}

export function newJob(): void {
  clearDesk();
  change((before) => emptyWork(before.draft.units));
}

/** Reads an open source again with other options. If that fails, its parts stay as they were. */
export function reread(key: number, request: Request): void {
  inTurn("Reading", "The file does not read that way", async () => {
    const [file] = await files.openFile(request, { units: draft.value.units });
    if (file.kind === "refused") throw new Error(file.reason);
    if ("source" in file && sources.value.has(key)) change((before) => withReread(before, key, file.source));
    announce([file]);
  });
}

function targetOf(job: Draft): Target {
  const [{ thickness }] = usesCoils(job) ? job.coils : job.sheets;
  return { units: job.units, thickness: job.entries.length > 0 ? thickness : undefined };
}

function clearDesk(): void {
  abandon();
  dismiss(() => true);
}

function take(opened: Opened[]): void {
  if (opened.some(({ kind }) => kind === "job")) clearDesk();
  const known = new Set(draft.value.entries.map(({ key }) => key));
  if (opened.some((file) => "source" in file)) change((before) => withOpened(before, opened));
  // A plan on the screen hides the cards, so a new part's warning is shown beside it.
  const warned = draft.value.entries.find(
    (entry) => !known.has(entry.key) && sourcePart(work.value, entry)?.warnings.length,
  );
  if (warned && work.value.result) selectedKey.value = warned.key;
  announce(opened);
}

function withOpened(before: Work, opened: Opened[]): Work {
  const job = opened.find((file) => file.kind === "job");
  if (job) {
    const next = workOfJob(job.header, job.source);
    if (!job.solved) return next;
    const { job: solvedJob, plan, density } = job.solved;
    const result = { plan, density, revision: next.draft.revision };
    return { ...next, solvedJob, result: { ...result, curve: [[plan.metrics.seconds, density]] } };
  }
  const lists = opened.filter((file) => file.kind === "parts");
  const next = lists.reduce((sum, { source }) => withSource(sum, source), before);
  const name = lists.at(0)?.path.split("/").at(-2) ?? (lists.length === 1 ? lists[0].name : undefined);
  return before.draft.entries.length > 0
    ? next
    : withDraft({ ...next, solvedJob: undefined, result: undefined }, name ? { name } : {});
}

function announce(opened: Opened[]): void {
  const job = opened.find(({ kind }) => kind === "job");
  const leftOut = new Map<string, string[]>();
  const leave = (path: string, why: string): unknown => leftOut.set(why, [...(leftOut.get(why) ?? []), path]);
  dismiss((notice) => opened.some(({ path }) => path === notice.path));
  for (const file of opened) {
    const { path } = file;
    if (file.kind === "refused") {
      const text = file.reason.replace(`${path}: `, "");
      notify({
        kind: "error",
        path,
        title: `${path} was refused`,
        text,
        retry: file.retry,
        mended: file.mended,
      });
    } else if (file.kind === "left out") leave(path, file.why);
    else if (job && file !== job) leave(path, `They are no part of the job in ${job.path}`);
    else if (file.source.warnings.length > 0) {
      const lines = file.source.warnings.map(({ file: from = path, message }) =>
        from === path ? message : `${from}: ${message}`,
      );
      notify({ kind: "warning", path, title: `Check ${path}`, text: lines.join("\n") });
    }
  }
  for (const [why, paths] of leftOut) {
    notify({
      kind: "info",
      title: `${countText(paths.length, "file")} left out`,
      text: `${why}: ${paths.join(", ")}`,
    });
  }
}
