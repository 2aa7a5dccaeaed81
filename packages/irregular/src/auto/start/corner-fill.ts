import type { Point } from "@lamiera/geometry";
import { sumOf } from "@lamiera/model";
import type { SearchContext } from "../context";
import type { ScaledJob, ScaledStock } from "../job/scaled-job";
import type { LayoutFiller } from "./construct";
import { CornerPlacer, PULLS } from "./corner-placer";
import { fillWithShapes, isOutOfTime } from "./fill";
import { START_TUNING } from "./tuning";

/** The ways of filling by corners. There are none unless a layout of the stock holds only a few of the `counts`. */
export function cornerFillers(
  context: SearchContext,
  stock: ScaledStock,
  counts: readonly number[],
): LayoutFiller[] {
  const { job } = context;
  if (copiesOnLayout(job, stock, counts) > START_TUNING.corners.mostCopies) return [];
  const pulls = [PULLS.lowLeft, PULLS.highLeft, ...(job.onCoil ? [] : [PULLS.bottom])];
  return pulls.map((pull) => fillByCorners(context, pull));
}

function copiesOnLayout({ parts }: ScaledJob, { capacity }: ScaledStock, counts: readonly number[]): number {
  const copies = sumOf(counts, (count) => count);
  return copies * Math.min(1, capacity / sumOf(parts, ({ index, size }) => counts[index] * size ** 2));
}

/** Places each copy in an exact corner. If that takes too much work or time, sampling finishes the layout. */
function fillByCorners(context: SearchContext, pull: Point): LayoutFiller {
  const { work, workInMove } = START_TUNING.corners;
  return (stock, demand, families, placed = []) => {
    const placer = new CornerPlacer(context.job, stock.walls, [...stock.obstacles, ...placed], { pull });
    const goesOn = (): boolean => placer.work < work && !isOutOfTime(context);
    demand.offer((part, take) => take((count) => placer.place(families[part.index], count, work)), goesOn);
    context.budget.spend(Math.floor(placer.work / workInMove));
    const copies = [...placed, ...placer.copies];
    return goesOn() ? copies : fillWithShapes(context, false)(stock, demand, families, copies);
  };
}
