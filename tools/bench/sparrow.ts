/**
 * Runs Lamiera and sparrow in turn on jagua-rs instances, with the same cores, time and seed, and verifies both.
 * Needs `pip install spyrrow`, and a build.
 *
 * Usage: tsx tools/bench/sparrow.ts [--time SECONDS] [--threads N] [--seed N] INSTANCE.json...
 */
import { execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { readJob, solve, verify } from "@lamiera/engine";
import { measure, type Plan, type Pose } from "@lamiera/model";

const PEER = fileURLToPath(new URL("../peers/sparrow.py", import.meta.url));

const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    time: { type: "string", default: "30" },
    threads: { type: "string", default: String(availableParallelism()) },
    seed: { type: "string", default: "1" },
  },
});

/** Sparrow's layout for the job of our plan, as a plan that the verifier can judge. */
function runSparrow(file: string, ours: Plan): Plan {
  const output = execFileSync("python3", [PEER, file, values.time, values.threads, values.seed], {
    encoding: "utf8",
  });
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

const density = (plan: Plan): number => 100 * plan.metrics.utilization;
const cell = (plan: Plan): string => density(plan).toFixed(2) + (verify(plan).valid ? "" : " (invalid)");

console.log("| Instance | Lamiera | sparrow | Lead |\n|---|---|---|---|");
const leads: number[] = [];
for (const file of files) {
  const options = { time: Number(values.time), threads: Number(values.threads), seed: Number(values.seed) };
  const ours = await solve(await readJob(file), options);
  const theirs = runSparrow(file, ours);
  const lead = density(ours) - density(theirs);
  leads.push(lead);
  console.log(`| ${basename(file, ".json")} | ${cell(ours)} | ${cell(theirs)} | ${lead.toFixed(2)} |`);
}
const mean = leads.reduce((sum, lead) => sum + lead, 0) / leads.length;
console.log(
  `\nAhead on ${leads.filter((lead) => lead > 0).length} of ${leads.length}, by ${mean.toFixed(2)} on average.`,
);
