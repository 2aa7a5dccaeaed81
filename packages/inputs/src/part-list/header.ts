import { FILE_LIMITS, quoted } from "@lamiera/drawings/text";
import { InputError } from "@lamiera/model";
import { unitNamed, type LengthUnit } from "../lengths/length";
import { DRAWING_NAME } from "../source/paths";
import { columnLetters, filledCells, rowPlace, type Row, type Table } from "../table/table";
import { meaningOf, resembledField, type Meaning } from "./headings";
import {
  CALLED_FOR,
  CALLED_OFF,
  FIELD_OF_HEADING,
  NO,
  plainWords,
  UNSUPPORTED,
  YES,
  type Field,
} from "./vocabulary";

export interface Column {
  index: number;
  heading: string;
  unit?: LengthUnit;
  /** In mm. Where `1.250` as thousands would be more than this, it has decimals. */
  most?: number;
  /** In mm. Where `1.250` with decimals would be less than this, it is thousands. */
  least?: number;
}

/** A column with what its heading says and its cells hold. */
export interface HeadedColumn extends Column {
  meaning?: Meaning;
  texts: string[];
}

export type Columns = Partial<Record<Field, HeadedColumn>>;

/** Title rows above the header are at most this many. */
const MOST_TITLE_ROWS = 100;

/** No sheet is thicker, in mm. */
const MOST_THICKNESS = 500;

/** How many fields the row names, if it could head a list; else 0. */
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
export function readHeader(
  table: Table,
  header: Row,
  body: Row[],
  forStock: boolean,
): { columns: Columns; unused: HeadedColumn[] } {
  const refuse = (column: Column, cause: string, remedy: string): never => {
    throw new InputError({ place: `${rowPlace(table, header)}, ${columnPlace(column)}`, cause, remedy });
  };
  const width = body.reduce((most, row) => Math.max(most, row.cells.length), header.cells.length);
  const all = Array.from({ length: Math.min(width, FILE_LIMITS.columns) }, (_, index): HeadedColumn => {
    const heading = header.cells[index]?.text ?? "";
    const texts = body.flatMap((row) => row.cells[index]?.text || []);
    const meaning = meaningOf(heading);
    return {
      index,
      heading,
      texts,
      meaning: forStock || !meaning?.ofStock ? meaning : undefined,
      unit: meaning?.unit,
    };
  });

  const columns: Columns = {};
  for (const column of all.toSorted((a, b) => rankOf(a) - rankOf(b)))
    if (column.meaning) columns[column.meaning.field] ??= column;
  const chosen = { ...columns };
  settleShapeColumns(columns, body.length);
  settleOtherColumns(columns);
  const used = new Set(Object.values(columns));
  const unused = all.filter((column) => !used.has(column) && column.texts.length > 0);
  for (const column of unused) {
    const rival = column.meaning && chosen[column.meaning.field];
    if (rival && rival !== column && used.has(rival) && disagree(column, rival))
      refuse(
        column,
        `it and ${columnPlace(rival)} both give the ${rival.meaning?.field}`,
        "Remove or rename one",
      );
  }
  if (columns.length) {
    const remedy = 'Keep two of them; a sheet\'s third size is its "thickness"';
    refuse(columns.length, "the list has a length, a width and a height, and parts are flat", remedy);
  }

  for (const column of unused.filter(({ meaning }) => !meaning)) {
    const plain = plainWords(column.heading).filter((word) => !unitNamed(word));
    const [, remedy] = UNSUPPORTED.find(([heading]) => heading.test(plain.join(""))) ?? [];
    if (remedy && !forStock) refuse(column, "a part list cannot set this", remedy);
    const field = resembledField(plain);
    if (field && !isGiven(field, columns) && (!forStock || /^(quantity|material|thickness)$/.test(field))) {
      const rename = `Name it "${field}" if it is that (lengths are in mm, cm, m, in or ft), or else remove it`;
      refuse(column, `this heading is unknown, but looks like "${field}"`, rename);
    }
  }
  return { columns, unused };
}

/** Of columns for one field, an empty one comes last, and names that repeat come after names that could be ids. */
function rankOf({ meaning, texts }: HeadedColumn): number {
  const step = FIELD_OF_HEADING.size;
  if (!meaning || texts.length === 0) return 3 * step;
  if (meaning.field !== "id") return meaning.rank + (meaning.weak ? step : 0);
  return meaning.rank + (meaning.rank > 0 && new Set(texts).size < texts.length ? step : 0);
}

