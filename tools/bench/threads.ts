/**
 * What a second thread is worth on 1,000 copies of real parts: two threads beside one that has more time. A cell has the
 * mean density over the seeds, and their range. Of the last sheet, only the length used counts. Needs a build.
 *
 * Usage: tsx tools/bench/threads.ts FOLDER [--two SECONDS] [--one SECONDS] [--seeds 1,2,3] [--filter REGEXP]
 */
import { parseArgs } from "node:util";
import { solve, type JobInput } from "@lamiera/engine";
import type { Ring, Shape } from "@lamiera/geometry";
import { Random } from "@lamiera/model";
import { spreadOf, usedDensity } from "./density";
import { orderOf, realShapes } from "./real-order";

const REAL = { parts: 40, copies: 1020 };
const COIL = { sheets: undefined, coils: [{ width: 1000 }] };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    two: { type: "string", default: "30" },
    one: { type: "string", default: "50" },
    seeds: { type: "string", default: "1,2,3" },
    filter: { type: "string", default: "" },
  },
});

/** Each copy at a size of its own, so that no layout can repeat. */
function allDifferent(shapes: Shape[]): JobInput {
  const random = new Random(1);
  const parts = Array.from({ length: REAL.copies }, (_, index) => {
    const { outline, holes } = shapes[index % shapes.length];
    const factor = random.between(0.6, 1);
    const scaled = (ring: Ring): Ring => ring.map(([x, y]) => [factor * x, factor * y]);
    return { outline: scaled(outline), holes: holes.map(scaled) };
  });
  return { ...orderOf(shapes, REAL.copies), parts };
}

async function cell(job: JobInput, threads: number, time: string): Promise<string> {
  const densities: number[] = [];
  for (const seed of values.seeds.split(",").map(Number)) {
    const plan = await solve(job, { threads, time: Number(time), seed });
    densities.push(usedDensity(plan.job, plan.layouts));
  }
  return spreadOf(densities);
}

const shapes = await realShapes(positionals[0], REAL.parts);
const [repeated, different] = [orderOf(shapes, REAL.copies), allDifferent(shapes)];
const jobs: Record<string, JobInput> = {
  "40 parts, sheets": repeated,
  "40 parts, coil": { ...repeated, ...COIL },
  "All different, sheets": different,
  "All different, coil": { ...different, ...COIL },
};
console.log(`| Job | Two threads, ${values.two} s | One thread, ${values.one} s |\n|---|---|---|`);
for (const [name, job] of Object.entries(jobs).filter(([name]) => new RegExp(values.filter).test(name)))
  console.log(`| ${name} | ${await cell(job, 2, values.two)} | ${await cell(job, 1, values.one)} |`);
