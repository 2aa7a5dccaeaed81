/** Drops files on a job without a page, and tells what came of it. */
import { readFileSync } from "node:fs";
import { resolveJob } from "@lamiera/model";
import { openFile, openFiles } from "../src/files/open";
import { emptyWork, jobOf, withProcess } from "../src/work/draft";
import { deskOf, rereading, withOpened } from "../src/work/opened";
import { withOptions } from "../src/work/sources";
import { bracketDxf } from "./drawings";

export const bytesOf = (files) =>
  new Map(Object.entries(files).map(([path, text]) => [path, new TextEncoder().encode(text)]));

/** The work after each handful of files has been dropped in turn. They cross to a worker and back, as copies. */
export async function droppedOn(work, ...handfuls) {
  for (const files of handfuls)
    work = withOpened(work, structuredClone(await openFiles(bytesOf(files), structuredClone(deskOf(work)))));
  return work;
}
export const dropped = (...handfuls) => droppedOn(emptyWork(), ...handfuls);

export async function readAs(work, drawing, options) {
  const [key, source] = [...work.sources].find(([, { files }]) => files.has(drawing));
  const file = await openFile(withOptions(source, drawing, options), "mm");
  return withOpened(work, rereading(source, { ...file, key }, drawing));
}

export const resolved = (work) => resolveJob(jobOf(work));
export const order = (work) =>
  work.draft.entries.map(({ settings: { id, quantity = 1 } }) => `${quantity} ${id}`).sort();
export const widths = (work) =>
  resolved(withProcess(work, "punching")).parts.map(({ width }) => Math.round(width));
export const unread = ({ sources }) =>
  [...sources.values()].flatMap(({ path, leftOut, refusals = [] }) =>
    leftOut ? `${path} left out` : refusals.map((refusal) => `${refusal.path} refused`),
  );

export const dxf = bracketDxf();
export const example = (path) => readFileSync(new URL(`../../../examples/${path}`, import.meta.url), "utf8");
