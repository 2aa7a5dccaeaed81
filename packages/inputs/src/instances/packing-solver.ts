import {
  InputError,
  parseJobInput,
  type Guillotine,
  type JobInput,
  type PartInput,
  type SheetInput,
} from "@lamiera/model";
import { defined, naming } from "../job/portion";
import { readTables } from "../part-list";
import { columnPlace, type Column } from "../part-list/header";
import { RowReader } from "../part-list/row-reader";
import { rowsUnder, shiftedRow } from "../part-list/rows";
import { TOTAL } from "../part-list/vocabulary";
import type { LoadedFile } from "../source/files";
import type { Table } from "../table/table";
import { guillotineOfParameters, TRIMS, trimStrips, USUAL_GUILLOTINE } from "./packing-solver-rules";
import { pricedUnlessByArea } from "./stock";

export interface PackingSolverFiles {
  items: LoadedFile;
  bins: LoadedFile;
  defects?: LoadedFile;
  parameters?: LoadedFile;
}

type Named = Partial<Record<string, Column>>;

const BIN_COLUMNS = ["ID", "COPIES", "COST", ...TRIMS, ...TRIMS.map((trim) => `${trim}_TYPE`)];
/** Every item is placed, so a PROFIT changes nothing; nor does a WEIGHT, since a bin's MAXIMUM_WEIGHT is refused. */
const ITEM_COLUMNS = ["ID", "COPIES", "COPIES_MIN", "ORIENTED", "STACK_ID", "PROFIT", "WEIGHT"];

/** How a column says that it asks for nothing. */
const IDLE = /^((0|-1)(\.0+)?|inf)$/;

const isMinusOne = (text?: string): boolean => Number(text) === -1;

/** A rectangle or guillotine instance of Fontan's PackingSolver. Bins with no COPIES are unlimited, as in its benchmarks. */
export async function readPackingSolver(files: PackingSolverFiles): Promise<JobInput> {
  const bins = await readRecords(files.bins, ["WIDTH", "HEIGHT"], BIN_COLUMNS, (row, columns, i) => {
    const [quantity, cost] = [columns.COPIES, columns.COST].map((column) =>
      isMinusOne(row.text(column)) ? undefined : column,
    );
    const costCell = row.cell(cost);
    const sheet: SheetInput = {
      ...rectangleOf(row, columns, i),
      quantity: row.whole(quantity, 0, Infinity),
      price: cost && costCell && row.number(cost, costCell),
      defects: [],
    };
    return { sheet, trims: TRIMS.map((trim) => row.distance(columns[trim]) ?? 0) };
  });
  if (files.defects)
    await readDefects(
      files.defects,
      bins.map(({ sheet }) => sheet),
    );
  const hasDefects = bins.some(({ sheet }) => sheet.defects?.length);
  const asked = files.parameters && (await readGuillotine(files.parameters, hasDefects));

  const trims = bins.flatMap((bin) => bin.trims);
  const edgeMargin = trims.reduce((least, trim) => Math.min(least, trim), trims[0] ?? 0);
  for (const { sheet, trims: own } of bins) sheet.defects?.push(...trimStrips(sheet, own, edgeMargin));
  // Only the guillotine solver's bins have trims.
  const guillotine = asked ?? (trims.some(Boolean) ? USUAL_GUILLOTINE : undefined);
  const sheets = pricedUnlessByArea(bins.map(({ sheet }) => sheet));
  const job = {
    sheets,
    parts: await readItems(files.items),
    edgeMargin: edgeMargin || undefined,
    guillotine,
  };
  return parseJobInput(defined(job), files.items.path);
}

function readItems(file: LoadedFile): Promise<PartInput[]> {
  const stacks = new Set<string>();
  return readRecords(file, ["WIDTH", "HEIGHT"], ITEM_COLUMNS, (row, columns, i) => {
    const { COPIES, COPIES_MIN, STACK_ID, ORIENTED } = columns;
    if (isMinusOne(row.text(COPIES)))
      row.refuse(COPIES, "the copies are unlimited, and Lamiera places every copy", "Give a number");
    const quantity = row.whole(COPIES);
    if (![-1, 0, quantity ?? 1].includes(row.whole(COPIES_MIN, -1) ?? -1))
      row.refuse(COPIES_MIN, "Lamiera cannot honour a COPIES_MIN other than COPIES", "Write -1");
    const stack = row.text(STACK_ID) ?? "-1";
    if (!isMinusOne(stack) && stacks.has(stack))
      row.refuse(STACK_ID, "Lamiera cannot honour the order of cutting within a stack", "Remove that column");
    stacks.add(stack);
    return defined({
      ...rectangleOf(row, columns, i),
      quantity,
      rotations: row.flag(ORIENTED) ? [0] : undefined,
    });
  });
}

async function readDefects(file: LoadedFile, sheets: SheetInput[]): Promise<void> {
  await readRecords(file, ["X", "Y", "WIDTH", "HEIGHT"], ["ID", "BIN", "BIN_TYPE"], (row, columns, i) => {
    const column = columns.BIN ?? columns.BIN_TYPE;
    const sheet =
      sheets[row.whole(column) ?? -1] ?? row.refuse(column, "it names no bin", "Give a bin's position");
    const { width, height } = rectangleOf(row, columns, i);
    sheet.defects?.push({ x: row.distance(columns.X) ?? 0, y: row.distance(columns.Y) ?? 0, width, height });
  });
}

async function readGuillotine(file: LoadedFile, hasDefects: boolean): Promise<Guillotine | undefined> {
  const parameters = await readRecords(file, ["NAME", "VALUE"], [], (row, { NAME, VALUE }) => ({
    row,
    name: row.text(NAME) ?? "",
    value: VALUE,
  }));
  return naming(file.path, () => guillotineOfParameters(parameters, hasDefects));
}

function rectangleOf(
  row: RowReader,
  columns: Named,
  index: number,
): { id: string; width: number; height: number } {
  const size = (column?: Column): number =>
    row.size(column) ?? row.refuse(column, "it is blank", "Give a size");
  return {
    id: row.text(columns.ID) ?? String(index),
    width: size(columns.WIDTH),
    height: size(columns.HEIGHT),
  };
}

/** Reads each row of a file. Any column but the `required` and `optional` ones must ask for nothing. */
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
    return rowsUnder(header, table.rows.slice(1)).map((cells, index) => {
      const shifted = shiftedRow(table, header, cells);
      if (shifted) throw shifted;
      const row = new RowReader(table, cells, { unit: "mm", target: "mm" });
      if (TOTAL.test(row.text(columns.ID) ?? "")) row.refuse(columns.ID, "this row is a total", "Remove it");
      const other = all.find((column) => !known.includes(column) && !IDLE.test(row.text(column) ?? "0"));
      if (other) row.refuse(undefined, `Lamiera cannot honour ${columnPlace(other)}`, "Remove that column");
      return read(row, columns, index);
    });
  });
}
