import type { ModelData } from "highs";

/** A linear expression: columns with their coefficients. */
export type Terms = (readonly [column: number, coefficient: number])[];

export const sumOf = (columns: readonly number[], coefficient = 1): Terms =>
  columns.map((column) => [column, coefficient]);

export const times = (terms: Terms, factor: number): Terms =>
  terms.map(([column, coefficient]) => [column, coefficient * factor]);

/** A mixed-integer linear programme under construction, to be minimised. */
export class LinearProgram {
  private readonly names: string[] = [];
  private readonly uppers: number[] = [];
  private readonly integral: number[] = [];
  private readonly rows: { terms: Terms; lower: number; upper: number }[] = [];

  get columns(): number {
    return this.names.length;
  }

  /** A new variable from 0 to `upper`. */
  continuous(name: string, upper: number): number {
    this.uppers.push(upper);
    this.integral.push(0);
    return this.names.push(name) - 1;
  }

  binary(name: string): number {
    const column = this.continuous(name, 1);
    this.integral[column] = 1;
    return column;
  }

  between(lower: number, terms: Terms, upper: number): void {
    this.rows.push({ terms: collected(terms), lower, upper });
  }

  atLeast(terms: Terms, lower: number): void {
    this.between(lower, terms, Infinity);
  }

  atMost(terms: Terms, upper: number): void {
    this.between(-Infinity, terms, upper);
  }

  /** `terms >= lower` where all the binaries in `when` are 1. Elsewhere the terms may fall short by `bigM`. */
  atLeastWhen(when: readonly number[], terms: Terms, lower: number, bigM: number): void {
    this.atLeast([...terms, ...sumOf(when, -bigM)], lower - bigM * when.length);
  }

  toModel(objective: Terms): ModelData {
    const { rows, columns } = this;
    const colCost = new Float64Array(columns);
    for (const [column, coefficient] of objective) colCost[column] += coefficient;
    const starts = [0];
    for (const { terms } of rows) starts.push(starts[starts.length - 1] + terms.length);
    const entries = rows.flatMap(({ terms }) => terms);
    return {
      numCols: columns,
      numRows: rows.length,
      colCost,
      colLower: new Float64Array(columns),
      colUpper: this.uppers,
      colNames: this.names,
      integrality: Int32Array.from(this.integral),
      rowLower: rows.map(({ lower }) => lower),
      rowUpper: rows.map(({ upper }) => upper),
      rowNames: rows.map((_, row) => `row${row + 1}`),
      matrix: {
        format: "csr",
        numRows: rows.length,
        numCols: columns,
        starts,
        indices: entries.map(([column]) => column),
        values: entries.map(([, coefficient]) => coefficient),
      },
    };
  }
}

/** With each column once, and no zeros. */
function collected(terms: Terms): Terms {
  const sums = new Map<number, number>();
  for (const [column, coefficient] of terms) sums.set(column, (sums.get(column) ?? 0) + coefficient);
  return [...sums].filter(([, coefficient]) => coefficient !== 0);
}
