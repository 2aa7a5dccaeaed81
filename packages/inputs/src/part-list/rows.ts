import { quoted } from "@lamiera/drawings/text";
import { InputError } from "@lamiera/model";
import { unitNamed, type LengthUnit } from "../lengths/length";
import { DRAWING_NAME } from "../sniff";
import { filledCells, rowPlace, type Row, type Table } from "../table/table";
import type { Column, Columns } from "./header";
import { drawingColumn } from "./part-row";
import { PIECES, plainWords, TOTAL } from "./vocabulary";

/** The rows under the header, without rules, comments and the header's repeats on later pages. */
export function rowsUnder(table: Table, header: Row): Row[] {
  const textOf = (row: Row): string =>
    filledCells(row)
      .map((cell) => cell.text)
      .join();
  const heading = textOf(header);
  const isComment = (row: Row): boolean => /^#( |$)/.test(textOf(row));
  const rows = table.rows
    .slice(table.rows.indexOf(header) + 1)
    .filter((row) => textOf(row) !== heading && !/^([-=_:, ]+|```)$/.test(textOf(row)) && !isComment(row));
  const overlong =
    table.separator && rows.find((row) => row.cells.slice(header.cells.length).some((c) => c?.text));
  if (overlong) {
    throw new InputError({
      place: rowPlace(table, overlong),
      cause: `it has more cells than the header's ${header.cells.length}, so its values may have shifted`,
      remedy: `Put quotes around a name or a number that contains ${quoted(table.separator ?? "")}`,
    });
  }
  return rows;
}

/** A second header row, such as `mm, mm, pcs`. */
export function isUnitRow(row: Row, header: Row): boolean {
  // A heading merged over both rows shows in this one too.
  const texts = filledCells(row)
    .filter((cell) => !header.cells.includes(cell))
    .map(({ text }) => text.replace(/^[([]|[)\]]$/g, ""));
  return (
    texts.some(unitNamed) && texts.every((text) => !/\d/.test(text) && text.length < 12 && isUnitWord(text))
  );
}

function isUnitWord(text: string): boolean {
  return Boolean(unitNamed(text)) || PIECES.test(text) || /^(-|°|deg|kg)$/.test(text);
}

/** The unit that a title such as "All sizes in inches" or "Units: cm" states. */
export function unitInTitle(table: Table, header: Row): LengthUnit | undefined {
  for (const row of table.rows.slice(0, table.rows.indexOf(header))) {
    const words = filledCells(row).flatMap(({ text }) => plainWords(text));
    const stated = /\b(?:units?(?: in)?|(?:dimensions|sizes|measurements|lengths)(?: are)?(?: in)?) (\S+)/;
    const unit = unitNamed(stated.exec(words.join(" "))?.[1] ?? "");
    if (unit) return unit;
  }
  return undefined;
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
