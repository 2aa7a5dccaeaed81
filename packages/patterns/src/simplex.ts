import { TUNING } from "./tuning";

/** A sparse column. Costs are best of the order of 1. */
export interface Column<Tag> {
  readonly cost: number;
  readonly rows: readonly number[];
  readonly entries: readonly number[];
  readonly tag?: Tag;
}

/**
 * Least cost with each row's sum equal to its target, by the revised simplex method with an explicit inverse.
 * Columns may be added between solves. Its results only guide a search, so rounding errors do no harm.
 */
export class Simplex<Tag> {
  readonly duals: Float64Array;
  /** By row: the basic column, and how much of it is used. */
  readonly basis: Column<Tag>[];
  readonly amounts: Float64Array;
  private columns: Column<Tag>[];
  private readonly inverse: Float64Array[];
  private readonly direction: Float64Array;

  /** Each row starts with a basic column of its own: a single 1 or -1, of its target's sign. */
  constructor(
    private readonly targets: readonly number[],
    first: readonly Column<Tag>[],
    private readonly charge: (terms: number) => void,
  ) {
    const size = targets.length;
    this.basis = first.slice();
    this.columns = first.slice();
    this.duals = Float64Array.from(first, ({ cost, entries }) => cost * entries[0]);
    // The targets are perturbed, so that no pivot is degenerate.
    this.amounts = Float64Array.from(
      targets,
      (target, row) => Math.abs(target) + TUNING.perturbation * (1 + (((row + 1) * Math.SQRT2) % 1) ** 2),
    );
    const cells = new Float64Array(size * size);
    this.inverse = first.map((_, row) => cells.subarray(row * size, (row + 1) * size));
    first.forEach(({ entries }, row) => (this.inverse[row][row] = entries[0]));
    this.direction = new Float64Array(size);
  }

  get cost(): number {
    return this.targets.reduce((sum, target, row) => sum + target * this.duals[row], 0);
  }

  add(column: Column<Tag>): void {
    this.columns.push(column);
  }

  solve(): void {
    for (let pivots = TUNING.pivotsPerRow * this.basis.length; pivots > 0; pivots--) {
      const entering = this.cheapest();
      if (!entering || !this.pivot(entering)) break;
    }
    this.dropDearest();
  }

  private reducedCost({ cost, rows, entries }: Column<Tag>): number {
    const { duals } = this;
    for (let i = 0; i < rows.length; i++) cost -= duals[rows[i]] * entries[i];
    return cost;
  }

  private cheapest(): Column<Tag> | undefined {
    let best: Column<Tag> | undefined;
    let least = -TUNING.tolerance;
    let terms = 0;
    for (const column of this.columns) {
      const reducedCost = this.reducedCost(column);
      terms += 2 + column.rows.length;
      if (reducedCost >= least) continue;
      best = column;
      least = reducedCost;
    }
    this.charge(terms);
    return best;
  }

  /** Says whether some column could leave. */
  private pivot(entering: Column<Tag>): boolean {
    const { inverse, direction, amounts, duals } = this;
    const { rows, entries } = entering;
    const size = amounts.length;
    let leaving = -1;
    let step = Infinity;
    for (let row = 0; row < size; row++) {
      const cells = inverse[row];
      let rate = 0;
      for (let i = 0; i < rows.length; i++) rate += cells[rows[i]] * entries[i];
      direction[row] = rate;
      if (rate <= TUNING.leastPivot || amounts[row] >= step * rate) continue;
      leaving = row;
      step = amounts[row] / rate;
    }
    if (leaving < 0) return false;
    const reducedCost = this.reducedCost(entering);
    const pivotRow = inverse[leaving];
    for (let i = 0; i < size; i++) duals[i] += reducedCost * (pivotRow[i] /= direction[leaving]);
    let touched = 2 + rows.length;
    for (let row = 0; row < size; row++) {
      const rate = direction[row];
      if (row === leaving || Math.abs(rate) < TUNING.leastRate) continue;
      const cells = inverse[row];
      for (let i = 0; i < size; i++) cells[i] -= rate * pivotRow[i];
      amounts[row] = Math.max(0, amounts[row] - step * rate);
      touched++;
    }
    amounts[leaving] = step;
    this.basis[leaving] = entering;
    this.charge((touched * size) / 2);
    return true;
  }

  /** Keeps pivots quick. Columns with no tag are the programme's own, and stay. */
  private dropDearest(): void {
    const kept = TUNING.columnsPerRow * this.basis.length;
    if (this.columns.length < 2 * kept) return;
    const costs = Float64Array.from(this.columns, (column) => this.reducedCost(column));
    const most = Math.max(costs.slice().sort()[kept], TUNING.tolerance);
    this.columns = this.columns.filter(({ tag }, index) => tag === undefined || costs[index] <= most);
  }
}
