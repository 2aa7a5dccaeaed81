/**
 * Travel against nearest neighbour under the same rules and with the same entries, on sheets nested from real drawings,
 * and how the time to plan, write and verify a program grows with its contours. Times are of the CPU, and from cold.
 *
 * Usage: tsx tools/bench/paths.ts travel [plan.json ...]
 *        tsx tools/bench/paths.ts scale [contours ...]
 */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readJob, solve } from "@lamiera/engine";
import {
  cuttingMeasures,
  parsePlan,
  partBounds,
  repeatsOf,
  resolveJob,
  sumOf,
  type LaserJob,
  type LaserPart,
  type Layout,
  type Placement,
  type Plan,
} from "@lamiera/model";
import { gcodeText } from "@lamiera/outputs";
import { toolpathOf } from "@lamiera/paths";
import { verifyProgram } from "@lamiera/verify";

const CAD = fileURLToPath(new URL("../../../shared/data/cad/", import.meta.url));
const [SPACING, CUTTING] = [6, { kerf: 0.2, feed: 3000 }];
const COPIES = 4;

/** The parts of the drawings that the corpus calls clear, by their source. */
async function realParts(): Promise<Map<string, LaserPart[]>> {
  const rows = readFileSync(`${CAD}expected.csv`, "utf8").split("\n");
  const sources = new Map<string, LaserPart[]>();
  for (const [file] of rows.map((row) => row.split(",")).filter(([, kind]) => kind === "clear")) {
    const job = await readJob(CAD + file, { coils: [{ width: 1000 }], onWarning: () => undefined });
    const parts = (job as LaserJob).parts.map((part) => ({ ...part, id: `${file} ${part.id}` }));
    const [source] = file.split("/");
    sources.set(source, [...(sources.get(source) ?? []), ...parts]);
  }
  return sources;
}

async function* nests(files: string[]): AsyncGenerator<Plan> {
  for (const file of files) yield parsePlan(JSON.parse(readFileSync(file, "utf8")));
  for (const [name, own] of files.length > 0 ? [] : await realParts()) {
    const parts = own.map((part) => ({ ...part, quantity: COPIES * part.quantity }));
    const sheets = [{ width: 2500, height: 1250 }];
    const job = {
      name,
      process: "laser" as const,
      spacing: SPACING,
      edgeMargin: 10,
      cutting: CUTTING,
      sheets,
      parts,
    };
    yield await solve(job, { iterations: 1, threads: 1 });
  }
}

async function travel(files: string[]): Promise<void> {
  const rows: { nearest: number; short: number }[] = [];
  const saving = ({ nearest, short }: (typeof rows)[number]): string =>
    `${(100 * (1 - short / nearest)).toFixed(1)}%`;
  console.log("| Sheet | Pierces | Nearest | Ours | Shorter by | Crossings |\n|---|--:|--:|--:|--:|--:|");
  for await (const { job, layouts } of nests(files)) {
    for (const { layout, numbers } of repeatsOf(layouts)) {
      const [nearest, short] = (["nearest", "short"] as const).map((ordering) =>
        toolpathOf(job as LaserJob, layout, ordering),
      );
      const row = { nearest: nearest.measures.travel, short: short.measures.travel };
      rows.push(row);
      const cells = [short.measures.pierces, Math.round(row.nearest), Math.round(row.short), saving(row)];
      console.log(
        `| ${job.name} ${numbers[0]} | ${cells.join(" | ")} | ${nearest.crossings} to ${short.crossings} |`,
      );
    }
  }
  const all = { nearest: sumOf(rows, ({ nearest }) => nearest), short: sumOf(rows, ({ short }) => short) };
  console.log(`| All | | ${Math.round(all.nearest)} | ${Math.round(all.short)} | ${saving(all)} | |`);
}

/** All the real parts in turn, in rows on a square sheet, until they have so many contours. */
async function scale(contours: number): Promise<void> {
  const parts = [...(await realParts()).values()].flat();
  const placed: LaserPart[] = [];
  for (let count = 0; count < contours; count += cuttingMeasures(placed[placed.length - 1]).pierces)
    placed.push(parts[placed.length % parts.length]);
  const boxes = new Map(parts.map((part) => [part, partBounds(part)]));
  const boxOf = (part: LaserPart): { width: number; height: number } => boxes.get(part) ?? partBounds(part);
  const width = 1.2 * Math.sqrt(sumOf(placed, (part) => boxOf(part).width * boxOf(part).height)) + 600;
  let [x, y, top] = [SPACING, SPACING, 0];
  const placements = placed
    .sort((a, b) => boxOf(b).height - boxOf(a).height)
    .map((part): Placement => {
      if (x + boxOf(part).width + SPACING > width) [x, y] = [SPACING, top + SPACING];
      const placement = { part: part.id, x, y, rotation: 0, optional: false };
      [x, top] = [x + boxOf(part).width + SPACING, Math.max(top, y + boxOf(part).height)];
      return placement;
    });
  const layout: Layout = { stock: "sheet", width, height: top + SPACING, placements };
  const sheets = [{ id: "sheet", width, height: layout.height }];
  const job = resolveJob({ process: "laser", spacing: SPACING, cutting: CUTTING, sheets, parts }) as LaserJob;

  const seconds: string[] = [];
  const timed = <T>(work: () => T): T => {
    const before = mainThreadSeconds();
    const result = work();
    seconds.push((mainThreadSeconds() - before).toFixed(2));
    return result;
  };
  const { valid, pierces } = timed(() => {
    const toolpath = timed(() => toolpathOf(job, layout));
    const text = timed(() => gcodeText(job, layout, toolpath));
    return { ...timed(() => verifyProgram(job, layout, text)), ...toolpath.measures };
  });
  console.log(`| ${pierces} | ${seconds.join(" | ")} | ${valid ? "yes" : "NO"} |`);
}

/** What the clock would show on an idle machine, where the compiler and the collector have other cores. Linux only. */
function mainThreadSeconds(): number {
  return Number(readFileSync("/proc/thread-self/schedstat", "utf8").split(" ")[0]) / 1e9;
}

const [mode, ...rest] = process.argv.slice(2);
if (mode === "travel") await travel(rest);
else if (mode === "one") await scale(Number(rest[0]));
else {
  console.log("| Strokes | Plan, s | Write, s | Verify, s | All, s | Valid |\n|--:|--:|--:|--:|--:|---|");
  for (const contours of rest.length > 0 ? rest : ["2000", "20000"])
    execFileSync(process.execPath, [...process.execArgv, process.argv[1], "one", contours], {
      stdio: "inherit",
    });
}
