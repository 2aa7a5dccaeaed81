import { FILE_LIMITS } from "@lamiera/drawings/text";
import { InputError } from "@lamiera/model";
import Papa from "papaparse";
import { checkTableSize, cleanText, filledCells, type Row, type Table } from "./table";

const SEPARATORS = [",", ";", "\t", "|"];

/** The header must lie within this much of the file. */
const HEAD = { characters: 1 << 16, rows: 200 };

/**
 * A CSV or TSV file. Counting separators is misled by titles and decimal commas, so the separator is the one that
 * gives the row which `rateHeader` rates highest.
 */
export function readDelimited(saved: string, rateHeader: (row: Row) => number): Table {
  const text = saved.replace(/\r+\n?/g, "\n");
  const head = text.slice(0, HEAD.characters);
  const ratings = SEPARATORS.map((separator) =>
    Math.max(0, ...parse(head, separator, HEAD.rows).data.map(rowOf).map(rateHeader)),
  );
  const separator = SEPARATORS[ratings.indexOf(Math.max(...ratings))];
  const { data, errors } = parse(text, separator, FILE_LIMITS.rows + 1);
  if (errors.length > 0 && Math.max(...ratings) > 0) {
    throw new InputError({
      place: `row ${(errors[0].row ?? 0) + 1}`,
      cause: "a cell opens with a quote but does not end with one",
      remedy: 'Close the quote, and write a quote inside the cell as ""',
    });
  }
  const rows = data.map(rowOf).filter((row) => filledCells(row).length > 0);
  for (const row of rows) checkTableSize(data.length, row.cells.findLastIndex((cell) => cell?.text) + 1);
  if (data.length > FILE_LIMITS.rows) checkTableSize(data.length, 0);
  return { rows, separator };
}

function parse(text: string, delimiter: string, preview: number): Papa.ParseResult<string[]> {
  // People type a space after the separator, which would turn the quote that follows into text.
  const padded = new RegExp(
    `(^|[${delimiter}]) +("[^"\\n]*(?:""[^"\\n]*){0,99}" *(?=[${delimiter}]|$))`,
    "gm",
  );
  return Papa.parse<string[]>(text.replace(padded, "$1$2"), { delimiter, newline: "\n", preview });
}

function rowOf(texts: string[], index: number): Row {
  // Exports write ="007" to keep Excel from dropping the zeros.
  const cells = texts.map((text) =>
    text ? { text: cleanText(text).replace(/^="(.*)"$/, "$1") } : undefined,
  );
  return { number: index + 1, cells };
}
