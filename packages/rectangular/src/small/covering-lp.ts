import { TUNING } from "../tuning";
import type { CountedPart } from "./counted-parts";
import type { Load } from "./load";

/** A column of the linear programme: its cost, and a coefficient of `sign` in a row for each time it lists it. */
interface LpColumn {
  cost: number;
  rows: readonly number[];
  sign: 1 | -1;
}

/**
 * What a copy of each part is worth in sheet cost: the duals of the linear relaxation of covering the parts with
 * loads at least waste. They only guide the search, so rounding errors do no harm.
 *
 * The revised simplex method with an explicit inverse. There is a row for each part, where the loads less the
 * optional copies cover the compulsory ones, and one for each limit on optional copies.
 */
export function dualValues(
  parts: readonly CountedPart[],
  loads: readonly Load[],
  charge: (terms: number) => void,
): number[] {
  const scale = loads.reduce((most, load) => Math.max(most, load.stock.cost), 1);
  const limited = parts.filter((part) => part.most > part.least);
  const basis: LpColumn[] = [
    ...parts.map(({ index }): LpColumn => ({ cost: TUNING.lpArtificialCost, rows: [index], sign: 1 })),
    ...limited.map((_, limit): LpColumn => ({ cost: 0, rows: [parts.length + limit], sign: -1 })),
  ];
  const columns: LpColumn[] = [
    ...basis.slice(parts.length),
    ...parts.map(({ index }): LpColumn => ({ cost: 0, rows: [index], sign: -1 })),
    ...limited.map(({ index, area }, limit): LpColumn => ({
      cost: -area / scale,
      rows: [index, parts.length + limit],
      sign: -1,
    })),
    ...loads.map((load): LpColumn => ({
      cost: load.stock.cost / scale,
      rows: load.parts.map((part) => part.index),
      sign: 1,
    })),
  ];
  // The right-hand sides are perturbed, so that no pivot is degenerate.
  const values = [...parts.map((part) => part.least), ...limited.map((part) => part.most - part.least)].map(
    (value, row) => value + TUNING.lpPerturbation / (row + 2),
  );
  const inverse = basis.map(({ sign }, row) => basis.map((_, column): number => (row === column ? sign : 0)));
  const duals = basis.map(({ cost, sign }) => cost * sign);
  for (let pivots = 0; pivots < TUNING.lpPivots; pivots++) {
    const [entering, reducedCost] = cheapest(columns, duals);
    charge(columns.length);
    if (reducedCost > -TUNING.lpTolerance) break;
    const direction = inverse.map((row) => entering.sign * entering.rows.reduce((sum, i) => sum + row[i], 0));
    const ratios = direction.map((rate, row) => (rate > TUNING.lpTolerance ? values[row] / rate : Infinity));
    const step = Math.min(...ratios);
    if (step === Infinity) break;
    const leaving = ratios.indexOf(step);
    const pivotRow = inverse[leaving].map((entry) => entry / direction[leaving]);
    for (const [row, entries] of inverse.entries()) {
      values[row] = row === leaving ? step : values[row] - step * direction[row];
      for (let i = 0; i < entries.length; i++) {
        entries[i] = row === leaving ? pivotRow[i] : entries[i] - direction[row] * pivotRow[i];
      }
      duals[row] += reducedCost * pivotRow[row];
    }
  }
  return parts.map(({ index }) => Math.max(0, duals[index]) * scale);
}

function cheapest(columns: readonly LpColumn[], duals: readonly number[]): [LpColumn, number] {
  let best = columns[0];
  let least = Infinity;
  for (const column of columns) {
    let worth = 0;
    for (const row of column.rows) worth += duals[row];
    const reducedCost = column.cost - column.sign * worth;
    if (reducedCost >= least) continue;
    best = column;
    least = reducedCost;
  }
  return [best, least];
}
