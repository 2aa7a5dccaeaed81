import type { Copy } from "@lamiera/kernel";
import { sumOf } from "@lamiera/model";
import type { SearchContext } from "../context";
import { packedSheet, type SheetDemand } from "./box-sheet";
import { cornerFillers } from "./corner-fill";
import { START_TUNING } from "./tuning";
import type { ScaledJob } from "../job/scaled-job";
import { Demand } from "./demand";
import { fillWithShapes, isOutOfTime } from "./fill";

export interface SheetRequest extends SheetDemand {
  /** No copy goes beyond this. */
  right?: number;
}

/**
 * Valid layouts of one sheet, the most valuable first. Precedence is left to the caller, who sets the limits. The
 * first is always built; the others while `context.until` allows.
 */
export function sheetStarts(context: SearchContext, request: SheetRequest): Copy[][] {
  const { job } = context;
  const { limits, values, families, placed, right = request.stock.walls.right } = request;
  const stock = { ...request.stock, walls: { ...request.stock.walls, right } };
  const valueOf = (copies: Copy[]): number => sumOf(copies, (copy) => values[job.partOf(copy).index]);
  const wanted = limits.map((limit, part) => (values[part] > 0 ? limit : 0));
  const hasLattices = wanted.some((limit) => limit >= START_TUNING.latticeCopies);
  const fills = [
    ...(hasLattices ? [true, false] : [false]).map((withLattices) => fillWithShapes(context, withLattices)),
    ...(placed?.length ? [] : cornerFillers(context, stock, wanted)),
  ];
  const ranks = ranksByValue(job, wanted, values);
  const ways = [
    ...fills.map((fill) => ({ fill, ranks: undefined })),
    ...(ranks ? [{ fill: fills[0], ranks }] : []),
  ];
  const starts: Copy[][] = [];
  for (const { fill, ranks } of ways) {
    if (starts.length > 0 && isOutOfTime(context)) break;
    const demand = new Demand(job, [...wanted], { hardInOrder: false, softInOrder: false, ranks });
    starts.push(fill(stock, demand, families, placed));
  }
  if (!isOutOfTime(context))
    starts.push(packedSheet(context, { stock, limits: wanted, values, families, placed }));
  return starts.filter((copies) => copies.length > 0).sort((a, b) => valueOf(b) - valueOf(a));
}

/** What each part is worth for its area, unless that is about the same for all that are wanted. */
function ranksByValue(
  { parts }: ScaledJob,
  wanted: number[],
  values: readonly number[],
): number[] | undefined {
  const rates = parts.map(({ index, area }) => values[index] / area);
  const counted = rates.filter((_, part) => wanted[part] > 0);
  return Math.max(...counted) > START_TUNING.unlikeValues * Math.min(...counted) ? rates : undefined;
}
