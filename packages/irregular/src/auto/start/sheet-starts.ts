import type { Copy } from "@lamiera/kernel";
import { sumOf } from "@lamiera/model";
import type { SearchContext } from "../context";
import type { ScaledStock } from "../job/scaled-job";
import { Demand } from "./demand";
import { fillWithShapes } from "./fill";

export interface SheetRequest {
  stock: ScaledStock;
  /** For each part: the most copies wanted, what one is worth, and the first shape of the family to use. */
  limits: readonly number[];
  values: readonly number[];
  families: readonly number[];
  /** Copies that stay where they are. They come first in each layout, and do not count against the limits. */
  placed?: readonly Copy[];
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
  return [true, false]
    .map((withLattices) => {
      const demand = new Demand(job, [...wanted], { hardInOrder: false, softInOrder: false });
      return fillWithShapes(context, withLattices)(stock, demand, families, placed);
    })
    .filter((copies) => copies.length > 0)
    .sort((a, b) => valueOf(b) - valueOf(a));
}
