/**
 * Moves a second of the separation engine on one core, over a whole run. Needs a build.
 *
 * Usage: tsx tools/bench/moves.ts SECONDS INSTANCE...
 */
import { basename } from "node:path";
import { readJob, solve } from "@lamiera/engine";

const [seconds, ...files] = process.argv.slice(2);
console.log(
  "| Instance | Moves a second | No-fit polygons | Failed traces | Density |\n|---|---|---|---|---|",
);
for (const file of files) {
  const { stats = {}, metrics } = await solve(await readJob(file), { time: Number(seconds), threads: 1 });
  const rate = Math.round(stats.moves / metrics.seconds);
  const density = (100 * metrics.utilization).toFixed(2);
  console.log(
    `| ${basename(file)} | ${rate} | ${stats.polygonsBuilt} | ${stats.tracesFailed} | ${density} |`,
  );
}
