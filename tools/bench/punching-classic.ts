/**
 * Sheets used on the classic bin-packing instances (Berkey and Wang; Martello and Vigo), with rotation: `auto`
 * beside the best of maxrects-packer's settings, and the best known values if `FOLDER-best-known.csv` is there.
 *
 * Usage: tsx tools/bench/punching-classic.ts FOLDER [SECONDS]   (after a build, which the workers run from)
 */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { readJob, solve, type PunchingJob } from "@lamiera/engine";
import type * as Peer from "maxrects-packer/dist/index";

const ITEMS = "_items.csv";
// Node cannot see the named exports of its CommonJS build.
const { MaxRectsPacker, PACKING_LOGIC, Rectangle } = createRequire(import.meta.url)(
  "maxrects-packer",
) as typeof Peer;

const [folder, seconds = "4"] = process.argv.slice(2);
if (!folder) throw new Error("Usage: tsx tools/bench/punching-classic.ts FOLDER [SECONDS]");

function bestKnown(): Map<string, number> {
  const file = `${resolve(folder)}-best-known.csv`;
  const rows = existsSync(file) ? readFileSync(file, "utf8").trim().split("\n").slice(1) : [];
  return new Map(rows.map((row) => row.split(",")).map(([name, sheets]) => [name, Number(sheets)]));
}

function peerSheets({ sheets: [sheet], parts }: PunchingJob): number {
  const counts = [PACKING_LOGIC.MAX_AREA, PACKING_LOGIC.MAX_EDGE].map((logic) => {
    const options = { smart: false, pot: false, square: false, allowRotation: true, logic };
    const packer = new MaxRectsPacker(sheet.width, sheet.height, 0, options);
    packer.addArray(
      parts.flatMap(({ width, height, quantity }) =>
        Array.from({ length: quantity }, () => new Rectangle(width, height)),
      ),
    );
    return packer.bins.length;
  });
  return Math.min(...counts);
}

function printRow(name: string, cells: (string | number)[]): void {
  console.log(name.padEnd(22) + cells.map((cell) => String(cell).padStart(16)).join(""));
}

const known = bestKnown();
const totals = [0, 0, 0, 0];
let elapsed = 0;
printRow("instance", ["lamiera", "maxrects-packer", "best known", "proven", "seconds"]);
for (const file of readdirSync(folder)
  .filter((file) => file.endsWith(ITEMS))
  .sort()) {
  const name = file.slice(0, -ITEMS.length);
  const job = await readJob(join(folder, file));
  if (job.process !== "punching") throw new Error(`${file} is not a punching job`);
  const { layouts, status, metrics } = await solve(job, { time: Number(seconds) });
  const cells = [layouts.length, peerSheets(job), known.get(name) ?? NaN, Number(status === "optimal")];
  cells.forEach((cell, column) => (totals[column] += cell));
  elapsed += metrics.seconds;
  printRow(name, [...cells, metrics.seconds.toFixed(2)]);
}
printRow("in all", [...totals, elapsed.toFixed(2)]);
