import { printable } from "../text/markup";
import { decimal } from "../text/numbers";

/** Without it, Excel reads UTF-8 in the machine's code page. */
const BYTE_ORDER_MARK = "\uFEFF";

export const LINE_END = "\r\n";

export function csvFile(header: string, rows: string[]): string {
  return BYTE_ORDER_MARK + [header, ...rows].join(LINE_END) + LINE_END;
}

/** An empty cell for what is not known. */
export function csvNumber(value: number | undefined, digits = 6): string {
  return value === undefined ? "" : decimal(value, digits);
}

/** A user's text as a cell. An apostrophe keeps a spreadsheet from running what looks like a formula. */
export function csvText(text: string): string {
  const inert = printable(text).replace(/^\s*[=+\-@]/, "'$&");
  return /[",;]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
