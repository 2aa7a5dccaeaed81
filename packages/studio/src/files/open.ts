/** Makes sense of a handful of dropped files, beside those that are open already. */
import { verify } from "@lamiera/engine/browser";
import { readPlan } from "@lamiera/inputs";
import { groupBy, type Job, type JobInput, type Units } from "@lamiera/model";
import { improvementOf } from "../solver/improvement";
import type { RackContents } from "../work/shop";
import { fileName, isDrawing } from "../work/sources";
import type { Improvement, Request, ShopSettings, Source } from "../work/types";
import { drawingsOf, isSameFile, stemOf, supersedes, withDrawings, type DrawingFile } from "./drawings";
import { readRack, readShop } from "./shop";
import { emptySource, isJob, problemsOf, readSource, recorded, refusalsOf } from "./source";

/** What one file turned out to be. Parts join the open job; a job or a plan takes its place. */
export type Opened = { source: Source; /** The source that it replaces. */ key?: number } & (
  | { kind: "parts"; name?: string }
  | { kind: "job"; header: Omit<JobInput, "parts">; solved?: Improvement & { job: Job }; fault?: string }
  | { kind: "rack"; rack: RackContents }
  | { kind: "shop"; settings: ShopSettings }
  | { kind: "refused" | "left out" }
);

/** A file that is open already. */
export interface Known extends Request {
  key: number;
  /** Some or all of it was refused, or it was left out. */
  lack?: "refused" | "left out";
  /** The names of its parts that have no drawing. */
  plain: string[];
}

export interface Desk {
  units: Units;
  known?: Known[];
  /** What the files are, where the user has said so. */
  of?: Request["of"];
}

export interface Outcome {
  opened: Opened[];
  /** The drawings that were open by themselves, and that a list has taken over. */
  taken: number[];
}

const VIOLATIONS_SHOWN = 3;

const isListName = (path: string): boolean => /\.(csv|tsv|xls[xm]?|json)$/i.test(path);

/** As in a folder that is given to the command. */
function ofName(path: string): Request["of"] {
  if (/^(stock|rack|(.*-)?stock-after)( \(\d+\))?\.(csv|tsv|xlsx|json)$/i.test(fileName(path))) return "rack";
  return /^shop\.json$/i.test(fileName(path)) ? "shop" : undefined;
}

/** Each file succeeds or fails alone. A part list or a job claims the drawings that it names. */
export async function openFiles(files: Request["files"], desk: Desk): Promise<Outcome> {
  const { units, known = [] } = desk;
  const fresh = [...files].flatMap(([path, bytes]): DrawingFile | [] =>
    isDrawing(path) ? { path, bytes } : [],
  );
  const earlier = known.flatMap(drawingsOf);
  const keyOf = (path: string): number | undefined =>
    known.find((file) => file.lack && supersedes(path, file.path))?.key;

  const lists: Opened[] = [];
  const isCompanion = (path: string): boolean =>
    lists.some(({ kind, source }) => kind === "job" && source.path !== path && source.files.has(path));
  for (const path of [...files.keys()].filter((path) => !isDrawing(path))) {
    if (isCompanion(path)) continue;
    const request = withDrawings({ path, files, options: {}, of: desk.of ?? ofName(path) }, fresh, earlier);
    const file = await openFile(request, units);
    const isStray =
      file.kind === "refused" && !request.of && !isListName(path) && file.source.files.size <= 1;
    lists.push({
      ...(isStray ? leftOut(path, new Map(), "Neither a drawing nor a list") : file),
      key: keyOf(path),
    });
  }
  const opened = lists.filter(({ source }) => !isCompanion(source.path));
  const waiting = known.filter(({ key }) => !opened.some((file) => file.key === key));
  opened.push(...(await retried(waiting, fresh, earlier, units)));

  const isClaimed = claims(opened);
  const whyNot = reasonsToLeaveOut([...files.keys()], opened);
  for (const { path, bytes } of fresh.filter((drawing) => !isClaimed(drawing))) {
    const [why, alone] = [whyNot(path), new Map([[path, bytes]])];
    const file = why ? leftOut(path, alone, why) : await openFile({ path, files: alone, options: {} }, units);
    opened.push({ ...file, key: keyOf(path) });
  }
  const isTaken = (file: Known): boolean =>
    drawingsOf(file).some(isClaimed) ||
    (!!file.lack && fresh.some((drawing) => supersedes(drawing.path, file.path) && isClaimed(drawing)));
  const taken = known.filter((file) => isDrawing(file.path) && isTaken(file)).map(({ key }) => key);
  return { opened: besideJob(opened), taken };
}

