import { FILE_LIMITS, quoted } from "@lamiera/drawings/text";
import { InputError, nearestWord } from "@lamiera/model";
import { unitNamed, type LengthUnit } from "../lengths/length";
import { columnLetters, filledCells, rowPlace, type Row, type Table } from "../table/table";
import { FIELD_OF_HEADING, PIECES, plainWords, UNRELATED, UNSUPPORTED, type Field } from "./vocabulary";

export interface Column {
  index: number;
  heading: string;
  unit?: LengthUnit;
}

export type Columns = Partial<Record<Field, Column>>;

/** Title rows above the header are at most this many. */
const MOST_TITLE_ROWS = 100;

/** Words that may follow a heading without changing what it means. */
const IDLE_WORDS = /^(in|x|y|deg|degrees|n|yes|no|s)$/;

interface Meaning {
  field: Field;
  rank: number;
  unit?: LengthUnit;
}

function meaningOf(heading: string): Meaning | undefined {
  const words = plainWords(heading);
  for (let count = words.length; count > 0; count--) {
    const known = FIELD_OF_HEADING.get(words.slice(0, count).join("").replace(/["”]/g, "?"));
    if (!known) continue;
    const rest = words.slice(count);
    if (!rest.every((word) => unitNamed(word) ?? (IDLE_WORDS.test(word) || PIECES.test(word)))) continue;
    // "Drawing no" is a number, not a file. In "width in mm" the last word is the unit.
    if (known.field === "drawing" && rest.length > 0) return undefined;
    return { ...known, unit: rest.map(unitNamed).findLast(Boolean) };
  }
  return undefined;
}

/** How many fields the row names, if it could head a part list; else 0. */
export function rateHeader(row: Row): number {
  const cells = filledCells(row).slice(0, 200);
  const fields = new Set(cells.flatMap(({ text }) => meaningOf(text)?.field ?? []));
  const givesParts = (["file", "drawing", "width", "height", "length", "size", "quantity"] as const).some(
    (field) => fields.has(field),
  );
  return givesParts && (fields.size > 1 || fields.has("file")) ? fields.size : 0;
}

export function findHeader({ rows }: Table): Row | undefined {
  const ratings = rows.slice(0, MOST_TITLE_ROWS).map(rateHeader);
  const best = Math.max(0, ...ratings);
  return best > 0 ? rows[ratings.indexOf(best)] : undefined;
}

/** The column of each field, and the other columns that hold anything. */
export function readHeader(table: Table, header: Row, body: Row[]): { columns: Columns; unused: Column[] } {
  const refuse = (column: Column, cause: string, remedy: string): never => {
    throw new InputError({ place: `${rowPlace(table, header)}, ${columnPlace(column)}`, cause, remedy });
  };
  const width = body.reduce((most, row) => Math.max(most, row.cells.length), header.cells.length);
  const all = Array.from({ length: Math.min(width, FILE_LIMITS.columns) }, (_, index) => {
    const heading = header.cells[index]?.text ?? "";
    const texts = body.flatMap((row) => row.cells[index]?.text || []);
    return { index, heading, texts, meaning: meaningOf(heading) };
  });

  const columns: Columns = {};
  const ranked = all.map((column) => ({ ...column, rank: rankOf(column.meaning, column.texts) }));
  for (const { index, heading, meaning, texts } of ranked.sort((a, b) => a.rank - b.rank)) {
    if (!meaning) continue;
    const column = { index, heading, unit: meaning.unit };
    const rival = columns[meaning.field];
    if (!rival) columns[meaning.field] = column;
    else if (meaning.field !== "id" && texts.length > 0) {
      refuse(column, `it and ${columnPlace(rival)} both give the ${meaning.field}`, "Remove or rename one");
    }
  }
  settleShapeColumns(columns, all[columns.drawing?.index ?? -1]?.texts ?? []);
  if (columns.length) {
    const remedy = 'Keep two of them; a sheet\'s third size is its "thickness"';
    refuse(columns.length, "the list has a length, a width and a height, and parts are flat", remedy);
  }

  const used = new Set(Object.values(columns).map((column) => column.index));
  const unused = all.filter(({ index, texts }) => !used.has(index) && texts.length > 0);
  for (const column of unused.filter(({ meaning }) => !meaning)) {
    const plain = plainWords(column.heading).filter((word) => !unitNamed(word));
    const [, remedy] = UNSUPPORTED.find(([heading]) => heading.test(plain.join(""))) ?? [];
    if (remedy) refuse(column, "a part list cannot set this", remedy);
    const field = resembledField(plain);
    if (field && !isGiven(field, columns)) {
      const rename = `Name it "${field}" if it is that (lengths are in mm, cm, m or in), or else remove it`;
      refuse(column, `this heading is unknown, but looks like "${field}"`, rename);
    }
  }
  return { columns, unused };
}

/** Of columns for one field, an empty one comes last, and names that repeat come after names that could be ids. */
function rankOf(meaning: Meaning | undefined, texts: string[]): number {
  if (!meaning || texts.length === 0) return 2 * FIELD_OF_HEADING.size;
  const repeats = meaning.rank > 0 && new Set(texts).size < texts.length;
  return meaning.rank + (repeats ? FIELD_OF_HEADING.size : 0);
}

export function columnPlace({ index, heading }: Column): string {
  return `column ${columnLetters(index)}${heading ? ` (${quoted(heading)})` : ""}`;
}

/** A length stands for the side that has no column, and a "drawing" may be a file or just a drawing's number. */
function settleShapeColumns(columns: Columns, drawings: string[]): void {
  const free = (["height", "width"] as const).find((side) => !columns[side]);
  if (columns.length && free) {
    columns[free] = columns.length;
    delete columns.length;
  }
  const hasSizes = Boolean(columns.width ?? columns.size);
  if (columns.width && columns.height) delete columns.size;
  if (columns.drawing && (!hasSizes || drawings.some((text) => /\.(dxf|svg)$/i.test(text)))) {
    columns.file ??= columns.drawing;
  }
  delete columns.drawing;
}

/** The field that an unknown heading misspells, or has as one of its words. */
function resembledField(words: string[]): Field | undefined {
  const whole = words.join("");
  if (UNRELATED.test(whole)) return undefined;
  const headings = [...FIELD_OF_HEADING].filter(([, { field, rank }]) => field !== "id" && rank < 2);
  const names = headings.map(([name]) => name).filter((name) => name.length > 2);
  const close = names.filter((name) => name[0] === whole[0] && Math.abs(name.length - whole.length) <= 2);
  const near = nearestWord(whole, close);
  const sharesLetters =
    near && [...near].filter((letter) => !whole.includes(letter)).length <= near.length / 5;
  const name = sharesLetters ? near : names.find((known) => words.includes(known));
  return FIELD_OF_HEADING.get(name ?? "")?.field;
}

/** Whether the list says what `field` would, so that a column like it can only be a remark. */
function isGiven(field: Field, columns: Columns): boolean {
  const shapeFields: Field[] = ["width", "height", "length", "size", "file", "drawing"];
  if (shapeFields.includes(field))
    return Boolean(columns.file ?? columns.size ?? (columns.width && columns.height));
  return field in columns || field === "units";
}
