/**
 * Travel against nearest neighbour under the same rules and with the same entries, on sheets nested from real drawings,
 * and how the time to plan, write and verify a program grows with its contours. Times are of the CPU, and from cold.
 *
 * Usage: tsx tools/bench/paths.ts travel [plan.json ...]
 *        tsx tools/bench/paths.ts scale [contours ...]
 */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { readJob, solve } from "@lamiera/engine";
import { fileURLToPath } from "node:url";
import { ringOf } from "@lamiera/geometry";
import {
  cuttingMeasures,
  parsePlan,
  partBounds,
  repeatsOf,
  resolveJob,
  sumOf,
  Random,
  type DrawingPath,
  type PartInput,
  type Point,
  type Rect,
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

function circle(center: Point, radius: number): DrawingPath {
  return {
    role: "cut",
    layer: "0",
    closed: true,
    segments: [{ kind: "arc", center, radius, start: 0, sweep: 360 }],
  };
}

function polygon(corners: number, radiusAt: () => number): Point[] {
  return Array.from({ length: corners }, (_, i) => {
    const [angle, radius] = [(2 * Math.PI * i) / corners, radiusAt()];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

const washer = (holes: DrawingPath[], radius: number): PartInput => ({
  id: "washer",
  outline: polygon(180, () => radius),
  drawing: { paths: [circle([0, 0], radius), ...holes], texts: [] },
});

/** The parts of each kind of sheet. A plasma at two kerfs' spacing has to seek room for every pierce. */
const SHEETS: Record<string, (contours: number) => Promise<PartInput[]> | PartInput[]> = {
  real: async () => [...(await realParts()).values()].flat(),
  discs: () => [washer([], 20)],
  squares: () => [{ id: "square", outline: ringOf({ x: 0, y: 0, width: 40, height: 40 }) }],
  perforated: (contours) => {
    const side = Math.ceil(Math.sqrt(contours));
    const place = (index: number): number => 15 * (index - side / 2);
    const holes = Array.from({ length: contours - 1 }, (_, i) =>
      circle([place(i % side), place(Math.floor(i / side))], 5),
    );
    return [washer(holes, 12 * side)];
  },
  "all-different": (contours) => {
    const random = new Random(1);
    return Array.from({ length: contours }, (_, i) => ({
      id: `P${i}`,
      outline: polygon(12, () => random.between(15, 30)),
    }));
  },
};
const MACHINES = {
  laser: { spacing: SPACING, cutting: CUTTING },
  plasma: { spacing: 3, cutting: { dialect: "qtplasmac", kerf: 1.5, feed: 3000 } },
} as const;

/** A sheet's parts in turn, in rows on a square sheet, until they have so many contours. */
async function scale(sheet: string, machine: keyof typeof MACHINES, contours: number): Promise<void> {
  const { spacing, cutting } = MACHINES[machine];
  const order = { process: "laser" as const, spacing, cutting, parts: await SHEETS[sheet](contours) };
  const { parts } = resolveJob({ ...order, coils: [{ width: 1000 }] }) as LaserJob;
  const placed: LaserPart[] = [];
  for (let count = 0; count < contours; count += cuttingMeasures(placed[placed.length - 1]).pierces)
    placed.push(parts[placed.length % parts.length]);
  const boxes = new Map(parts.map((part) => [part, partBounds(part)]));
  const boxOf = (part: LaserPart): Rect => boxes.get(part) ?? partBounds(part);
  const width = 1.2 * Math.sqrt(sumOf(placed, (part) => boxOf(part).width * boxOf(part).height)) + 600;
  let [x, y, top] = [spacing, spacing, 0];
  const placements = placed
    .sort((a, b) => boxOf(b).height - boxOf(a).height)
    .map((part): Placement => {
      if (x + boxOf(part).width + spacing > width) [x, y] = [spacing, top + spacing];
      const placement = {
        part: part.id,
        x: x - boxOf(part).x,
        y: y - boxOf(part).y,
        rotation: 0,
        optional: false,
      };
      [x, top] = [x + boxOf(part).width + spacing, Math.max(top, y + boxOf(part).height)];
      return placement;
    });
  const layout: Layout = { stock: "sheet", width, height: top + spacing, placements };
  const sheets = [{ id: "sheet", width, height: layout.height }];
  const job = resolveJob({ ...order, sheets }) as LaserJob;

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
  console.log(`| ${sheet} | ${machine} | ${pierces} | ${seconds.join(" | ")} | ${valid ? "yes" : "NO"} |`);
}

/** What the clock would show on an idle machine, where the compiler and the collector have other cores. Linux only. */
function mainThreadSeconds(): number {
  return Number(readFileSync("/proc/thread-self/schedstat", "utf8").split(" ")[0]) / 1e9;
}

const [mode, ...rest] = process.argv.slice(2);
if (mode === "travel") await travel(rest);
else if (mode === "one") await scale(rest[0], rest[1] as keyof typeof MACHINES, Number(rest[2]));
else {
  console.log("| Sheet | Machine | Strokes | Plan, s | Write, s | Verify, s | All, s | Valid |");
  console.log("|---|---|--:|--:|--:|--:|--:|---|");
  for (const sheet of Object.keys(SHEETS))
    for (const machine of Object.keys(MACHINES))
      for (const contours of rest.length > 0 ? rest : ["2000", "20000"])
        execFileSync(
          process.execPath,
          [...process.execArgv, process.argv[1], "one", sheet, machine, contours],
          { stdio: "inherit" },
        );
}
