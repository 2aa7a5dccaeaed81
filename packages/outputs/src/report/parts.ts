import { netArea } from "@lamiera/geometry";
import {
  costOf,
  cuttingMeasures,
  groupBy,
  metalJobs,
  metalKey,
  partBounds,
  partShape,
  sumOf,
  weightOf,
  type Job,
  type Metal,
  type MetalJob,
  type Part,
  type Rect,
} from "@lamiera/model";
import type { Toolpath } from "@lamiera/paths";
import { totalOf, type Copies, type LayoutLine } from "./layouts";

/** A part, with the copies that the plan places. Its other figures are of one copy. */
export interface PartLine extends Copies {
  part: Part;
  metal: Metal;
  bounds: Rect;
  /** Of its real shape, in punching too. */
  area: number;
  /** In kg. */
  weight?: number;
  /** As drawn: without kerf, leads or marks. */
  cutLength: number;
  pierces: number;
  /** Means over its copies. */
  travel?: number;
  seconds?: number;
  /** Its share of what its metal's stock costs. */
  cost?: number;
}

type Toolpaths = ReadonlyMap<LayoutLine, Toolpath | undefined>;

/** The sum, if every term is known. */
export function sumIfKnown<T>(
  list: readonly T[],
  valueOf: (entry: T) => number | undefined,
): number | undefined {
  const sum = sumOf(list, (entry) => valueOf(entry) ?? NaN);
  return Number.isNaN(sum) || list.length === 0 ? undefined : sum;
}

/** What all the sheets of these layouts cost. */
export function costOfLines(job: Job, lines: readonly LayoutLine[]): number | undefined {
  return costOf(
    job,
    lines.flatMap(({ layout, numbers }) => numbers.map(() => layout)),
  );
}

/** In the job's order. */
export function partLines(job: Job, layouts: LayoutLine[], toolpaths: Toolpaths): PartLine[] {
  const byShare = groupBy(layouts, ({ share }) => share);
  const lines = metalJobs(job).flatMap((share) =>
    linesOfMetal(job, share, byShare.get(share) ?? [], toolpaths),
  );
  const byPart = new Map(lines.map((line) => [line.part.id, line]));
  return job.parts.flatMap(({ id }) => byPart.get(id) ?? []);
}

function linesOfMetal(job: Job, share: MetalJob, layouts: LayoutLine[], toolpaths: Toolpaths): PartLine[] {
  const uses = groupBy(
    layouts.flatMap((line) => [...line.copies].map(([id, copies]) => ({ id, copies, line }))),
    ({ id }) => id,
  );
  const weights = new Map(layouts.map((line) => [line, weightOf(job, line.metal, 1)]));
  const lines = share.job.parts.map((part): PartLine => {
    const own = uses.get(part.id) ?? [];
    const count = (kind: keyof Copies): number =>
      sumOf(own, ({ copies, line }) => copies[kind] * line.numbers.length);
    const [compulsory, optional] = [count("compulsory"), count("optional")];
    const mean = (ofSheet: (use: (typeof own)[number]) => number | undefined): number | undefined =>
      sumIfKnown(own, (use) => ((ofSheet(use) ?? NaN) * use.line.numbers.length) / (compulsory + optional));
    // A part that leaves its metal unsaid is of what it is cut from.
    const metal =
      new Set(own.map(({ line }) => metalKey(line.metal))).size === 1 ? own[0].line.metal : share.metal;
    const area = netArea(partShape(part));
    const weight = mean(({ line, copies }) => (weights.get(line) ?? NaN) * area * totalOf(copies));
    return {
      ...{ part, metal, bounds: partBounds(part), area, compulsory, optional, ...cuttingMeasures(part) },
      weight: weight ?? weightOf(job, metal, area),
      travel: mean(({ line }) => toolpaths.get(line)?.parts.get(part.id)?.travel),
      seconds: mean(({ line }) => toolpaths.get(line)?.parts.get(part.id)?.seconds),
    };
  });
  return withCostShared(lines, costOfLines(job, layouts));
}

/** By weight over the whole metal, so that like parts cost alike whichever sheet they are on. Area stands in for it. */
function withCostShared(lines: PartLine[], cost: number | undefined): PartLine[] {
  if (cost === undefined) return lines;
  const placed = lines.filter((line) => totalOf(line) > 0);
  const key = placed.every(({ weight }) => weight) ? "weight" : "area";
  const whole = sumOf(placed, (line) => totalOf(line) * (line[key] ?? 0));
  return lines.map((line) =>
    totalOf(line) > 0 ? { ...line, cost: (cost * (line[key] ?? 0)) / whole } : line,
  );
}
