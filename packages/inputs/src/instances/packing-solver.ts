import { InputError, parseJobInput, type JobInput, type SheetInput } from "@lamiera/model";
import { defined, naming } from "../job/portion";
import { readTables } from "../part-list";
import { columnPlace, type Column } from "../part-list/header";
import { RowReader } from "../part-list/row-reader";
import { rowsUnder } from "../part-list/rows";
import type { LoadedFile } from "../source/files";
import type { Table } from "../table/table";
import { pricedUnlessByArea } from "./stock";

export interface PackingSolverFiles {
  items: LoadedFile;
  bins: LoadedFile;
  defects?: LoadedFile;
  parameters?: LoadedFile;
}

/** Objectives that ask, as we do, for every item on the least stock. */
const OBJECTIVES = /^(bin-packing|bin-packing-with-leftovers|variable-sized-bin-packing|BPP|BPPL|VBPP)$/i;

/** A rectangle instance of Fontan's PackingSolver. Bins with no COPIES are unlimited, as in its benchmarks. */
export async function readPackingSolver(files: PackingSolverFiles): Promise<JobInput> {
  if (files.parameters) await readRecords(files.parameters, ["NAME", "VALUE"], [], checkParameter);
  const bins = await readRecords(
    files.bins,
    ["WIDTH", "HEIGHT"],
    ["ID", "COPIES", "COST"],
    (row, columns, i) => ({
      sheet: { ...rectangleOf(row, columns, i), defects: [] } as SheetInput,
      cost: row.text(columns.COST) === "-1" ? undefined : Number(row.text(columns.COST) ?? NaN),
    }),
  );
  const sheets = pricedUnlessByArea(
    bins.map(({ sheet, cost }) => ({ ...sheet, price: Number.isNaN(cost) ? undefined : cost })),
  );
  if (files.defects) {
    await readRecords(
      files.defects,
      ["X", "Y", "WIDTH", "HEIGHT"],
      ["ID", "BIN", "BIN_TYPE"],
      (row, columns, i) => {
        const column = columns.BIN ?? columns.BIN_TYPE;
        const sheet =
          sheets[row.whole(column) ?? -1] ?? row.refuse(column, "it names no bin", "Give a bin's position");
        const { width, height } = rectangleOf(row, columns, i);
        sheet.defects?.push({
          x: row.distance(columns.X) ?? 0,
          y: row.distance(columns.Y) ?? 0,
          width,
          height,
        });
      },
    );
  }
  // Every item is placed, so a PROFIT changes nothing.
  const optional = ["ID", "COPIES", "ORIENTED", "PROFIT"];
  const parts = await readRecords(files.items, ["WIDTH", "HEIGHT"], optional, (row, columns, i) =>
    defined({ ...rectangleOf(row, columns, i), rotations: row.flag(columns.ORIENTED) ? [0] : undefined }),
  );
  return parseJobInput({ sheets, parts }, files.items.path);
}

type Named = Partial<Record<string, Column>>;

function rectangleOf(row: RowReader, columns: Named, index: number): Omit<SheetInput, "defects"> {
  const size = (column?: Column): number =>
    row.size(column) ?? row.refuse(column, "it is blank", "Give a size");
  return {
    id: row.text(columns.ID) ?? String(index),
    width: size(columns.WIDTH),
    height: size(columns.HEIGHT),
    quantity: row.whole(columns.COPIES, 0, Infinity),
  };
}

function checkParameter(row: RowReader, columns: Named): void {
  if (row.text(columns.NAME) === "objective" && OBJECTIVES.test(row.text(columns.VALUE) ?? "")) return;
  row.refuse(undefined, "Lamiera cannot honour this parameter", "Keep only an objective of bin packing");
}

/** Reads each row of a file. Any column but the `required` and `optional` ones must be blank or 0 throughout. */
function readRecords<T>(
  { path, bytes }: LoadedFile,
  required: string[],
  optional: string[],
  read: (row: RowReader, columns: Named, index: number) => T,
): Promise<T[]> {
  return naming(path, async () => {
    const [table = { rows: [] } as Table] = await readTables(bytes, path);
    const [header] = table.rows;
    const all = Array.from(header?.cells ?? [], (cell, index) => ({ index, heading: cell?.text ?? "" }));
    const columns: Named = Object.fromEntries(all.map((column) => [column.heading.toUpperCase(), column]));
    const missing = required.find((name) => !columns[name]);
    if (missing) throw new InputError({ cause: `the first row has no column ${missing}`, remedy: "Add it" });
    const known = [...required, ...optional].map((name) => columns[name]);
    return rowsUnder(table, header).map((cells, index) => {
      const row = new RowReader(table, cells, { unit: "mm", target: "mm" });
      const other = all.find((column) => !known.includes(column) && (row.text(column) ?? "0") !== "0");
      if (other) row.refuse(undefined, `Lamiera cannot honour ${columnPlace(other)}`, "Remove that column");
      return read(row, columns, index);
    });
  });
}
