/** What lists of parts and of stock have in common: columns, units, sections, and rows that ask for nothing. */
import { quoted } from "@lamiera/drawings/text";
import { InputError, metalName, type InputUnits, type Metal, type Units } from "@lamiera/model";
import { splitSides, unitNamed, type LengthUnit } from "../lengths/length";
import type { Problems } from "../problems";
import { filledCells, rowPlace, type Row } from "../table/table";
import type { Block } from "./blocks";
import {
  columnPlace,
  likelyQuantity,
  readHeader,
  type Column,
  type Columns,
  type HeadedColumn,
} from "./header";
import { areTiny, mayBeInches, showsInches, unitsInTitles } from "./list-units";
import { Sections } from "./metals";
import { drawingColumn } from "./part-row";
import { isPriceColumn } from "./prices";
import { decimalMarkOf, RowReader, type Notation } from "./row-reader";
import { isRemark, isUnitRow, rowsNamed, rowsUnder, shiftedRow } from "./rows";
import { CALLED_FOR, CALLED_OFF, PIECES } from "./vocabulary";

/** How one file is being read, and what there is to say of it. */
export interface ListContext {
  file: string;
  units: Units;
  /** Holds where the list names no unit. */
  inputUnits?: InputUnits;
  problems: Problems;
  notes: Set<string>;
}

export interface List {
  columns: Columns;
  unused: HeadedColumn[];
  rows: { row: RowReader; section: Metal }[];
  unit: LengthUnit;
}

/** In mm. No sheet is narrower. */
const LEAST_STOCK = 10;

