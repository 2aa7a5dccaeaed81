import { quoted } from "@lamiera/drawings/text";
import type { JobInput } from "@lamiera/model";
import { defined, type Metal } from "../job/portion";
import type { Column, Columns } from "./header";
import { splitMeasure } from "../lengths/numbers";
import type { RowReader } from "./row-reader";
import { unitNamed } from "../lengths/length";

/** What the columns say of the job as a whole. Every row must say the same, since all are cut from one stock. */
export function commonValues(
  rows: RowReader[],
  columns: Columns,
): { settings: Pick<JobInput, "spacing" | "edgeMargin">; metal: Metal } {
  const distance = (field: "spacing" | "edgeMargin" | "safetyMargin"): number | undefined =>
    commonValue(rows, columns[field], field, (row) => row.distance(columns[field]));
  const name = (row: RowReader, column?: Column): string | undefined => row.text(column)?.toLowerCase();
  // A thickness such as "16 ga" tells one metal from another, but is no length.
  const thickness = commonValue(rows, columns.thickness, "thickness", (row) => {
    const { suffix } = splitMeasure(row.text(columns.thickness) ?? "");
    return suffix && !unitNamed(suffix) ? name(row, columns.thickness) : row.distance(columns.thickness);
  });
  commonValue(rows, columns.gauge, "gauge", (row) => name(row, columns.gauge));
  return {
    settings: defined({ spacing: distance("spacing"), edgeMargin: distance("edgeMargin") }),
    metal: defined({
      material: commonValue(rows, columns.material, "material", (row) => name(row, columns.material)),
      thickness: typeof thickness === "number" ? thickness : undefined,
      safetyMargin: distance("safetyMargin"),
    }),
  };
}

function commonValue<T>(
  rows: RowReader[],
  column: Column | undefined,
  what: string,
  valueOf: (row: RowReader) => T | undefined,
): T | undefined {
  const [first, ...others] = rows.filter((row) => valueOf(row) !== undefined);
  const other = others.find((row) => valueOf(row) !== valueOf(first));
  if (!other) return first && valueOf(first);
  const [here, there] = [other, first].map((row) => quoted(row.text(column) ?? ""));
  return other.refuse(
    column,
    `the ${what} is ${here} here and ${there} in row ${first.row.number}, and one job has one ${what}`,
    "Make a list for each, and solve them apart or with lamiera batch",
  );
}
