/**
 * Runs Lamiera and PackingSolver in turn on a folder of PackingSolver's instances, for the same time, and prints
 * sheets, distinct layouts and cost against the best known values. PackingSolver takes no seed and chooses its own
 * threads, so it runs once for each instance. Its layouts pass the verifier's rules of punching; its cuts are not
 * replayed. Needs a build, and `pip install packingsolver` for the Python in $PYTHON (python3 by default).
 *
 * Usage: tsx tools/bench/packingsolver.ts FOLDER [--stages N] [--rotations 0] [--seeds 1,2] [--time SECONDS]
 *          [--threads N] [--only PATTERN]
 */
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { readJob, solve, verify } from "@lamiera/engine";
import { costOf, measure, repeatsOf, sumOf, type Layout, type PunchingJob } from "@lamiera/model";
import { publishedFor } from "../../packages/cli/src/bench/published";

const PEER = fileURLToPath(new URL("../peers/packingsolver.py", import.meta.url));
const ITEMS = "_items.csv";
/** PackingSolver is stopped when it overruns its limit by this many seconds. */
const GRACE = 10;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    stages: { type: "string" },
    rotations: { type: "string" },
    seeds: { type: "string", default: "1" },
    time: { type: "string", default: "4" },
    threads: { type: "string", default: String(availableParallelism()) },
    only: { type: "string", default: "" },
  },
});
const [folder] = positionals;
if (!folder) throw new Error("Give a folder of instances");
const [seeds, time] = [values.seeds.split(",").map(Number), Number(values.time)];

interface Result {
  sheets: number;
  distinct: number;
  cost?: number;
  note?: string;
}

type PeerSheet = {
  stock: number;
  times: number;
  poses: [part: number, x: number, y: number, turned: boolean][];
};

function resultOf(job: PunchingJob, layouts: Layout[], note?: string): Result {
  return { sheets: layouts.length, distinct: repeatsOf(layouts).length, cost: costOf(job, layouts), note };
}

/** Nothing if it gave no valid, complete plan. */
function runPeer(job: PunchingJob): Result | undefined {
  const run = spawnSync(process.env.PYTHON ?? "python3", [PEER, values.time], {
    input: JSON.stringify(job),
    encoding: "utf8",
    maxBuffer: 2 ** 29,
    timeout: 1000 * (time + GRACE),
    killSignal: "SIGKILL",
  });
  if (!run.pid || run.stderr.includes("ModuleNotFoundError")) throw run.error ?? new Error(run.stderr);
  if (run.status !== 0)
    console.error(`PackingSolver ended with ${run.signal ?? run.stderr.trim().split("\n").at(-1)}`);
  const line = run.stdout.split("\n").findLast((text) => text.startsWith("[{") && text.endsWith("}]"));
  if (!line) return undefined;
  const layouts = (JSON.parse(line) as PeerSheet[]).flatMap(({ stock, times, poses }) => {
    const { id, width, height } = job.sheets[stock];
    const placements = poses.map(([part, x, y, turned]) => ({
      part: job.parts[part].id,
      x,
      y,
      rotation: turned ? 90 : 0,
      optional: false,
    }));
    return new Array<Layout>(times).fill({ stock: id, width, height, placements });
  });
  const free = { ...job, guillotine: undefined };
  const metrics = { ...measure(free, layouts), seconds: 0 };
  const head = { version: 1, status: "feasible", method: "auto", seed: 1 } as const;
  const [fault] = verify({ ...head, layouts, unplaced: [], metrics, job: free }).violations;
  if (fault) console.error(`PackingSolver's plan is invalid: ${fault.message}`);
  return fault ? undefined : resultOf(job, layouts, run.status === 0 ? undefined : "crashed");
}

function cell(result: Result | undefined): string {
  if (!result) return "none";
  const { sheets, distinct, cost, note } = result;
  return [sheets, distinct, ...(cost === undefined ? [] : [cost])].join(" / ") + (note ? ` (${note})` : "");
}

const printRow = (cells: (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);

const solvers = [...seeds.map((seed) => `Lamiera, seed ${seed}`), "PackingSolver"];
const rows: { known: number; results: (Result | undefined)[] }[] = [];
console.log("Each cell is sheets / distinct layouts, and / cost if there are prices.\n");
printRow(["Instance", "Best known", ...solvers]);
printRow(["---", "---", ...solvers.map(() => "---")]);
for (const file of readdirSync(folder).sort()) {
  const name = file.slice(0, -ITEMS.length);
  if (!file.endsWith(ITEMS) || !new RegExp(values.only).test(name)) continue;
  const job = await readJob(join(folder, file), {
    ...(values.stages && { stages: Number(values.stages) }),
    ...(values.rotations && { rotations: values.rotations.split(",").map(Number) }),
  });
  if (job.process !== "punching") throw new Error(`${file} is not a punching job`);
  const results: (Result | undefined)[] = [];
  for (const seed of seeds) {
    const { layouts, unplaced } = await solve(job, { time, seed, threads: Number(values.threads) });
    results.push(unplaced.length === 0 ? resultOf(job, layouts) : undefined);
  }
  results.push(runPeer(job));
  const published = publishedFor(job);
  const known = published?.cost ?? published?.sheets?.count ?? NaN;
  rows.push({ known, results });
  printRow([name, known || "-", ...results.map(cell)]);
}

/** Excess is of the cost where there are prices, and of the sheets otherwise. */
function printTotals(title: string, some: typeof rows): void {
  console.log(`\n${title}\n`);
  const head = [
    "Solver",
    "Plans",
    "Sheets",
    "Distinct",
    "Cost",
    "Best known",
    "Mean excess",
    "Over",
    "Under",
  ];
  printRow(head);
  printRow(head.map(() => "---"));
  for (const [column, solver] of solvers.entries()) {
    const runs = some.flatMap(({ known, results }) => {
      const result = results[column];
      return result
        ? { ...result, known, excess: (100 * ((result.cost ?? result.sheets) - known)) / known }
        : [];
    });
    const total = (key: "sheets" | "distinct" | "cost" | "known" | "excess"): number =>
      sumOf(runs, (run) => run[key] ?? NaN);
    const excess = total("excess") / runs.length;
    printRow([
      ...[
        solver,
        runs.length,
        total("sheets"),
        total("distinct"),
        total("cost") || "-",
        total("known") || "-",
      ],
      Number.isNaN(excess) ? "-" : `${excess.toFixed(3)}%`,
      ...[1, -1].map((sign) => runs.filter((run) => Math.sign(run.excess) === sign).length),
    ]);
  }
}

printTotals(`In all, at ${time} s:`, rows);
const shared = rows.filter(({ results }) => results.every(Boolean));
if (shared.length < rows.length) printTotals("On the instances for which every solver has a plan:", shared);
