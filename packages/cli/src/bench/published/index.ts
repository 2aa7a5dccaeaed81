import type { Job } from "@lamiera/model";
import { fingerprint } from "../fingerprint";
import costs from "./costs.json";
import punching from "./punching.json";
import sheets from "./sheets.json";
import strip from "./strip.json";

/** A result of a strip instance: waste in percent, and the seconds that it took or was given. */
export type ThesisResult = { waste: number; seconds: number };

/** What is published of one instance. */
export interface Published {
  name: string;
  /** The sources of the values below. */
  sources: string[];
  /** Strip packing, as densities in percent. */
  record?: number;
  sparrow?: number;
  /** Strip packing, by method: those of the thesis, and `elkeran` and `bennell`, which it compares them with. */
  thesis?: Partial<Record<string, ThesisResult>>;
  /** The fewest sheets known. */
  sheets?: { count: number; proven: boolean };
  /** The least cost known. */
  cost?: number;
  /** The best known value of each objective of a punching instance. */
  best?: {
    waste: number;
    violations: number;
    wasteProven: boolean;
    violationsProven: boolean;
    lowerBound: number;
  };
}

type Entry = Published & { fingerprint: string; coilWidth?: number };
type PunchingRow = [string, string, number, number, number, number, number];

/** Some copies of the classics have a strip 0.01% wider than ESICUP's. */
const WIDTH_SLACK = 2.5e-4;

const ENTRIES: Entry[] = [
  ...strip.instances.map((instance) => ({
    ...instance,
    sources: [strip.sources.sparrow, ...(instance.thesis ? [strip.sources.thesis] : [])],
  })),
  ...sheets.flatMap(({ source, proven, rows }) =>
    (rows as [string, string, number][]).map(([name, print, count]) => ({
      name,
      fingerprint: print,
      sources: [source],
      sheets: { count, proven },
    })),
  ),
  ...(costs.rows as [string, string, number][]).map(([name, print, cost]) => ({
    name,
    fingerprint: print,
    sources: [costs.source],
    cost,
  })),
  ...(punching.rows as PunchingRow[]).map(
    ([name, print, waste, violations, wasteProof, violationsProof, lowerBound]) => ({
      name,
      fingerprint: print,
      sources: [punching.source],
      best: {
        waste,
        violations,
        wasteProven: wasteProof === 1,
        violationsProven: violationsProof === 1,
        lowerBound,
      },
    }),
  ),
];

/** The published values of the instance that `job` is. Its name plays no part. */
export function publishedFor(job: Job): Published | undefined {
  const print = fingerprint(job);
  const width = job.process === "laser" ? job.coils?.[0].width : undefined;
  return ENTRIES.find(
    ({ fingerprint: known, coilWidth }) =>
      known === print && (!coilWidth || Math.abs((width ?? 0) / coilWidth - 1) <= WIDTH_SLACK),
  );
}

export function isPublishedName(name: string): boolean {
  return ENTRIES.some((entry) => entry.name.toLowerCase() === name.toLowerCase());
}
