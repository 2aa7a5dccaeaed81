/** Orders of real flat patterns, from a folder of drawings with an `expected.csv`. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readJob, type JobInput } from "@lamiera/engine";
import { boundsOf, type Shape } from "@lamiera/geometry";
import { partArea, Random } from "@lamiera/model";

/** Smaller parts, in mm, would only fill gaps. */
const SHORTEST_LENGTH = 90;

/** The rows of a CSV file whose cells of interest hold no commas. */
export function rowsOf(file: string): Record<string, string>[] {
  const [head, ...lines] = readFileSync(file, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return lines.map((cells) => Object.fromEntries(head.map((name, i) => [name, cells[i]])));
}

/** The first so many parts, no two alike, of the drawings that state their unit and read clearly. */
export async function realShapes(folder: string, count: number): Promise<Shape[]> {
  const shapes = new Map<number, Shape>();
  for (const { file, class: kind, unit } of rowsOf(join(folder, "expected.csv"))) {
    if (shapes.size >= count) break;
    if (kind !== "clear" || unit === "none") continue;
    const job = await readJob(join(folder, file), { spacing: 0, sheets: [{ width: 3000, height: 1500 }] });
    for (const part of job.process === "laser" ? job.parts : []) {
      const { width, height } = boundsOf(part.outline);
      if (Math.max(width, height) >= SHORTEST_LENGTH)
        shapes.set(Math.round(partArea(part)), { outline: part.outline, holes: part.holes });
    }
  }
  return [...shapes.values()].slice(0, count);
}

/** About so many copies in unrelated quantities, and all of that so many `times`. */
export function orderOf(shapes: Shape[], copies: number, times = 1): JobInput {
  const random = new Random(1);
  const weights = shapes.map(() => random.between(0.2, 1.8));
  const total = weights.reduce((a, b) => a + b);
  return {
    process: "laser",
    spacing: 4,
    edgeMargin: 8,
    sheets: [{ width: 2000, height: 1000 }],
    parts: shapes.map((shape, i) => ({
      ...shape,
      quantity: times * Math.floor((copies * weights[i]) / total),
    })),
  };
}
