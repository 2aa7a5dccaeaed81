/** Makes sense of a handful of dropped files. */
import { verify } from "@lamiera/engine/browser";
import { readPlan } from "@lamiera/inputs";
import type { Job, JobInput } from "@lamiera/model";
import { improvementOf } from "../solver/improvement";
import type { Improvement, Request, Source } from "../work/types";
import { messageOf } from "../workers/rpc";
import { inStudioWords, isDrawing, isJob, readSource, type Target } from "./source";

/** What one file turned out to be. Parts join the open job; a job or a plan takes its place. */
export type Opened = { path: string } & (
  | { kind: "parts"; source: Source; name?: string }
  | { kind: "job"; source: Source; header: Omit<JobInput, "parts">; solved?: Improvement & { job: Job } }
  | { kind: "refused"; reason: string; retry?: Request; mended?: Source }
  | { kind: "left out"; why: string }
);

/** How many ever wider gaps are closed, to show the user where a refused drawing is open. */
const GAP_ROUNDS = 4;

const VIOLATIONS_SHOWN = 3;

/** Each file succeeds or fails alone. A part list or a job claims the drawings that it names. */
export async function openFiles(files: Request["files"], target: Target): Promise<Opened[]> {
  const [paths, claimed] = [[...files.keys()], new Set<string>()];
  const opened: Opened[] = [];
  for (const path of paths.filter((path) => !isDrawing(path))) {
    if (claimed.has(path)) continue;
    const outcomes = await openFile({ path, files, options: {} }, target);
    opened.push(...outcomes);
    const used = outcomes.flatMap((outcome) => ("source" in outcome ? [...outcome.source.files.keys()] : []));
    for (const other of used) if (other !== path) claimed.add(other);
  }
  const lists = opened.filter(({ path, kind }) => kind !== "refused" || !claimed.has(path));
  const whyNot = reasonsToLeaveOut(paths, lists, claimed);
  const loose: Opened[] = [];
  for (const path of paths.filter((path) => isDrawing(path) && !claimed.has(path))) {
    const why = whyNot(path);
    if (why) loose.push({ kind: "left out", path, why });
    else loose.push(...(await openFile({ path, files, options: {} }, target)));
  }
  return [...lists, ...loose];
}

/** A drawing that would be cut twice, or in the wrong quantity, is better left out aloud. */
function reasonsToLeaveOut(
  paths: string[],
  lists: Opened[],
  claimed: Set<string>,
): (path: string) => string | undefined {
  if ([...claimed].some(isDrawing)) return () => "The part list does not name them";
  if (lists.some(({ kind, path }) => kind === "refused" && /\.(csv|tsv|xlsx|json)$/i.test(path))) {
    return () => "The list that may give their quantities was refused";
  }
  const names = new Set(paths.map((path) => path.toLowerCase()));
  return (path) =>
    !/dxf$/i.test(path) && names.has(`${path.slice(0, -3).toLowerCase()}dxf`)
      ? "A DXF has the same name"
      : undefined;
}

export async function openFile(request: Request, target: Target): Promise<Opened[]> {
  const { path } = request;
  try {
    const { source, reading } = await readSource(request, target);
    if (!isJob(reading)) return [{ kind: "parts", path, source, name: reading.input.name }];
    const header = { ...reading.input, parts: undefined };
    const job = { kind: "job", path, source, header } as const;
    return reading.files[0].format === "plan" ? withPlan(job) : [job];
  } catch (error) {
    const message = messageOf(error);
    const retry = /--(gap-tolerance|input-units|cut-layers|ignore-layers)/.test(message)
      ? request
      : undefined;
    const mended = await withGapsClosed(request, target, message, GAP_ROUNDS);
    return [{ kind: "refused", path, reason: inStudioWords(message), retry, mended }];
  }
}

/** A plan that breaks a rule is never shown or exported, but its job opens. */
function withPlan(job: Opened & { kind: "job" }): Opened[] {
  const [bytes] = job.source.files.values();
  const plan = readPlan(bytes, job.path);
  const { valid, violations } = verify(plan);
  if (valid) return [{ ...job, solved: { ...improvementOf(plan), job: plan.job } }];
  const broken = violations.slice(0, VIOLATIONS_SHOWN).map(({ message }) => message.replace(/\.?$/, "."));
  const reason = `The plan is not valid, so only its job was opened. ${broken.join(" ")} Nest it again.`;
  return [job, { kind: "refused", path: job.path, reason }];
}

/** Follows the refusal's own advice on the gap to close. */
async function withGapsClosed(
  request: Request,
  target: Target,
  refusal: string,
  rounds: number,
): Promise<Source | undefined> {
  const gapTolerance = Number(/--gap-tolerance (\d+(\.\d+)?)/.exec(refusal)?.[1]);
  if (!gapTolerance || rounds === 0) return undefined;
  return readSource({ ...request, options: { ...request.options, gapTolerance } }, target).then(
    ({ source }) => source,
    (error: unknown) => withGapsClosed(request, target, messageOf(error), rounds - 1),
  );
}
