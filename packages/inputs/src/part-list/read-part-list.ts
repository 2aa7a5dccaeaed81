import { quoted } from "@lamiera/drawings/text";
import { InputError, type InputUnits, type Units } from "@lamiera/model";
import type { Portion } from "../job/portion";
import { unitNamed } from "../lengths/length";
import { filledCells, rowPlace, type Row, type Table } from "../table/table";
import { commonValues } from "./common-values";
import { columnPlace, findHeader, readHeader, type Column, type Columns } from "./header";
import { drawingColumn, partOfRow } from "./part-row";
import { decimalMarkOf, RowReader, type Notation } from "./row-reader";
import { isRemark, isUnitRow, rowsUnder, unitInTitle } from "./rows";
import { PIECES } from "./vocabulary";

/** A warning names at most this many rows. */
const MOST_ROWS_NAMED = 8;

/** The parts that a file's tables ask for, with lengths in `units`. `inputUnits` holds where the list names none. */
export function readPartList(file: string, tables: Table[], units: Units, inputUnits?: InputUnits): Portion {
  const notes: string[] = [];
  const { table, header } = chooseTable(tables, notes);
  const under = rowsUnder(table, header);
  const unitRow = under.length > 0 && isUnitRow(under[0], header) ? under.shift() : undefined;
  const { columns, unused } = readHeader(table, header, under);
  for (const column of Object.values(columns))
    column.unit ??= unitNamed(unitRow?.cells[column.index]?.text ?? "");
  checkColumns(columns, rowPlace(table, header));

  const remarks = new Set(under.filter((row) => isRemark(row, columns, row === under.at(-1))));
  const body = under.filter((row) => !remarks.has(row));
  if (body.length === 0)
    throw new InputError({ cause: "the list has no parts", remedy: "Add a row for each" });
  const stated =
    columns.width?.unit ?? columns.height?.unit ?? columns.size?.unit ?? unitInTitle(table, header);
  const notation: Notation = {
    mark: decimalMarkOf(body, numberColumns(columns)),
    // Beside drawings, `inputUnits` speaks of them and not of the list.
    unit: stated ?? (columns.width || columns.size ? inputUnits : undefined) ?? units,
    target: units,
  };
  const rows = body.map(
    (row) => new RowReader(table, row, notationOfRow(table, row, notation, columns.units)),
  );
  const entries = rows.map((row) => ({ part: partOfRow(row, columns), place: row.place(), warnings: [] }));

  const note = (some: Row[], what: string): unknown =>
    some.length > 0 && notes.push(`${rowsNamed(some)}: ${what}`);
  const uncounted = body.filter((_, i) => columns.quantity && entries[i].part.quantity === undefined);
  const hidden = body.filter((row) => row.hidden);
  const [remark] = remarks;
  if (remark) note([...remarks], `skipped as a total or a remark (${quoted(filledCells(remark)[0].text)})`);
  note(uncounted, "the quantity is blank, and is taken as 1");
  note(hidden, "hidden or filtered out in the spreadsheet, but read like the others");
  if (unused.length > 0) {
    const once = columns.quantity ? "" : '; with no column "quantity", each part is cut once';
    notes.push(`not used: ${unused.map(columnPlace).join(", ")}${once}`);
  }
  if (stated && inputUnits && stated !== inputUnits)
    notes.push(`the list's own unit, ${stated}, holds for it`);
  const warnings = notes.map((message) => ({ file, message }));
  return { file, entries, ...commonValues(rows, columns), warnings, fileUnits: notation.unit };
}

function chooseTable(tables: Table[], notes: string[]): { table: Table; header: Row } {
  const lists = tables.flatMap((table) => {
    const header = findHeader(table);
    return header && (tables.length === 1 || header !== table.rows.at(-1)) ? [{ table, header }] : [];
  });
  if (lists.length === 0) {
    throw new InputError({
      cause: "this is not a job, an instance or a drawing, and no row of it is the header of a part list",
      remedy: 'Head a list\'s columns "id", "width", "height" and "quantity", or "file" and "quantity"',
    });
  }
  const names = (some: Table[]): string => some.map(({ worksheet }) => quoted(worksheet ?? "")).join(", ");
  const chosen =
    lists.length === 1 ? lists[0] : lists.find(({ table }) => /^parts$/i.test(table.worksheet ?? ""));
  if (!chosen) {
    throw new InputError({
      cause: `the worksheets ${names(lists.map(({ table }) => table))} each hold a part list`,
      remedy: 'Name the one to cut "Parts", or hide the others',
    });
  }
  const others = tables.filter((table) => table !== chosen.table && table.rows.length > 0);
  if (others.length > 0) notes.push(`read the worksheet ${names([chosen.table])}, and not ${names(others)}`);
  return chosen;
}

function checkColumns(columns: Columns, place: string): void {
  if (drawingColumn(columns) ?? columns.size ?? (columns.width && columns.height)) return;
  throw new InputError({
    place,
    cause: `the header has no column "${columns.width ? "height" : "width"}"`,
    remedy: 'Give the list "width" and "height", or "file"',
  });
}

function numberColumns(columns: Columns): Column[] {
  const { width, height, quantity, thickness, margins, left, right, top, bottom } = columns;
  return [width, height, quantity, thickness, margins, left, right, top, bottom].filter((column) => !!column);
}

function notationOfRow(table: Table, row: Row, notation: Notation, column: Column | undefined): Notation {
  const reader = new RowReader(table, row, notation);
  const text = reader.text(column);
  if (!column || text === undefined || PIECES.test(text)) return notation;
  const remedy = 'Write mm, cm, m or in; a column that counts parts is headed "quantity"';
  return {
    ...notation,
    unit: unitNamed(text) ?? reader.refuse(column, `${quoted(text)} is not a unit`, remedy),
  };
}

function rowsNamed(rows: Row[]): string {
  const numbers = rows.slice(0, MOST_ROWS_NAMED).map((row) => row.number);
  const more = rows.length > numbers.length ? ` and ${rows.length - numbers.length} more` : "";
  return `${rows.length === 1 ? "row" : "rows"} ${numbers.join(", ")}${more}`;
}
