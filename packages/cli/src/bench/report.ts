import { availableParallelism, cpus } from "node:os";
import { DEFAULT_SECONDS } from "@lamiera/engine";
import { countText } from "@lamiera/outputs";
import { csvOf } from "../batch/summary";
import { searchOptionsOf } from "../options/search";
import { threadsEach } from "../queue/runner";
import { alignedRows } from "../table";
import type { Experiment } from "./experiment";
import { fingerprint } from "./fingerprint";
import type { BenchFlags } from "./flags";
import type { InstanceSet } from "./instances";
import type { FailedTrial, FinishedTrial, TrialResult } from "./journal";
import { costTable } from "./tables/costs";
import { countsTable } from "./tables/counts";
import { findingsOf, type Finding } from "./tables/findings";
import { bestKnownTable, comparisonTable } from "./tables/punching";
import { sheetsTable } from "./tables/sheets";
import { densityTable, thesisTable } from "./tables/strip";
import { seriesOf, withoutEmptyColumns, type Series, type Table } from "./tables/table";

/** All that a benchmark has to say, for any medium. */
export interface Report {
  /** What was run, and on what. */
  conditions: string[];
  tables: Table[];
  findings: Finding[];
  failures: string[];
  sources: string[];
  series: Series[];
}

export function reportOf(
  set: InstanceSet,
  experiment: Experiment,
  runs: TrialResult[],
  flags: BenchFlags,
): Report {
  const series = seriesOf(set.instances, experiment.methods, runs);
  const punching = series.filter(({ instance }) => instance.job.process === "punching");
  const laser = series.filter(({ instance }) => instance.job.process === "laser");
  const coils = laser.filter(({ instance }) => !instance.job.sheets);
  const counted = punching.filter(
    ({ instance: { published, job } }) => published?.sheets ?? (job.process === "punching" && job.guillotine),
  );
  const tables = [
    densityTable(coils),
    thesisTable(coils),
    sheetsTable([...laser.filter(({ instance }) => instance.job.sheets), ...counted]),
    costTable(series.filter(({ complete }) => complete.some((run) => run.cost !== undefined))),
    countsTable(laser.filter(({ method }) => method !== "auto")),
    comparisonTable(punching, flags.groupBy ?? "size", experiment.baseline),
    bestKnownTable(punching, flags.groupBy ?? "size"),
  ];
  const failures = runs.flatMap((run) => {
    const why =
      run.status === "failed"
        ? run.error.split("\n", 2).join(" ")
        : run.status === "partial" && "not every part was placed";
    return why ? `${run.instance}, ${run.method}, seed ${run.seed}: ${why}` : [];
  });
  return {
    conditions: conditionsOf(set, experiment, runs, flags),
    tables: tables.filter(({ rows }) => rows.length > 0).map(withoutEmptyColumns),
    findings: findingsOf(series),
    failures: [...set.unreadable.map(({ message }) => message), ...failures],
    sources: [...new Set(set.instances.flatMap(({ published }) => published?.sources ?? []))],
    series,
  };
}

function conditionsOf(
  set: InstanceSet,
  { methods, seeds, trials }: Experiment,
  runs: TrialResult[],
  flags: BenchFlags,
): string[] {
  const { time, iterations, threads, ...rest } = searchOptionsOf(flags);
  const taken = set.instances.length + set.unreadable.length;
  const sample = taken < set.outOf ? `, an evenly spaced sample of ${set.outOf}` : "";
  const limits = new Set(set.instances.map(({ job }) => `${time ?? DEFAULT_SECONDS[job.process]} s`));
  const budget = iterations ? countText(iterations, "iteration") : [...limits].join(" or ");
  const settings = Object.entries(rest).filter(([name]) => name !== "method" && name !== "seed");
  const machine = flags.redis
    ? "on the workers of a queue"
    : `${flags.parallel ?? 1} at a time, on up to ${countText(threads ?? threadsEach(flags.parallel ?? 1), "thread")} ` +
      `(${availableParallelism()} cores, ${cpus()[0]?.model.trim() ?? "unknown processor"}, Node ${process.versions.node})`;
  const tried = new Set(trials.map(({ instance }) => instance));
  const untried = set.instances.length - tried.size;
  return [
    `${countText(taken, "instance")}${sample}; ${methods.join(", ")}; ${seeds.length > 1 ? "seeds" : "seed"} ${seeds.join(", ")}` +
      `${settings.map(([name, value]) => `; ${name} ${value}`).join("")}.`,
    `At most ${budget} a run, ${machine}. Every plan is verified.`,
    ...(untried > 0
      ? [`${countText(untried, "instance")} left out: none of these methods is of their process.`]
      : []),
    ...(runs.length < trials.length ? [`Interrupted after ${runs.length} of ${trials.length} runs.`] : []),
  ];
}

/** The report's lists, by heading, without the empty ones. */
export function listsOf({ findings, failures, sources }: Report): [heading: string, lines: string[]][] {
  const found = (kind: Finding["kind"]): string[] =>
    findings.filter((finding) => finding.kind === kind).map(({ message }) => message);
  const lists: [string, string[]][] = [
    ["CONFLICTS with a proof, where one side must be wrong", found("conflict")],
    ["At or beyond the best known", found("record")],
    ["Failed", failures],
    ["Sources", sources],
  ];
  return lists.filter(([, lines]) => lines.length > 0);
}

export function reportText(report: Report): string {
  const tables = report.tables.map(({ title, head, rows, textColumns, legend }) =>
    [title, alignedRows([head, ...rows], textColumns), ...legend].join("\n"),
  );
  const lists = listsOf(report).map(([heading, lines]) => [heading, ...lines].join("\n  "));
  return [report.conditions.join("\n"), ...tables, ...lists].join("\n\n");
}

export function reportJson({ series, ...report }: Report): string {
  const instances = [...new Set(series.map((one) => one.instance))].map(({ name, path, job, published }) => ({
    name,
    path,
    process: job.process,
    fingerprint: fingerprint(job),
    published: published && { ...published, sources: undefined },
  }));
  return `${JSON.stringify({ ...report, instances, runs: series.flatMap((one) => one.runs) })}\n`;
}

export function reportCsv({ series }: Report): string {
  const records = series.flatMap(({ instance: { published }, runs }) =>
    runs.map((run) => ({
      ...(run as Partial<Omit<FinishedTrial, "status"> & Omit<FailedTrial, "status">> &
        Pick<TrialResult, "status">),
      bestKnownDensity: published?.record,
      bestKnownSheets: published?.sheets?.count,
      bestKnownCost: published?.cost,
      bestKnownWaste: published?.best?.waste,
      bestKnownViolations: published?.best?.violations,
    })),
  );
  return csvOf(records, [
    ...([
      "instance",
      "method",
      "seed",
      "status",
      "utilization",
      "waste",
      "softViolations",
      "wasteLowerBound",
    ] as const),
    ...(["layouts", "length", "seconds", "bestKnownDensity", "bestKnownSheets", "bestKnownWaste"] as const),
    ...(["bestKnownViolations", "plan", "error"] as const),
    ...(["distinctLayouts", "cost", "costLowerBound", "bestKnownCost"] as const),
  ]);
}
