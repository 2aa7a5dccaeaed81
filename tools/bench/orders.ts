/**
 * Production quantities, at the default time unless one is given. Needs a build, which the workers run from.
 *
 * Usage: tsx tools/bench/orders.ts MODE FOLDER [--seeds 1,2] [--filter REGEXP] [--time SECONDS]
 *
 *   known     each job of the folder against the `known` value in its expected.csv
 *   jigsaws   each instance of the folder against FOLDER-optimum.csv, at 10 s
 *   multiples an order of the folder's drawings, and ten and a hundred times it, against repeating the smaller plan
 *   largest   200,000 copies of 40 of the folder's drawings: the time, and the peak memory with all workers
 */
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { readJob, solve, type Plan } from "@lamiera/engine";
import { JOB_LIMITS, sumOf } from "@lamiera/model";
import { orderOf, realShapes, rowsOf } from "./real-order";

/** An order of so many sheets or more should take at most so many distinct layouts. */
const FEW_LAYOUTS = { fromSheets: 20, most: 10 };
const REAL = { parts: 40, copies: 990 };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seeds: { type: "string", default: "1,2" },
    filter: { type: "string", default: "" },
    time: { type: "string" },
  },
});
const [mode, folder] = positionals;
const seeds = values.seeds.split(",").map(Number);
const filter = new RegExp(values.filter);
const time = values.time === undefined ? undefined : Number(values.time);

const MEASURES: Record<string, (plan: Plan) => number> = {
  sheets: ({ layouts }) => layouts.length,
  copies: ({ layouts }) => sumOf(layouts, ({ placements }) => placements.length),
  length: ({ layouts }) => Number(sumOf(layouts, ({ width }) => width).toFixed(2)),
};

let [runs, met] = [0, 0];

function printHead(...names: string[]): void {
  console.log(`| ${[...names, "Met"].join(" | ")} |\n${"|---".repeat(names.length + 1)}|`);
}

function printRow(cells: unknown[], isMet: boolean): void {
  [runs, met] = [runs + 1, met + Number(isMet)];
  console.log(`| ${[...cells, isMet ? "yes" : "NO"].join(" | ")} |`);
}

async function known(): Promise<void> {
  printHead("Job", "Seed", "Measure", "Known", "Found", "Distinct layouts", "Seconds");
  for (const row of rowsOf(join(folder, "expected.csv")).filter(({ job }) => filter.test(job))) {
    const job = await readJob(join(folder, `${row.job}.json`));
    for (const seed of seeds) {
      const plan = await solve(job, { seed, time });
      const [found, best] = [MEASURES[row.measure](plan), Number(row.known)];
      const { distinctLayouts = Infinity, seconds } = plan.metrics;
      const isReached =
        plan.unplaced.length === 0 && (row.measure === "copies" ? found >= best : found <= best);
      const isFew = plan.layouts.length < FEW_LAYOUTS.fromSheets || distinctLayouts <= FEW_LAYOUTS.most;
      printRow(
        [row.job, seed, row.measure, best, found, distinctLayouts, seconds.toFixed(1)],
        isReached && isFew,
      );
    }
  }
}

async function jigsaws(): Promise<void> {
  printHead("Instance", "Seed", "Optimum", "Sheets", "Seconds");
  const rows = rowsOf(`${resolve(folder)}-optimum.csv`).filter(({ instance }) => filter.test(instance));
  for (const { instance, optimum } of rows) {
    const job = await readJob(join(folder, `${instance}.txt`), { spacing: 0 });
    for (const seed of seeds) {
      const { layouts, metrics } = await solve(job, { seed, time: time ?? 10 });
      printRow(
        [instance, seed, optimum, layouts.length, metrics.seconds.toFixed(1)],
        layouts.length <= Number(optimum),
      );
    }
  }
}

async function multiples(): Promise<void> {
  const shapes = await realShapes(folder, REAL.parts);
  printHead("Times", "Seed", "Copies", "Smaller plan repeated", "Sheets", "Distinct layouts", "Utilisation");
  for (const seed of seeds) {
    let repeated = Infinity;
    for (const times of [1, 10, 100]) {
      const plan = await solve(orderOf(shapes, REAL.copies, times), { seed, time });
      const { length } = plan.layouts;
      const { distinctLayouts, utilization } = plan.metrics;
      const cells = [times, seed, MEASURES.copies(plan), times > 1 ? repeated : "", length, distinctLayouts];
      printRow([...cells, `${(100 * utilization).toFixed(2)}%`], length <= repeated);
      repeated = 10 * Math.min(length, repeated);
    }
  }
}

async function largest(): Promise<void> {
  const job = orderOf(await realShapes(folder, REAL.parts), JOB_LIMITS.copies);
  const limit = time ?? 30;
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  let first = 0;
  const plan = await solve(job, { seed: seeds[0], time: limit, onImprove: () => void (first ||= elapsed()) });
  const [seconds, megabytes] = [elapsed(), process.resourceUsage().maxRSS / 1024];
  printHead("Copies", "Parts", "Sheets", "Distinct layouts", "First plan, s", "Seconds", "Peak MB");
  const cells = [MEASURES.copies(plan), job.parts.length, plan.layouts.length, plan.metrics.distinctLayouts];
  printRow(
    [...cells, first.toFixed(1), seconds.toFixed(1), Math.round(megabytes)],
    seconds <= 0.5 + 1.02 * limit && megabytes < 1024,
  );
}

const run = { known, jigsaws, multiples, largest }[mode];
if (!run || !folder) {
  console.error(
    "Usage: orders.ts known|jigsaws|multiples|largest FOLDER [--seeds 1,2] [--filter REGEXP] [--time SECONDS]",
  );
  process.exit(2);
}
await run();
console.log(`\n${met} of ${runs} met.`);
