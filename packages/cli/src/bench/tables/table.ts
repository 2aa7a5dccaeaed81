import { groupBy, type MethodName } from "@lamiera/model";
import type { Instance } from "../instances";
import { isComplete, type FinishedTrial, type TrialResult } from "../journal";

/** A table for the terminal and the report alike. */
export interface Table {
  title: string;
  /** How many columns, from the left, are text. */
  textColumns: number;
  head: string[];
  rows: string[][];
  legend: string[];
}

/** The runs of one method on one instance. */
export interface Series {
  instance: Instance;
  method: MethodName;
  runs: TrialResult[];
  complete: FinishedTrial[];
}

export function seriesOf(instances: Instance[], methods: MethodName[], runs: TrialResult[]): Series[] {
  const byInstance = groupBy(runs, (run) => run.instance);
  return instances.flatMap((instance) =>
    methods.flatMap((method) => {
      const own = (byInstance.get(instance.name) ?? []).filter((run) => run.method === method);
      return own.length > 0 ? [{ instance, method, runs: own, complete: own.filter(isComplete) }] : [];
    }),
  );
}

/** A figure that does not exist is NaN, and shows as a dash. */
export function figure(value: number | undefined, digits = 2): string {
  return value !== undefined && Number.isFinite(value)
    ? (Number(value.toFixed(digits)) + 0).toFixed(digits)
    : "-";
}

export function signed(value: number, digits = 2): string {
  return (Number(value.toFixed(digits)) > 0 ? "+" : "") + figure(value, digits);
}

/** How many of a series' runs gave a complete plan, with the total if some did not. */
export function runsText({ runs, complete }: Pick<Series, "runs" | "complete">): string {
  return complete.length === runs.length ? `${runs.length}` : `${complete.length}/${runs.length}`;
}

/** The table without the columns that hold no figure. */
export function withoutEmptyColumns(table: Table): Table {
  const kept = (_: string, column: number): boolean => table.rows.some((row) => !/^-?$/.test(row[column]));
  return { ...table, head: table.head.filter(kept), rows: table.rows.map((row) => row.filter(kept)) };
}
