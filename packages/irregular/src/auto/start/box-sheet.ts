import type { Rect } from "@lamiera/geometry";
import type { Copy } from "@lamiera/kernel";
import { GRID_STEPS, sumOf } from "@lamiera/model";
import { packBoxes } from "@lamiera/rectangular";
import type { SearchContext } from "../context";
import type { Size } from "../job/angles";
import type { ScaledStock } from "../job/scaled-job";
import { boxFill, boxOfStock, boxOfUnit, copiesAt } from "./boxes";
import { START_TUNING } from "./tuning";
import { unitsOf } from "./units";

const { plainFill, sheet: TUNED } = START_TUNING.boxes;

export interface SheetDemand {
  stock: ScaledStock;
  /** For each part: the most copies wanted, what one is worth, and the first shape of the family to use. */
  limits: readonly number[];
  values: readonly number[];
  families: readonly number[];
  /** Copies that stay where they are. They come first in each layout, and do not count against the limits. */
  placed?: readonly Copy[];
}

/** The sheet as the rectangle solver fills it with the units' boxes. Empty unless the units fill their boxes. */
export function packedSheet({ job, random }: SearchContext, demand: SheetDemand): Copy[] {
  const { stock, values, families, placed = [] } = demand;
  const limits = job.parts.map(({ index, area }) =>
    Math.min(demand.limits[index], Math.ceil(stock.capacity / area)),
  );
  const area = sumOf(job.parts, (part) => limits[part.index] * part.area);
  const expected = placed.length + sumOf(limits, (limit) => limit) * Math.min(1, stock.capacity / area);
  if (!(area > 0) || expected > TUNED.mostCopies) return [];
  const units = unitsOf(job, limits, families);
  if (boxFill(job, units) < plainFill) return [];

  // The packer's grid is that of a job in millimetres.
  const factor = GRID_STEPS[job.source.units] / GRID_STEPS.mm;
  const sized = ({ width, height }: Size): Size => ({ width: width * factor, height: height * factor });
  const room = boxOfStock(job, stock, placed);
  const packed = packBoxes({
    ...sized(room),
    blocked: room.defects.map((box): Rect => ({ x: box.x * factor, y: box.y * factor, ...sized(box) })),
    boxes: units.map((unit) => ({
      ...sized(boxOfUnit(job, unit)),
      turns: unit.turned !== undefined,
      limit: unit.count,
      value: sumOf(unit.copies, (copy) => values[job.partOf(copy).index]),
    })),
    effort: Math.min(TUNED.tries, Math.ceil(TUNED.copies / expected)),
    seed: random.below(2 ** 31),
  });
  const copies = packed.flatMap(({ box, x, y, turned }) =>
    copiesAt(job, stock, units[box], { x: x / factor, y: y / factor, turned }),
  );
  return [...placed, ...copies];
}
