import type { Kind } from "./kinds";
import type { Load } from "./load";

/** A column of the linear programme: its cost, and a coefficient of `sign` in a row for each time it lists it. */
interface Column {
  cost: number;
  rows: readonly number[];
  sign: 1 | -1;
}

const TOLERANCE = 1e-7;
/** The cost, in largest sheets, of covering a copy with no load at all. */
const ARTIFICIAL_COST = 2;
const MOST_PIVOTS = 2000;

/**
 * What a copy of each kind is worth in sheet area: the duals of the linear relaxation of covering the kinds with
 * loads at least waste. They only guide the search, so rounding errors do no harm.
 *
 * The revised simplex method with an explicit inverse. There is a row for each kind, where the loads less the
 * optional copies cover the compulsory ones, and one for each limit on optional copies.
 */
export function dualValues(
  kinds: readonly Kind[],
  loads: readonly Load[],
  charge: (terms: number) => void,
): number[] {
  const scale = loads.reduce((most, load) => Math.max(most, load.stock.area), 1);
  const limited = kinds.filter((kind) => kind.most > kind.least);
  const basis: Column[] = [
    ...kinds.map(({ index }): Column => ({ cost: ARTIFICIAL_COST, rows: [index], sign: 1 })),
    ...limited.map((_, limit): Column => ({ cost: 0, rows: [kinds.length + limit], sign: -1 })),
  ];
  const columns: Column[] = [
    ...basis.slice(kinds.length),
    ...kinds.map(({ index }): Column => ({ cost: 0, rows: [index], sign: -1 })),
    ...limited.map(({ index, area }, limit): Column => ({
      cost: -area / scale,
      rows: [index, kinds.length + limit],
      sign: -1,
    })),
    ...loads.map((load): Column => ({
      cost: load.stock.area / scale,
      rows: load.kinds.map((kind) => kind.index),
      sign: 1,
    })),
  ];
  // The right-hand sides are perturbed, so that no pivot is degenerate.
  const values = [...kinds.map((kind) => kind.least), ...limited.map((kind) => kind.most - kind.least)].map(
    (value, row) => value + 1e-4 / (row + 2),
  );
  const inverse = basis.map(({ sign }, row) => basis.map((_, column): number => (row === column ? sign : 0)));
  const duals = basis.map(({ cost, sign }) => cost * sign);
  for (let pivots = 0; pivots < MOST_PIVOTS; pivots++) {
    const [entering, reducedCost] = cheapest(columns, duals);
    charge(columns.length);
    if (reducedCost > -TOLERANCE) break;
    const direction = inverse.map((row) => entering.sign * entering.rows.reduce((sum, i) => sum + row[i], 0));
    const ratios = direction.map((rate, row) => (rate > TOLERANCE ? values[row] / rate : Infinity));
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
  return kinds.map(({ index }) => Math.max(0, duals[index]) * scale);
}

function cheapest(columns: readonly Column[], duals: readonly number[]): [Column, number] {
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
