/**
 * Solves random jobs over both processes, all methods and all features, and verifies every solution reported.
 * A job that fails is saved, and `--from SEED --count 1` runs it again.
 *
 * Usage: tsx tools/bench/random-jobs.ts [--count 10000] [--from 1] [--process NAME] [--parallel 1] [--out DIR]
 */
import { fork, type ChildProcess } from "node:child_process";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { writeWhole } from "@lamiera/engine";
import type { Answer } from "./random/child";
import { trialOf, type Trial } from "./random/trial";

/** A trial takes milliseconds. One that takes this long has hung. */
const HANG_SECONDS = 60;

const { values } = parseArgs({
  options: {
    count: { type: "string", default: "10000" },
    from: { type: "string", default: "1" },
    process: { type: "string" },
    parallel: { type: "string", default: "1" },
    out: { type: "string", default: "out/random-jobs" },
  },
});

interface Tally {
  outcomes: Record<string, number>;
  seconds: number;
  slowest: { seed: number; seconds: number };
}

const tallies = new Map<string, Tally>();
let failures = 0;

function* trials(): Generator<Trial> {
  for (let seed = Number(values.from), left = Number(values.count); left > 0; seed++) {
    const trial = trialOf(seed);
    if (values.process && trial.input.process !== values.process) continue;
    left--;
    yield trial;
  }
}

function ask(child: ChildProcess, seed: number): Promise<Answer> {
  return new Promise((resolve) => {
    const watchdog = setTimeout(() => child.kill("SIGKILL"), 1000 * HANG_SECONDS);
    const settle = (answer: Answer): void => {
      clearTimeout(watchdog);
      child.removeAllListeners("message").removeAllListeners("exit");
      resolve(answer);
    };
    child.on("message", settle);
    child.on("exit", (code, signal) => settle({ failure: `it hung or crashed (${signal ?? code})` }));
    child.send(seed);
  });
}

function record({ seed, input, method, iterations }: Trial, answer: Answer, seconds: number): void {
  const name = `${input.process} ${method}`;
  const tally = tallies.get(name) ?? { outcomes: {}, seconds: 0, slowest: { seed, seconds } };
  tallies.set(name, tally);
  const outcome = "outcome" in answer ? answer.outcome : "FAILED";
  tally.outcomes[outcome] = (tally.outcomes[outcome] ?? 0) + 1;
  tally.seconds += seconds;
  if (seconds > tally.slowest.seconds) tally.slowest = { seed, seconds };
  if ("outcome" in answer) return;
  failures++;
  const file = join(values.out, `${seed}.json`);
  writeWhole(file, JSON.stringify(input));
  const command = `lamiera solve ${file} --method ${method} --seed ${seed} --iterations ${iterations} --threads 1`;
  console.log(`Seed ${seed}, ${name}: ${command}\n${answer.failure.split("\n", 4).join("\n")}`);
}

async function work(queue: Iterable<Trial>): Promise<void> {
  const start = (): ChildProcess => fork(new URL("random/child.ts", import.meta.url));
  let child = start();
  for (const trial of queue) {
    const began = performance.now();
    record(trial, await ask(child, trial.seed), (performance.now() - began) / 1000);
    if (child.exitCode !== null || child.signalCode !== null) child = start();
  }
  child.kill();
}

const queue = trials();
await Promise.all(Array.from({ length: Number(values.parallel) }, () => work(queue)));
for (const [name, { outcomes, seconds, slowest }] of [...tallies].sort(([a], [b]) => a.localeCompare(b))) {
  const counts = Object.entries(outcomes).map(([outcome, count]) => `${count} ${outcome}`);
  const times = `${seconds.toFixed(1)} s, at most ${slowest.seconds.toFixed(1)} s (seed ${slowest.seed})`;
  console.log(`${name.padEnd(23)} ${counts.sort().join(", ")}; ${times}`);
}
console.log(`${values.count} jobs, ${failures} failed`);
process.exitCode = failures > 0 ? 1 : 0;