/** Reads again the open lists that have been waiting for one of the fresh drawings. */
async function retried(
  known: Known[],
  fresh: DrawingFile[],
  earlier: DrawingFile[],
  units: Units,
): Promise<Opened[]> {
  const stems = new Set(fresh.map(({ path }) => stemOf(path)));
  const opened: Opened[] = [];
  for (const { key, lack, plain, ...request } of fresh.length > 0 ? known : []) {
    if (isDrawing(request.path) || !(lack === "refused" || plain.some((id) => stems.has(stemOf(id)))))
      continue;
    const own = drawingsOf(request).map((drawing) => {
      const newer = fresh.find(({ path }) => supersedes(path, drawing.path));
      return newer ? { ...drawing, bytes: newer.bytes } : drawing;
    });
    const file = await openFile(withDrawings(request, own, fresh, earlier), units);
    if (fresh.some(claims([file]))) opened.push({ ...file, key });
  }
  return opened;
}

/** Whether one of the files has read a drawing. */
function claims(opened: Opened[]): (drawing: DrawingFile) => boolean {
  const read = groupBy(
    opened.flatMap(({ source }) => drawingsOf(source)),
    ({ path }) => stemOf(path),
  );
  return (drawing) => !!read.get(stemOf(drawing.path))?.some((other) => isSameFile(other, drawing));
}

/** A drawing that would be cut twice, or in the wrong quantity, is better left out aloud. */
function reasonsToLeaveOut(paths: string[], opened: Opened[]): (path: string) => string | undefined {
  const lists = opened.filter(({ source }) => !source.of);
  if (lists.some(({ kind, source }) => kind !== "refused" && source.drawings?.size))
    return () => "The part list does not ask for it";
  if (lists.some(({ kind }) => kind === "refused"))
    return () => "The list that may give its quantity was refused";
  const names = new Set(paths.map((path) => path.toLowerCase()));
  return (path) =>
    !/dxf$/i.test(path) && names.has(`${path.slice(0, -3).toLowerCase()}dxf`)
      ? "A DXF has the same name"
      : undefined;
}

/** A job is whole, so nothing that came with it joins it. */
function besideJob(opened: Opened[]): Opened[] {
  const job = opened.find(({ kind }) => kind === "job");
  if (!job) return opened;
  return opened.map((file) => {
    const { path, files, leftOut: why } = file.source;
    return file === job || (why && !isDrawing(path))
      ? file
      : leftOut(path, files, `No part of the job in ${job.source.path}`);
  });
}

function leftOut(path: string, files: Request["files"], why: string): Opened {
  return { kind: "left out", source: { ...emptySource({ path, files, options: {} }), leftOut: why } };
}

export async function openFile(request: Request, units: Units): Promise<Opened> {
  if (request.of) return openShopFile(request, units);
  const { source, reading } = await readSource(request, units);
  if (!reading) return { kind: "refused", source };
  if (!isJob(reading)) return { kind: "parts", source, name: reading.input.name };
  const header = { ...reading.input, parts: undefined };
  const job = { kind: "job", source, header } as const;
  return reading.files[0].format === "plan" ? withPlan(job) : job;
}

async function openShopFile(request: Request, units: Units): Promise<Opened> {
  const { files, used } = recorded(request);
  const source = emptySource({ ...request, files: used });
  try {
    if (request.of === "shop") return { kind: "shop", source, settings: await readShop(request.path, files) };
    const { rack, warnings } = await readRack(request.path, files, units);
    return { kind: "rack", source: { ...source, warnings }, rack };
  } catch (error) {
    return {
      kind: "refused",
      source: { ...source, refusals: await refusalsOf(problemsOf(error), request, units) },
    };
  }
}

/** A plan that breaks a rule is never shown or exported, but its job opens. */
function withPlan(job: Opened & { kind: "job" }): Opened {
  const [bytes] = job.source.files.values();
  const plan = readPlan(bytes, job.source.path);
  const { valid, violations } = verify(plan);
  if (valid) return { ...job, solved: { ...improvementOf(plan), job: plan.job } };
  const broken = violations.slice(0, VIOLATIONS_SHOWN).map(({ message }) => message.replace(/\.?$/, "."));
  return { ...job, fault: `${broken.join(" ")} Nest it again.` };
}
