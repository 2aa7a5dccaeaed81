/** What the job tells the reader of files, and what it makes of the answer. */
import type { Desk, Known, Opened, Outcome } from "../files/open";
import { withDraft } from "./draft";
import { withLoadedRack, withLoadedSettings } from "./shop";
import { withoutRefusals, withSource, withTakenOver, workOfJob } from "./sources";
import type { Source, Work } from "./types";

export function deskOf({ draft, sources }: Work): Desk {
  return { units: draft.units, known: [...sources].map(knownFile) };
}

function knownFile([key, source]: [number, Source]): Known {
  const { path, options, of, refusals, leftOut, parts } = source;
  const plain = [...parts].flatMap(([id, { shape }]) => (shape || !source.states.sheets ? [] : id));
  const lack = leftOut ? "left out" : refusals?.length ? "refused" : undefined;
  return { key, path, files: source.files, options, of, lack, plain };
}

/** What comes of reading one drawing of a file another way. A job that is open gives only its parts again, so its edits stay. */
export function rereading(before: Source, file: Opened, drawing: string): Outcome {
  const gives = ({ parts }: Source): boolean => [...parts.values()].some((part) => part.drawing === drawing);
  if (gives(before) && !gives(file.source)) {
    const known = new Set(before.refusals?.flatMap(({ reasons }) => reasons));
    const reasons = file.source.refusals?.flatMap(({ reasons }) => reasons.filter((one) => !known.has(one)));
    throw new Error(reasons?.join("\n") || "It gives no part.");
  }
  return { opened: [before.parts.size > 0 ? { ...file, kind: "parts" } : file], taken: [] };
}

export function withOpened(before: Work, { opened, taken }: Outcome): Work {
  const job = opened.find((file) => file.kind === "job");
  if (job) {
    const others = opened.filter((file) => file !== job).map(({ source }) => source);
    const next = others.reduce(
      (sum, source) => withSource(sum, source),
      workOfJob(job.header, job.source, before.shop),
    );
    if (!job.solved) return next;
    const { job: solvedJob, ...improvement } = job.solved;
    const result = { ...improvement, revision: next.draft.revision };
    return {
      ...next,
      solvedJob,
      result: { ...result, curve: [[result.plan.metrics.seconds, result.density]] },
    };
  }
  // What the shop's files set is a default, so the parts come after them.
  const ordered = opened.toSorted((a, b) => Number(!!b.source.of) - Number(!!a.source.of));
  const next = withTakenOver(before, taken, (rest) => ordered.reduce(withFile, rest));
  const lists = opened.filter((file) => file.kind === "parts");
  const name = lists.at(0)?.source.path.split("/").at(-2) ?? (lists.length === 1 ? lists[0].name : undefined);
  return name && before.draft.entries.length === 0 ? withDraft(next, { name }) : next;
}

function withFile(work: Work, file: Opened): Work {
  if (file.kind !== "rack" && file.kind !== "shop") return withSource(work, file.source, file.key);
  const rest = withoutRefusals(work, (key) => key === file.key);
  return file.kind === "rack" ? withLoadedRack(rest, file.rack) : withLoadedSettings(rest, file.settings);
}