/** The rows of a block that are `wanted`, ready to be read as parts or as stock. */
export function openList(
  block: Block,
  wanted: (row: Row) => boolean,
  forStock: boolean,
  context: ListContext,
): List {
  const { table, header } = block;
  const { file, problems, notes } = context;
  const all = rowsUnder(header, block.rows).filter((row) => {
    const error = shiftedRow(table, header, row);
    return error ? problems.note(file, error) : true;
  });
  const unitRow = all.length > 0 && isUnitRow(all[0], header) ? all.shift() : undefined;
  const own = all.filter(wanted);
  const full = own.filter((row) => filledCells(row).length > 1);
  const { columns, unused } = readHeader(table, header, full.length > 0 ? full : own, forStock);
  for (const column of Object.values(columns))
    column.unit ??= unitNamed(unitRow?.cells[column.index]?.text ?? "");
  for (const column of forStock && unitRow ? unused : []) {
    const text = unitRow?.cells[column.index]?.text;
    if (text) column.heading += ` (${text})`;
  }
  if (forStock)
    for (const column of [columns.width, columns.height, columns.size])
      if (column) column.least = LEAST_STOCK;

  const remarks = new Set(own.filter((row) => isRemark(row, columns, row === all.at(-1))));
  const notation = notationOf(block, columns, own, remarks, context);
  if (forStock) notation.mark ??= decimalMarkOf(own, unused.filter(isPriceColumn));
  const sections = new Sections(notation);
  sections.start(table.worksheet, block.titles);
  // Where a bare name is a whole row, no row can be told for a title.
  const hasSections = !drawingColumn(columns) || columns.quantity !== undefined;
  const rows: List["rows"] = [];
  const disabled: Row[] = [];
  for (const row of all) {
    const title = hasSections ? sections.titleIn(row, columns) : undefined;
    if (title) remarks.delete(row);
    // Among the names of drawings, a title may be a part with a blank quantity.
    if (title && (!title.sure || drawingColumn(columns)))
      notes.add(
        `${rowsNamed([row])}: read as the metal of the rows below it, ${metalName(title, context.units)}`,
      );
    if (title || !wanted(row) || remarks.has(row)) continue;
    problems.attempt(file, () => {
      const reader = new RowReader(table, row, notation);
      if (isDisabled(reader, columns)) disabled.push(row);
      else
        rows.push({
          row: new RowReader(table, row, notationOfRow(reader, columns.units)),
          section: sections.current,
        });
    });
  }

  const note = (some: Row[], what: string): unknown =>
    some.length > 0 && notes.add(`${rowsNamed(some)}: ${what}`);
  const [remark] = remarks;
  const read = rows.map(({ row }) => row.row);
  if (remark) note([...remarks], `skipped as a total or a remark (${quoted(filledCells(remark)[0].text)})`);
  note(
    disabled,
    `skipped, being disabled in ${columnPlace(columns.enabled ?? columns.disabled ?? columns.status ?? { index: 0, heading: "" })}`,
  );
  note(
    read.filter((row) => row.hidden),
    "hidden or filtered out in the spreadsheet, but read like the others",
  );
  note(
    read.filter((row) => /^#( |$)/.test(filledCells(row)[0].text)),
    'read like the others, though it starts with "#"',
  );
  return { columns, unused, rows, unit: notation.unit };
}

/** Refuses a list without quantities that has a column which may well hold them. */
export function checkQuantities(
  { table, header }: Block,
  { columns, unused }: Pick<List, "columns" | "unused">,
): void {
  const column = columns.quantity ? undefined : likelyQuantity(unused);
  if (!column) return;
  throw new InputError({
    place: `${rowPlace(table, header)}, ${columnPlace(column)}`,
    cause: "the list has no quantities, and this column of small whole numbers may be them",
    remedy: 'Name it "quantity" if it is that; else add a column "quantity", or remove this one',
  });
}

function notationOf(
  block: Block,
  columns: Columns,
  rows: Row[],
  remarks: Set<Row>,
  context: ListContext,
): Notation {
  const { units, inputUnits, notes } = context;
  const { width, height, size, quantity, thickness, margins, left, right, top, bottom } = columns;
  const body = rows.filter((row) => !remarks.has(row));
  const isBetween = ({ number }: Row): boolean =>
    body.length > 0 && number > body[0].number && number < body[body.length - 1].number;
  const around = [...block.titles, ...[...remarks].filter((row) => !isBetween(row))];
  const titled = unitsInTitles([...around.map(textOf), block.table.worksheet ?? ""]);
  if (thickness) thickness.unit ??= titled.thickness;
  const stated = width?.unit ?? height?.unit ?? size?.unit ?? titled.sizes;
  if (stated && inputUnits && stated !== inputUnits)
    notes.add(`the list's own unit, ${stated}, holds for it`);
  // Beside drawings, `inputUnits` speaks of them and not of the list.
  const given = stated ?? (width || size ? inputUnits : undefined);
  const sizes = body.flatMap(({ cells }) => [
    ...[width, height].flatMap((column) => (column && cells[column.index]) ?? []),
    ...(size ? splitSides(cells[size.index]?.text ?? "") : []).map((text) => ({ text })),
  ]);
  const inches =
    given || units === "in" || columns.units
      ? undefined
      : showsInches(
          sizes.filter(({ text }) => /\p{N}/u.test(text)),
          thickness?.unit ? [] : (thickness?.texts ?? []),
        );
  const remedy = 'state the unit in a heading, as in "width (mm)", if that is wrong';
  if (inches === "throughout")
    notes.add(`some sizes are in inches, so those without a unit are too; ${remedy}`);
  if (!inches && !given && units !== "in" && !columns.units && mayBeInches(sizes, thickness?.texts ?? []))
    notes.add(
      `thicknesses are in inches, but sizes without a unit are read as mm; head them as in "width (in)" if that is wrong`,
    );
  if (inches === "in doubt")
    notes.add(`some sizes are in inches, but plain numbers are read as mm; ${remedy}`);
  const unit = given ?? (inches === "throughout" ? "in" : units);
  if (!given && unit === "mm" && !columns.units && areTiny(sizes))
    notes.add(
      'the sizes have no unit and are tiny in mm; head them as in "width (m)" or "width (in)" if that is wrong',
    );
  for (const row of [...remarks].filter(isBetween)) {
    const own = unitsInTitles([textOf(row)]);
    const other = [
      own.sizes !== unit && own.sizes,
      own.thickness !== (thickness?.unit ?? unit) && own.thickness,
    ].find(Boolean);
    if (other)
      throw new InputError({
        place: rowPlace(block.table, row),
        cause: `it changes the unit to ${other} within the list`,
        remedy:
          'Move it above the header if it holds for all rows; else give each row\'s unit in a column "unit"',
      });
  }
  if (
    thickness &&
    !thickness.unit &&
    unit !== "mm" &&
    unit !== "in" &&
    thickness.texts.some((text) => /\d$/.test(text))
  )
    notes.add(
      `${columnPlace(thickness)} is read in ${unit}, as the sizes are; head it "thickness (mm)" if that is wrong`,
    );
  const numbers = [width, height, quantity, thickness, margins, left, right, top, bottom].filter(
    (column) => !!column,
  );
  return { mark: decimalMarkOf(body, numbers), unit, target: units, fractionsAreInches: !given };
}

function textOf(row: Row): string {
  return filledCells(row)
    .map(({ text }) => text)
    .join(" ");
}

function notationOfRow(row: RowReader, column: Column | undefined): Notation {
  const text = row.text(column);
  if (!column || text === undefined || PIECES.test(text)) return row.notation;
  const remedy = 'Write mm, cm, m, in or ft; a column that counts parts is headed "quantity"';
  const unit = unitNamed(text) ?? row.refuse(column, `${quoted(text)} is not a unit`, remedy);
  return { ...row.notation, unit, fractionsAreInches: false };
}

/** Where rows are only ever ticked, a blank is the way to say no. */
function isDisabled(row: RowReader, { enabled, disabled, status }: Columns): boolean {
  if ([status, enabled, disabled].some((column) => CALLED_OFF.test(row.text(column) ?? ""))) return true;
  const says = (column: Column | undefined, answer: boolean): boolean =>
    !CALLED_FOR.test(row.text(column) ?? "") && row.flag(column) === answer;
  const isUnticked = !row.text(enabled) && enabled?.texts.every((text) => /^[x✓✔☑]$/i.test(text));
  return says(enabled, false) || Boolean(isUnticked) || says(disabled, true);
}
