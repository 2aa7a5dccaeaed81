import type { Remainder } from "./order";
import { valueOf, type Yield } from "./pattern";
import { Simplex, type Column } from "./simplex";
import { TUNING } from "./tuning";

/** The copies to cover, and the sheets to do it with. */
export interface Cover extends Remainder {
  /** By part: the cost of leaving a copy out. */
  penalties: readonly number[];
  /** By part: so many of its copies may be left out at the lower cost of `worth`. */
  optional?: readonly { count: number; worth: number }[];
}

/** A pattern, and how often the relaxation cuts it. */
export interface Use<P> {
  pattern: P;
  times: number;
}

/**
 * The linear relaxation of covering the copies with patterns at least cost (Gilmore and Gomory, 1961). It has a row
 * for each part that is wanted, and one for each limit on sheets or on optional copies. A pattern counts only for as
 * many copies as are wanted.
 */
export class CoveringLp<P extends Yield> {
  /** The duals: what a copy of each part is worth, and what a sheet of each stock is worth beyond its cost. */
  readonly values: number[];
  readonly rents: number[];
  private readonly partRows: number[];
  private readonly stockRows: number[];
  private readonly simplex: Simplex<P>;

  /** `scale` is about the cost of the dearest sheet, and above 0. `charge` is told of the work, in terms. */
  constructor(
    private readonly cover: Cover,
    private readonly scale: number,
    private readonly charge: (terms: number) => void = () => undefined,
  ) {
    const { copies, sheets, penalties, optional = [] } = cover;
    const targets: number[] = [];
    const first: Column<P>[] = [];
    const others: Column<P>[] = [];
    const addRow = (target: number, cost: number): number => {
      first.push({ cost: cost / scale, rows: [targets.length], entries: [1] });
      return targets.push(target) - 1;
    };
    this.partRows = copies.map((count, part) => (count > 0 ? addRow(count, penalties[part]) : -1));
    for (const row of targets.keys()) others.push({ cost: 0, rows: [row], entries: [-1] });
    this.stockRows = sheets.map((count) => (count > 0 && count < Infinity ? addRow(count, 0) : -1));
    optional.forEach(({ count, worth }, part) => {
      if (count > 0)
        others.push({ cost: worth / scale, rows: [this.partRows[part], addRow(count, 0)], entries: [1, 1] });
    });
    this.simplex = new Simplex(targets, first, charge);
    for (const column of others) this.simplex.add(column);
    this.values = copies.map(() => 0);
    this.rents = sheets.map(() => 0);
    charge(targets.length ** 2 + TUNING.termsPerPart * copies.length);
    this.solve([]);
  }

  /** Of the sheets, and of the copies left out. */
  get cost(): number {
    return this.simplex.cost * this.scale;
  }

  uses(): Use<P>[] {
    const { basis, amounts } = this.simplex;
    return basis.flatMap(({ tag }, row) => (tag ? { pattern: tag, times: amounts[row] } : []));
  }

  reducedCost(pattern: Yield): number {
    return pattern.cost + this.rents[pattern.stock] - valueOf(pattern, this.values, this.cover.copies);
  }

  /** Whether the pattern would lower the cost. */
  gains(pattern: Yield): boolean {
    return this.cover.sheets[pattern.stock] > 0 && this.reducedCost(pattern) < -TUNING.leastGain * this.scale;
  }

  /** Takes in more patterns, and goes on from the last solution. */
  solve(patterns: readonly P[]): void {
    const { simplex, scale } = this;
    for (const pattern of patterns)
      if (this.cover.sheets[pattern.stock] > 0) simplex.add(this.columnOf(pattern));
    simplex.solve();
    this.partRows.forEach(
      (row, part) => (this.values[part] = row < 0 ? 0 : Math.max(0, simplex.duals[row]) * scale),
    );
    this.stockRows.forEach(
      (row, stock) => (this.rents[stock] = row < 0 ? 0 : Math.max(0, -simplex.duals[row]) * scale),
    );
    this.charge(TUNING.termsPerColumn * patterns.length + this.values.length);
  }

  /** Solves over very many patterns by sifting: only those that gain most are taken in, round after round. */
  *sift(patterns: readonly P[]): Generator<void> {
    const taken = TUNING.siftedPerRow * this.simplex.basis.length;
    for (let round = 0; round < TUNING.siftingRounds; round++) {
      const gaining = patterns.filter((pattern) => this.gains(pattern));
      this.charge(TUNING.termsPerPattern * (patterns.length + gaining.length));
      if (gaining.length === 0) return;
      const costs = new Float64Array(gaining.map((pattern) => this.reducedCost(pattern)));
      const most = gaining.length > taken ? costs.slice().sort()[taken] : 0;
      this.solve(gaining.filter((_, index) => costs[index] <= most).slice(0, 2 * taken));
      yield;
    }
  }

  private columnOf(pattern: P): Column<P> {
    const rows: number[] = [];
    const entries: number[] = [];
    const enter = (row: number, entry: number): void => {
      if (row < 0) return;
      rows.push(row);
      entries.push(entry);
    };
    pattern.parts.forEach((part, i) =>
      enter(this.partRows[part], Math.min(pattern.counts[i], this.cover.copies[part])),
    );
    enter(this.stockRows[pattern.stock], 1);
    return { cost: pattern.cost / this.scale, rows, entries, tag: pattern };
  }
}
