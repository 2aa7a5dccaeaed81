import {
  AXES,
  endAlong,
  marginAfter,
  marginBefore,
  positionAlong,
  sizeAlong,
  startAlong,
} from "../core/axes";
import { DifferenceSystem } from "../core/difference-system";
import { gapAllowed, windowOf } from "../core/rules";
import type { Pattern, Piece, Stock } from "../core/types";
import type { Copy, Formulation } from "./formulation";

/** A plan as a value for every column, to start the solver from. */
export function encode(model: Formulation, plan: readonly Pattern[]): Float64Array {
  const values = new Float64Array(model.program.columns);
  const firstCopy = ({ pieces }: Pattern): number =>
    Math.min(...pieces.map(({ item }) => (item.optional ? Infinity : item.index)));
  const ordered = model.isOrderFree ? plan.toSorted((a, b) => firstCopy(a) - firstCopy(b)) : plan;
  const placed = new Map<Copy, { piece: Piece; sheet: number; stock: Stock }>();
  for (const [sheet, { stock, pieces }] of ordered.entries()) {
    values[model.types[sheet][stock.index]] = 1;
    for (const piece of pieces) {
      const [copy] = model.copies.filter((copy) => copy.item.index === piece.item.index && !placed.has(copy));
      placed.set(copy, { piece, sheet, stock });
      values[copy.on[sheet]] = 1;
      for (const axis of AXES) values[copy.position[axis]] = positionAlong(piece, axis) * model.unit;
      if (copy.safety !== undefined) values[copy.safety] = stock.safety * model.unit;
    }
  }
  for (const copy of model.copies) {
    const shape = placed.get(copy)?.piece.shape ?? copy.item.shapes[0];
    values[copy.turned[copy.item.shapes.indexOf(shape)]] = 1;
  }
  for (const { from, to, axis, apart, commonCut } of model.separations) {
    const [a, b] = [placed.get(from), placed.get(to)];
    if (!a || !b || a.sheet !== b.sheet) continue;
    const gap = positionAlong(b.piece, axis) - positionAlong(a.piece, axis) - sizeAlong(a.piece.shape, axis);
    if (!gapAllowed(gap, marginAfter(a.piece.shape, axis), marginBefore(b.piece.shape, axis), a.stock.safety))
      continue;
    values[apart] = 1;
    if (gap === 0 && commonCut !== undefined) values[commonCut] = 1;
  }
  for (const { copy, zone, before, beyond } of model.avoidances) {
    const piece = placed.get(copy)?.piece;
    if (!piece) continue;
    for (const axis of AXES) {
      values[before[axis]] = Number(
        positionAlong(piece, axis) + sizeAlong(piece.shape, axis) <= startAlong(zone, axis),
      );
      values[beyond[axis]] = Number(positionAlong(piece, axis) >= endAlong(zone, axis));
    }
  }
  for (const { lower, higher, column } of model.violations) {
    values[column] = Number((placed.get(lower)?.sheet ?? 0) > (placed.get(higher)?.sheet ?? 0));
  }
  return values;
}

/**
 * The plan that a solution stands for. Only its binaries are read: the positions are worked out again on the grid,
 * so the solver's tolerances cannot reach the plan. Nothing if the solution depends on those tolerances.
 */
export function decode(model: Formulation, values: ArrayLike<number>): Pattern[] | undefined {
  const isSet = (column?: number): boolean => column !== undefined && values[column] > 0.5;
  const plan: Pattern[] = [];
  for (const [sheet, types] of model.types.entries()) {
    const stock = model.problem.stocks[types.findIndex(isSet)];
    if (!stock) continue;
    const pieces = layOut(
      model,
      stock,
      model.copies.filter(({ on }) => isSet(on[sheet])),
      isSet,
    );
    if (!pieces) return undefined;
    plan.push({ stock, pieces });
  }
  return plan;
}

/** Copy `i` is point `i + 1` of a system of difference constraints, whose least solution is the layout. */
function layOut(
  model: Formulation,
  stock: Stock,
  copies: Copy[],
  isSet: (column?: number) => boolean,
): Piece[] | undefined {
  const system = new DifferenceSystem();
  const shapes = copies.map(({ item, turned }) => item.shapes[turned.findIndex(isSet)]);
  let holds = true;
  const demand: DifferenceSystem["require"] = (...constraint) => (holds &&= system.require(...constraint));
  system.reset(copies.length);
  for (const [i, { item }] of copies.entries()) {
    const { x0, y0, x1, y1 } = windowOf(item, stock);
    if (shapes[i].width > x1 - x0 || shapes[i].height > y1 - y0) return undefined;
    system.addPoint(x0, x1 - shapes[i].width, y0, y1 - shapes[i].height);
  }
  for (const { from, to, axis, apart, commonCut } of model.separations) {
    const [i, j] = [copies.indexOf(from), copies.indexOf(to)];
    if (i < 0 || j < 0 || !isSet(apart)) continue;
    const size = sizeAlong(shapes[i], axis);
    const margin = Math.max(marginAfter(shapes[i], axis), marginBefore(shapes[j], axis));
    demand(axis, i + 1, j + 1, size + Math.max(margin, isSet(commonCut) ? 0 : stock.safety));
    if (isSet(commonCut)) demand(axis, j + 1, i + 1, -size);
  }
  for (const { copy, zone, stock: owner = stock, before, beyond } of model.avoidances) {
    const i = copies.indexOf(copy);
    for (const axis of i < 0 || owner !== stock ? [] : AXES) {
      if (isSet(before[axis])) demand(axis, i + 1, 0, sizeAlong(shapes[i], axis) - startAlong(zone, axis));
      if (isSet(beyond[axis])) demand(axis, 0, i + 1, endAlong(zone, axis));
    }
  }
  const pieces = copies.map(({ item }, i) => ({
    item,
    shape: shapes[i],
    x: system.least(0, 0, i + 1),
    y: system.least(1, 0, i + 1),
  }));
  return holds ? pieces : undefined;
}
