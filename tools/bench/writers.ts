/**
 * How long each writer takes, and how much it writes, for large plans of the example parts.
 *
 *   npx tsx tools/bench/writers.ts [copies...]
 */
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { diskSource } from "@lamiera/engine";
import { readInputs } from "@lamiera/inputs";
import { measure, partBounds, resolveJob, type Job, type Layout, type Plan } from "@lamiera/model";
import { COMMON_FORMATS, writePlan } from "@lamiera/outputs";

/** Copies stand on a grid: a writer does not care how dense a plan is. */
const GRID = { cell: 350, columns: 16, rows: 8 };
const SHEET = { width: GRID.cell * GRID.columns, height: GRID.cell * GRID.rows };

function gridPlan(job: Job, copies: number): Plan {
  const layouts: Layout[] = [];
  for (let copy = 0; copy < copies; copy++) {
    const place = copy % (GRID.columns * GRID.rows);
    if (place === 0) layouts.push({ stock: "S1", ...SHEET, placements: [] });
    const part = job.parts[copy % job.parts.length];
    const { x, y } = partBounds(part);
    // Each layout is shifted a little, or the reports would print it once.
    const left = (place % GRID.columns) * GRID.cell + layouts.length / 1000;
    const bottom = Math.floor(place / GRID.columns) * GRID.cell;
    layouts
      .at(-1)
      ?.placements.push({ part: part.id, x: left - x, y: bottom - y, rotation: 0, optional: false });
  }
  const metrics = { ...measure(job, layouts), seconds: 0 };
  return { version: 1, status: "feasible", method: "auto", seed: 1, layouts, unplaced: [], metrics, job };
}

const fontPath = createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
const assets = { font: () => readFile(fontPath) };
const job = resolveJob((await readInputs(["examples/brackets"], diskSource, { sheets: [SHEET] })).input);
await writePlan(gridPlan(job, 1), COMMON_FORMATS, assets);

for (const copies of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [5000, 50_000]) {
  const plan = gridPlan(job, copies);
  for (const format of COMMON_FORMATS) {
    const before = process.cpuUsage();
    const files = await writePlan(plan, [format], assets);
    const { user, system } = process.cpuUsage(before);
    const megabytes = files.reduce((sum, { bytes }) => sum + bytes.length, 0) / 1e6;
    console.log(
      `${copies} copies  ${format.padEnd(4)}  ${((user + system) / 1e6).toFixed(2)} s CPU  ${megabytes.toFixed(1)} MB`,
    );
  }
}
