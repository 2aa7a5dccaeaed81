import { FILE_LIMITS, quoted } from "@lamiera/drawings/text";
import { InputError } from "@lamiera/model";

export interface Cell {
  text: string;
  /** Set when the file stores a number, so that no separator is in doubt. */
  value?: number;
  /** The spreadsheet shows the number as a fraction. */
  asFraction?: boolean;
  /** Why the cell cannot be used, should it be needed. */
  fault?: string;
}

export interface Row {
  /** From 1, as a spreadsheet shows it. */
  number: number;
  /** Empty cells may be missing. */
  cells: (Cell | undefined)[];
  hidden?: boolean;
}

/** The rows of a text file or of a worksheet, without the empty ones. */
export interface Table {
  rows: Row[];
  worksheet?: string;
  separator?: string;
}

/** Without the padding, zero-width marks and line breaks that spreadsheets hide. */
export function cleanText(text: string): string {
  return text
    .replace(/[\u200b\u200e\u200f\u2060\ufeff\u00ad]/g, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .normalize();
}

export function filledCells(row: Row): Cell[] {
  return row.cells.filter((cell): cell is Cell => Boolean(cell?.text || cell?.fault));
}

export function columnLetters(index: number): string {
  return (
    (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26))
  );
}

export function rowPlace({ worksheet }: Table, row: Row): string {
  return `${worksheet === undefined ? "" : `worksheet ${quoted(worksheet)}, `}row ${row.number}`;
}

export function checkTableSize(rows: number, columns: number): void {
  if (rows <= FILE_LIMITS.rows && columns <= FILE_LIMITS.columns) return;
  throw new InputError({
    cause: `the table is over the limit of ${FILE_LIMITS.rows} rows and ${FILE_LIMITS.columns} columns`,
    remedy: "Copy the part list alone into a new file",
  });
}
