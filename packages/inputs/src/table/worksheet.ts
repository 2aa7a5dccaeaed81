import { childElements, FILE_LIMITS, type XmlElement } from "@lamiera/drawings/text";
import { unitNamed, type LengthUnit } from "../lengths/length";
import { checkTableSize, cleanText, type Cell, type Row } from "./table";

/** What the cells of a workbook refer to by index. */
interface Shared {
  strings: string[];
  formats: string[];
}

const DATE_FAULT = "the spreadsheet has turned it into a date";

export function worksheetRows(worksheet: XmlElement, shared: Shared): Row[] {
  const rows: Row[] = [];
  let number = 0;
  for (const element of childElements(childElements(worksheet, "sheetData")[0], "row")) {
    number = Number(element.attributes.r) || number + 1;
    const cells: Row["cells"] = [];
    let column = -1;
    for (const stored of childElements(element, "c")) {
      column = addressOf(stored.attributes.r)?.column ?? column + 1;
      const cell = cellOf(stored, shared);
      if (!cell.text && !cell.fault) continue;
      checkTableSize(rows.length + 1, column + 1);
      cells[column] = cell;
    }
    if (cells.length > 0) rows.push({ number, cells, hidden: /^(1|true)$/.test(element.attributes.hidden) });
  }
  fillMergedCells(worksheet, rows);
  return rows;
}

/** The text of a string, whose runs may differ in style. Phonetic hints are no part of it. */
export function richText(string: XmlElement | undefined): string {
  const runs = [string, ...childElements(string, "r")].flatMap((run) => childElements(run, "t"));
  const text = runs.map((run) => run.text).join("");
  return cleanText(
    text.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
  );
}

function cellOf(cell: XmlElement, { strings, formats }: Shared): Cell {
  const { t: type = "n", s: style = "0" } = cell.attributes;
  const format = formats[Number(style)] ?? "";
  if (type === "inlineStr") return textCell(richText(childElements(cell, "is")[0]), format);
  const text = cleanText(childElements(cell, "v")[0]?.text ?? "");
  if (text === "") {
    const uncomputed = type !== "str" && childElements(cell, "f").length > 0;
    return { text, fault: uncomputed ? "its formula has never been computed" : undefined };
  }
  switch (type) {
    case "s":
      return Number(text) in strings
        ? textCell(strings[Number(text)], format)
        : { text, fault: "it is damaged" };
    case "b":
      return { text: text === "0" ? "false" : "true" };
    case "e":
      return { text, fault: `it holds the error ${text}` };
    case "d":
      return { text, fault: DATE_FAULT };
    case "n":
      return numberCell(text, format);
    default:
      return { text };
  }
}

function numberCell(stored: string, format: string): Cell {
  // Excel shows 15 digits and stores 17.
  const value = Number(Number(stored).toPrecision(15));
  if (!Number.isFinite(value)) return { text: stored };
  if (/[dmyhs]/i.test(format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, ""))) {
    return { text: stored, fault: DATE_FAULT };
  }
  // A format may show a unit after the number, or zeros before it.
  const unit = unitShownBy(format);
  if (unit) return { text: `${value} ${unit}`, value };
  if (/[?#]\/[?#\d]/.test(format) && !Number.isInteger(value))
    return { text: `${value}`, value, asFraction: true };
  return { text: /^0+$/.test(format) ? `${value}`.padStart(format.length, "0") : `${value}`, value };
}

/** A number that was pasted as text is in the unit of its cell's format too. */
function textCell(text: string, format: string): Cell {
  const unit = /^\d[\d .,/]*$/.test(text) && unitShownBy(format);
  return { text: unit ? `${text} ${unit}` : text };
}

function unitShownBy(format: string): LengthUnit | undefined {
  const [, literal = ""] =
    /[0#?]([^0#?]*)$/.exec(
      format
        .split(";")[0]
        .replace(/[_*].|\[[^\]]*\]/g, "")
        .replace(/General/i, "0"),
    ) ?? [];
  return unitNamed(literal.replace(/\\(.)|"([^"]*)"/g, "$1$2").trim());
}

/** A cell merged down several rows holds for each of them. */
function fillMergedCells(worksheet: XmlElement, rows: Row[]): void {
  const byNumber = new Map(rows.map((row) => [row.number, row]));
  let filled = 0;
  for (const { attributes } of childElements(childElements(worksheet, "mergeCells")[0])) {
    const [first, last] = (attributes.ref ?? "").split(":").map(addressOf);
    const cell = first && byNumber.get(first.row)?.cells[first.column];
    if (!cell || !last) continue;
    filled += Math.max(0, last.row - first.row);
    checkTableSize(filled / FILE_LIMITS.columns, 0);
    for (let number = first.row + 1; number <= last.row; number++) {
      const row = byNumber.get(number);
      if (row) row.cells[first.column] = cell;
    }
  }
}

function addressOf(reference: string | undefined): { row: number; column: number } | undefined {
  const match = /^([A-Z]{1,3})(\d{1,7})$/.exec(reference ?? "");
  if (!match) return undefined;
  const column = [...match[1]].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  return { row: Number(match[2]), column };
}
