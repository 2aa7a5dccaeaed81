/** What is on the rack once a plan is cut. */
import { applyPose, netArea } from "@lamiera/geometry";
import { groupBy, isSheet, sumOf, type Job, type Remnant, type Sheet, type Stock } from "@lamiera/model";
import { rackOf, type LayoutLine } from "../report/layouts";

/** A remnant of a distinct layout, as stock. There is one of it for each time that the layout is cut. */
export interface NewRemnant {
  sheet: Sheet;
  from: LayoutLine;
  area: number;
}

export function newRemnants(layouts: LayoutLine[]): NewRemnant[] {
  return layouts.flatMap((from) =>
    (from.layout.remnants ?? []).map((remnant, index) => {
      const area = netArea({ holes: [], ...remnant });
      return { sheet: sheetOf(from.remnantIds[index], remnant, area, from), from, area };
    }),
  );
}

function sheetOf(id: string, remnant: Remnant, area: number, { metal, stock, numbers }: LayoutLine): Sheet {
  const { x, y, width, height, outline, holes = [] } = remnant;
  const toOrigin = { x: -x, y: -y, rotation: 0 };
  const isRectangle = area >= width * height * (1 - 1e-7);
  // A sheet that states neither margin nor thickness leaves both to its parts, whose thickness the remnant has.
  const { safetyMargin } = stock as Partial<Sheet>;
  return {
    ...{ id, ...metal, width, height, quantity: numbers.length, remnant: true, defects: [] },
    ...(!isRectangle && {
      outline: applyPose(outline, toOrigin),
      holes: holes.map((hole) => applyPose(hole, toOrigin)),
    }),
    ...((safetyMargin || stock.thickness) && { safetyMargin }),
  };
}

/** A sheet that is used up stays, with its price, for the next delivery. A remnant that is used up is gone. */
export function rackAfter(job: Job, layouts: LayoutLine[]): Stock[] {
  const taken = groupBy(layouts, ({ stock }) => stock.id);
  const left = rackOf(job).flatMap((stock): Stock | [] => {
    if (!isSheet(stock) || stock.quantity === undefined) return stock;
    const quantity = Math.max(
      0,
      stock.quantity - sumOf(taken.get(stock.id) ?? [], ({ numbers }) => numbers.length),
    );
    return quantity === 0 && stock.remnant ? [] : { ...stock, quantity };
  });
  return [...left, ...newRemnants(layouts).map(({ sheet }) => sheet)];
}