/** Whether there is no telling which of two columns for one field is meant. */
function disagree({ meaning, texts }: HeadedColumn, rival: HeadedColumn): boolean {
  if (meaning?.field === "id" || meaning?.weak !== rival.meaning?.weak) return false;
  const isFigure = /^(width|height|length|size|quantity|thickness)$/.test(meaning?.field ?? "");
  return !meaning?.weak || (isFigure && texts.join() !== rival.texts.join());
}

export function columnPlace({ index, heading }: Column): string {
  return `column ${columnLetters(index)}${heading ? ` (${quoted(heading)})` : ""}`;
}

/** A length lies along x, as a sheet's length and its grain do. A "drawing" may be a file or just a drawing's number. */
function settleShapeColumns(columns: Columns, rows: number): void {
  const sides = (["length", "width", "height", "size"] as const).filter((side) => columns[side]);
  const plain = sides.filter((side) => !columns[side]?.meaning?.weak);
  const isWhole = (some: Field[]): boolean => some.length >= 2 || some.includes("size");
  const isIdle = isWhole(plain) || !isWhole(sides) || columns.file?.texts.length === rows;
  if (isIdle) for (const side of sides) if (!plain.includes(side)) delete columns[side];
  if (columns.length && !(columns.width && columns.height)) {
    if (columns.width) columns.height = columns.width;
    columns.width = columns.length;
    delete columns.length;
  }
  if (columns.width && columns.height) delete columns.size;
  const hasSizes = Boolean(columns.width ?? columns.size);
  if (columns.drawing && (!hasSizes || columns.drawing.texts.some((text) => DRAWING_NAME.test(text))))
    columns.file ??= columns.drawing;
  delete columns.drawing;
}

/** Some headings have several meanings, which their cells tell apart. */
function settleOtherColumns(columns: Columns): void {
  const answers = {
    enabled: [YES, NO, CALLED_OFF, CALLED_FOR],
    disabled: [YES, NO, CALLED_OFF, CALLED_FOR],
    remnant: [YES, NO],
    status: [CALLED_OFF],
  };
  for (const field of Object.keys(answers) as (keyof typeof answers)[])
    if (!columns[field]?.texts.some((text) => answers[field].some((words) => words.test(text))))
      delete columns[field];
  const { units, inStock, thickness } = columns;
  if (inStock?.texts.some((text) => /^\d+( |$)/.test(text))) columns.quantity ??= inStock;
  delete columns.inStock;
  if (!columns.quantity && units?.texts.length && units.texts.every((text) => /^\d+$/.test(text))) {
    columns.quantity = units;
    delete columns.units;
  }
  if (thickness) thickness.most = MOST_THICKNESS;
}

/** Whether the list says what `field` would, so that a column like it can only be a remark. */
function isGiven(field: Field, columns: Columns): boolean {
  const shapeFields: Field[] = ["width", "height", "length", "size", "file", "drawing"];
  if (shapeFields.includes(field))
    return Boolean(columns.file ?? columns.size ?? (columns.width && columns.height));
  return field in columns || field === "units" || (field === "grade" && "material" in columns);
}

/** Columns of small whole numbers that are known to count something else. */
const OTHER_COUNTS =
  /weight|price|cost|date|time|bend|hole|orderno|ordernumber|job|rev|version|level|line|row|index|page|week|group|colou?r|ral|area|mass|peso|gewicht/;

/** Without a quantity each part is cut once, which is wrong if the quantities stand under a heading that we lack. */
export function likelyQuantity(unused: HeadedColumn[]): HeadedColumn | undefined {
  return unused.find(({ index, heading, meaning, texts }) => {
    if (OTHER_COUNTS.test(plainWords(heading).join("")) || (meaning && meaning.field !== "id")) return false;
    if (!texts.every((text) => /^(0|[1-9]\d{0,3})([.,]00?)?$/.test(text))) return false;
    const numbers = texts.map((text) => parseInt(text));
    const rises = numbers.every((number, i) => i === 0 || number > numbers[i - 1]);
    const numbersRows = rises && (meaning !== undefined || (index === 0 && numbers[0] === 1));
    const isName = meaning !== undefined && !/^(no|nr)$/.test(plainWords(heading).join(""));
    return !numbersRows && !isName && numbers.some((number) => number > 1 && number < 1000);
  });
}
