import { basename, extname } from "node:path";
import { InputError, type Job } from "@lamiera/model";
import { countText } from "@lamiera/outputs";
import { findJobs, type NamedJob } from "../batch/find-jobs";
import { loadJob } from "../batch/load-job";
import { readOptionsOf } from "../options/read";
import type { Failure } from "../queue/task";
import { note, showProgress, warn } from "../terminal";
import type { BenchFlags } from "./flags";
import { isPublishedName, publishedFor, type Published } from "./published";

export interface Instance {
  name: string;
  path: string;
  job: Job;
  published?: Published;
}

export interface InstanceSet {
  instances: Instance[];
  unreadable: (Failure & { name: string })[];
  /** How many there were before the sample was taken. */
  outOf: number;
}

export async function loadInstances(
  paths: string[],
  out: string | undefined,
  flags: BenchFlags,
): Promise<InstanceSet> {
  const found = (await findJobs(paths, out, readOptionsOf(flags))).filter((job) => !job.looseDrawings);
  const wanted = flags.only ? matching(found, flags.only) : found;
  const set: InstanceSet = { instances: [], unreadable: [], outOf: wanted.length };
  for (const entry of evenSample(wanted, flags.sample)) {
    const { name, path } = entry;
    showProgress(`reading ${name}`);
    const loaded = await loadJob(entry, readOptionsOf(flags));
    if ("job" in loaded)
      set.instances.push({ name, path, job: loaded.job, published: publishedFor(loaded.job) });
    else {
      note(`error: ${loaded.message}`);
      set.unreadable.push({ name, ...loaded });
    }
  }
  warnOfNamesakes(set.instances);
  return set;
}

/** Evenly spaced values, so that a sample of a set in classes draws on every class alike. */
export function evenSample<T>(values: T[], count = Infinity): T[] {
  if (count >= values.length) return values;
  return Array.from({ length: count }, (_, i) => values[Math.floor((i * values.length) / count)]);
}

function matching(jobs: NamedJob[], patterns: string[]): NamedJob[] {
  const matches = patterns.flatMap((pattern) => {
    const literals = pattern.split("*").map((text) => text.replace(/\W/g, "\\$&"));
    const test = new RegExp(`^${literals.join(".*")}$`, "i");
    const some = jobs.filter(({ name, path }) => test.test(name) || test.test(basename(path, extname(path))));
    if (some.length > 0) return some;
    const cause = `no instance is named ${JSON.stringify(pattern)}`;
    throw new InputError({ place: "--only", cause, remedy: `The names are like ${jobs[0]?.name}` });
  });
  return jobs.filter((job) => matches.includes(job));
}

function warnOfNamesakes(instances: Instance[]): void {
  const namesakes = instances.filter(
    ({ name, job, published }) => !published && (isPublishedName(name) || isPublishedName(job.name)),
  );
  if (namesakes.length === 0) return;
  const names = namesakes.slice(0, 5).map(({ name }) => name);
  warn(
    `not compared with published values, since parts, stock or rules differ from the published instance of the ` +
      `same name: ${countText(namesakes.length, "instance")} (${names.join(", ")}${namesakes.length > 5 ? ", ..." : ""})`,
  );
}
