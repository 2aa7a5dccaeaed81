import { allowedBox, gapAllowed } from "../core/rules";
import type { GridDraft, GridLayout, GridStock, PlacedCopy } from "../core/types";
import { AXES, endAlong, marginAfter, marginBefore, positionAlong, sizeAlong, startAlong } from "./axes";
import { DifferenceSystem } from "./difference-system";
import type { CopyColumns, Formulation } from "./formulation";

type IsSet = (column?: number) => boolean;

/** A draft as a value for every column, to start the solver from. */
export function encode(model: Formulation, draft: GridDraft): Float64Array {
  const values = new Float64Array(model.program.columns);
  const firstCopy = ({ copies }: GridLayout): number =>
    Math.min(...copies.map(({ part }) => (part.optional ? Infinity : part.index)));
  const ordered = model.isOrderFree ? draft.toSorted((a, b) => firstCopy(a) - firstCopy(b)) : draft;
  const placed = new Map<CopyColumns, { pose: PlacedCopy; sheet: number; stock: GridStock }>();
  for (const [sheet, { stock, copies }] of ordered.entries()) {
    values[model.types[sheet][stock.index]] = 1;
    for (const pose of copies) {
      const [copy] = model.copies.filter((copy) => copy.part.index === pose.part.index && !placed.has(copy));
      placed.set(copy, { pose, sheet, stock });
      values[copy.on[sheet]] = 1;
      for (const axis of AXES) values[copy.position[axis]] = positionAlong(pose, axis) * model.unit;
      if (copy.safety !== undefined) values[copy.safety] = stock.safety * model.unit;
    }
  }
  for (const copy of model.copies) {
    const footprint = placed.get(copy)?.pose.footprint ?? copy.part.footprints[0];
    values[copy.turned[copy.part.footprints.indexOf(footprint)]] = 1;
  }
  for (const { from, to, axis, apart, commonCut } of model.separations) {
    const [a, b] = [placed.get(from), placed.get(to)];
    if (!a || !b || a.sheet !== b.sheet) continue;
    const gap = positionAlong(b.pose, axis) - positionAlong(a.pose, axis) - sizeAlong(a.pose.footprint, axis);
    const [own, facing] = [marginAfter(a.pose.footprint, axis), marginBefore(b.pose.footprint, axis)];
    if (!gapAllowed(gap, own, facing, a.stock.safety)) continue;
    values[apart] = 1;
    if (gap === 0 && commonCut !== undefined) values[commonCut] = 1;
  }
  for (const { copy, zone, before, beyond } of model.avoidances) {
    const pose = placed.get(copy)?.pose;
    if (!pose) continue;
    for (const axis of AXES) {
      const at = positionAlong(pose, axis);
      values[before[axis]] = Number(at + sizeAlong(pose.footprint, axis) <= startAlong(zone, axis));
      values[beyond[axis]] = Number(at >= endAlong(zone, axis));
    }
  }
  for (const { lower, higher, column } of model.violations) {
    values[column] = Number((placed.get(lower)?.sheet ?? 0) > (placed.get(higher)?.sheet ?? 0));
  }
  return values;
}

/**
 * The draft that a solution stands for. Only its binaries are read: the positions are worked out again on the grid,
 * so the solver's tolerances cannot reach the draft. Nothing if the solution depends on those tolerances.
 */
export function decode(model: Formulation, values: ArrayLike<number>): GridLayout[] | undefined {
  const isSet: IsSet = (column) => column !== undefined && values[column] > 0.5;
  const draft: GridLayout[] = [];
  for (const [sheet, types] of model.types.entries()) {
    const stock = model.job.stocks[types.findIndex(isSet)];
    if (!stock) continue;
    const copies = layOut(model, stock, sheet, isSet);
    if (!copies) return undefined;
    draft.push({ stock, copies });
  }
  return draft;
}

/** Copy `i` is point `i + 1` of a system of difference constraints, whose least solution is the layout. */
function layOut(model: Formulation, stock: GridStock, sheet: number, isSet: IsSet): PlacedCopy[] | undefined {
  const columns = model.copies.filter(({ on }) => isSet(on[sheet]));
  const system = new DifferenceSystem(columns.length);
  const footprints = columns.map(({ part, turned }) => part.footprints[turned.findIndex(isSet)]);
  let holds = true;
  const demand: DifferenceSystem["require"] = (...constraint) => (holds &&= system.require(...constraint));
  for (const [i, { part }] of columns.entries()) {
    const { x0, y0, x1, y1 } = allowedBox(part, stock);
    if (footprints[i].width > x1 - x0 || footprints[i].height > y1 - y0) return undefined;
    system.addPoint(x0, x1 - footprints[i].width, y0, y1 - footprints[i].height);
  }
  for (const { from, to, axis, apart, commonCut } of model.separations) {
    const [i, j] = [columns.indexOf(from), columns.indexOf(to)];
    if (i < 0 || j < 0 || !isSet(apart)) continue;
    const size = sizeAlong(footprints[i], axis);
    const margin = Math.max(marginAfter(footprints[i], axis), marginBefore(footprints[j], axis));
    demand(axis, i + 1, j + 1, size + Math.max(margin, isSet(commonCut) ? 0 : stock.safety));
    if (isSet(commonCut)) demand(axis, j + 1, i + 1, -size);
  }
  for (const { copy, zone, stock: owner = stock, before, beyond } of model.avoidances) {
    const i = columns.indexOf(copy);
    for (const axis of i < 0 || owner !== stock ? [] : AXES) {
      if (isSet(before[axis]))
        demand(axis, i + 1, 0, sizeAlong(footprints[i], axis) - startAlong(zone, axis));
      if (isSet(beyond[axis])) demand(axis, 0, i + 1, endAlong(zone, axis));
    }
  }
  const copies = columns.map(({ part }, i) => ({
    part,
    footprint: footprints[i],
    x: system.least(0, 0, i + 1),
    y: system.least(1, 0, i + 1),
  }));
  return holds ? copies : undefined;
}
