import { readFileSync } from "node:fs";
import { builtFile, checkWritable, writeFiles } from "@lamiera/engine";
import { countText } from "@lamiera/outputs";
import { EXIT } from "../exit";
import { interruptSignal } from "../interrupt";
import { openRunner, threadsEach, workThrough, worstExitCode } from "../queue/runner";
import { Tally } from "../queue/tally";
import { digest } from "../queue/task";
import { note, print, printData, warn } from "../terminal";
import { designExperiment, type Trial } from "./experiment";
import type { BenchFlags } from "./flags";
import { reportHtml } from "./html";
import { loadInstances } from "./instances";
import { isComplete, Journal, type TrialResult } from "./journal";
import { reportCsv, reportJson, reportOf, reportText } from "./report";

export async function runBench(paths: string[], flags: BenchFlags): Promise<void> {
  const out = flags.out ?? (flags.json ? undefined : "bench-results");
  if (out !== undefined) checkWritable(out);
  const set = await loadInstances(paths, out, flags);
  const experiment = designExperiment(set.instances, flags);
  const journal = new Journal(out);
  const runs = await runTrials(experiment.trials, journal, flags);

  const report = reportOf(set, experiment, runs, flags);
  process.exitCode = worstExitCode([
    ...set.unreadable.map(({ exitCode }) => exitCode),
    ...runs.map((run) =>
      run.status === "failed" ? run.exitCode : isComplete(run) ? EXIT.complete : EXIT.partial,
    ),
    runs.length < experiment.trials.length ? EXIT.partial : EXIT.complete,
  ]);
  if (flags.json) printData(reportJson(report));
  else print(reportText(report));
  if (out === undefined || runs.length === 0) return;
  writeFiles(out, [
    { name: "results.csv", bytes: reportCsv(report) },
    { name: "results.json", bytes: reportJson(report) },
    { name: "report.html", bytes: reportHtml(report, journal) },
  ]);
  if (!flags.json) print(`\nWritten to ${out}: report.html, results.csv, results.json, plans/`);
}

/** The runs of the trials, in their order: from the journal where it has them. An interruption leaves some out. */
async function runTrials(trials: Trial[], journal: Journal, flags: BenchFlags): Promise<TrialResult[]> {
  // The worker's bundle names every solver's code by its hash, so results of another build are never mixed in.
  const build = digest(readFileSync(builtFile("worker.js")));
  const threads = flags.redis === undefined ? threadsEach(flags.parallel ?? 1) : undefined;
  const entries = trials.map((trial) => {
    const { instance, options } = trial;
    const key = digest([build, instance.name, instance.job, { threads, ...options }]);
    return { trial, key, run: (flags.fresh ? undefined : journal.find(key)) as TrialResult | undefined };
  });
  const open = entries.filter(({ run }) => !run);
  if (open.length < entries.length) {
    note(
      `Resuming: ${countText(entries.length - open.length, "run")} of ${entries.length} done already; --fresh repeats them.`,
    );
  }

  const signal = interruptSignal("Stopping; the same command goes on from here. Ctrl-C again quits at once.");
  const runner = await openRunner(flags, 1, signal);
  const tally = new Tally(open.length);
  await workThrough(open, runner, signal, async (entry) => {
    const { instance, method, seed, options } = entry.trial;
    const label = `${instance.name}, ${method}, seed ${seed}`;
    const outcome = await tally.track(label, runner.run({ job: instance.job, options }));
    // A run that was cut short would understate its method.
    if (!outcome || signal.aborted) return;
    for (const message of "plan" in outcome ? outcome.warnings : [outcome.message])
      warn(`${label}: ${message}`);
    entry.run = journal.record(entry.key, entry.trial, outcome);
  });
  tally.end();
  return entries.flatMap(({ run }) => run ?? []);
}
