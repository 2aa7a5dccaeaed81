/**
 * Runs Lamiera and sparrow in turn on jagua-rs instances, with the same cores, time and seed, and verifies both.
 * A cell has the mean over the seeds, and their range. Needs a build, and `pip install spyrrow` for the Python in
 * $PYTHON (python3 by default).
 *
 * Usage: tsx tools/bench/sparrow.ts [--time SECONDS] [--threads N] [--seeds 1,2,3] INSTANCE.json...
 */
import { execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { readJob, solve, verify } from "@lamiera/engine";
import { measure, type Plan, type Pose } from "@lamiera/model";
import { meanOf, spreadOf } from "./density";

const PEER = fileURLToPath(new URL("../peers/sparrow.py", import.meta.url));

const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    time: { type: "string", default: "30" },
    threads: { type: "string", default: String(availableParallelism()) },
    seeds: { type: "string", default: "1" },
  },
});

/** Sparrow's layout for the job of our plan, as a plan that the verifier can judge. */
function runSparrow(file: string, ours: Plan): Plan {
  const output = execFileSync(
    process.env.PYTHON ?? "python3",
    [PEER, file, values.time, values.threads, String(ours.seed)],
    {
      encoding: "utf8",
    },
  );
  const { length, placements } = JSON.parse(output) as {
    length: number;
    placements: (Pose & { part: string })[];
  };
  // Its angles come back through f32 radians, so that a half turn reads 179.99999 or -180.
  const angle = (degrees: number): number =>
    Math.abs(degrees - Math.round(degrees)) < 1e-4 ? (Math.round(degrees) + 360) % 360 : degrees;
  const layouts = [
    {
      ...ours.layouts[0],
      width: length,
      placements: placements.map((placed) => ({
        ...placed,
        rotation: angle(placed.rotation),
        optional: false,
      })),
    },
  ];
  return { ...ours, status: "feasible", layouts, metrics: { ...measure(ours.job, layouts), seconds: 0 } };
}

const densitiesOf = (plans: readonly Plan[]): number[] =>
  plans.map(({ metrics }) => 100 * metrics.utilization);
const cell = (plans: readonly Plan[]): string =>
  spreadOf(densitiesOf(plans)) + (plans.every((plan) => verify(plan).valid) ? "" : ", INVALID");

console.log("| Instance | Lamiera | sparrow | Lead |\n|---|---|---|---|");
const leads: number[] = [];
for (const file of files) {
  const job = await readJob(file);
  const [ours, theirs]: Plan[][] = [[], []];
  for (const seed of values.seeds.split(",").map(Number)) {
    const plan = await solve(job, { time: Number(values.time), threads: Number(values.threads), seed });
    ours.push(plan);
    theirs.push(runSparrow(file, plan));
  }
  const lead = meanOf(densitiesOf(ours)) - meanOf(densitiesOf(theirs));
  leads.push(lead);
  console.log(`| ${basename(file, ".json")} | ${cell(ours)} | ${cell(theirs)} | ${lead.toFixed(2)} |`);
}
const mean = meanOf(leads);
console.log(
  `\nAhead on ${leads.filter((lead) => lead > 0).length} of ${leads.length}, by ${mean.toFixed(2)} on average.`,
);
