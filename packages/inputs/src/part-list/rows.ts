import { quoted } from "@lamiera/drawings/text";
import { InputError } from "@lamiera/model";
import { unitNamed } from "../lengths/length";
import { DRAWING_NAME } from "../source/paths";
import { filledCells, rowPlace, type Row, type Table } from "../table/table";
import type { Column, Columns } from "./header";
import { drawingColumn } from "./part-row";
import { PIECES, TOTAL } from "./vocabulary";

/** A warning names at most this many rows. */
const MOST_ROWS_NAMED = 8;

/** The rows without rules, comments and the header's repeats on later pages. */
export function rowsUnder(header: Row, rows: Row[]): Row[] {
  const textsOf = (row: Row): string[] => filledCells(row).map((cell) => cell.text);
  const heading = textsOf(header).join();
  return rows.filter((row) => {
    const texts = textsOf(row);
    // A part may be called "# 1 door", and then its sizes or its drawing follow.
    const isComment =
      /^#( |$)/.test(texts[0]) &&
      !texts.slice(1).some((text) => /^\d[^a-z]*(mm|cm|in)?$/.test(text) || DRAWING_NAME.test(text));
    return texts.join() !== heading && !/^([-=_:, ]+|```)$/.test(texts.join()) && !isComment;
  });
}

/** What is wrong with a row of text that has more cells than its header. */
export function shiftedRow(table: Table, header: Row, row: Row): InputError | undefined {
  if (!table.separator || !row.cells.slice(header.cells.length).some((cell) => cell?.text)) return undefined;
  return new InputError({
    place: rowPlace(table, row),
    cause: `it has more cells than the header's ${header.cells.length}, so its values may have shifted`,
    remedy: `Put quotes around a name or a number that contains ${quoted(table.separator)}`,
  });
}

export function rowsNamed(rows: Row[]): string {
  const numbers = rows.slice(0, MOST_ROWS_NAMED).map((row) => row.number);
  const more = rows.length > numbers.length ? ` and ${rows.length - numbers.length} more` : "";
  return `${rows.length === 1 ? "row" : "rows"} ${numbers.join(", ")}${more}`;
}

const MONEY = /^(\p{Sc}|eur|usd|gbp)(\/\S+)?$/iu;

/** A second header row, such as `mm, mm, pcs`. */
export function isUnitRow(row: Row, header: Row): boolean {
  // A heading merged over both rows shows in this one too.
  const texts = filledCells(row)
    .filter((cell) => !header.cells.includes(cell))
    .map(({ text }) => text.replace(/^[([]|[)\]]$/g, ""));
  return (
    texts.some((text) => unitNamed(text) ?? MONEY.test(text)) &&
    texts.every((text) => !/\d/.test(text) && text.length < 12 && isUnitWord(text))
  );
}

function isUnitWord(text: string): boolean {
  return Boolean(unitNamed(text)) || PIECES.test(text) || MONEY.test(text) || /^(-|°|deg|kg)$/.test(text);
}

/** A total, a section's title or a footer: a row that asks for no part. A bare name may be a part, and is none. */
export function isRemark(row: Row, columns: Columns, isLast: boolean): boolean {
  const cells = filledCells(row);
  const [{ text, fault }] = cells;
  const textIn = (column?: Column): string => (column && row.cells[column.index]?.text) ?? "";
  const drawing = textIn(drawingColumn(columns));
  if (DRAWING_NAME.test(drawing)) return false;
  if (TOTAL.test(text)) return true;
  if ([columns.width, columns.height, columns.size].some((column) => /^\d/.test(textIn(column))))
    return false;
  if (TOTAL.test(text.split(" ")[0])) return true;
  // A spreadsheet's sum under the quantities often has no label.
  if (!/\p{L}{2}/u.test(text))
    return isLast && !drawing && !textIn(columns.id) && textIn(columns.quantity) !== "";
  const isProse = text.split(" ").length > 2 || text.includes(":");
  const namesPart = text === drawing || text === textIn(columns.id);
  return cells.length === 1 && !fault && (!namesPart || (isProse && (!drawing || Boolean(columns.quantity))));
}
