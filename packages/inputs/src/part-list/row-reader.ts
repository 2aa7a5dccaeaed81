import { quoted } from "@lamiera/drawings/text";
import { InputError, JOB_LIMITS, type Rect, type Units } from "@lamiera/model";
import { converted, lengthOf, splitSides, unitNamed, type LengthUnit } from "../lengths/length";
import {
  isInchFraction,
  markShownBy,
  numberOf,
  splitMeasure,
  type DecimalMark,
  type Measure,
} from "../lengths/numbers";
import { rowPlace, type Cell, type Row, type Table } from "../table/table";
import { columnPlace, type Column } from "./header";
import { NO, PIECES, YES } from "./vocabulary";

/** How a table's numbers are to be taken. */
export interface Notation {
  mark?: DecimalMark;
  /** Of lengths that name none. */
  unit: LengthUnit;
  /** What lengths are converted to. */
  target: Units;
  /** The list states no unit, so `5/8` gives one away. */
  fractionsAreInches?: boolean;
}

/** In mm. No part or sheet is longer. */
const MOST_SIZE = 25_000;

/** What people type to say that a cell does not apply. */
const BLANK = /^([-–—]+|n\/a|null)?$/i;

/** The decimal mark of a table's numbers, if they agree on one. */
export function decimalMarkOf(rows: Row[], columns: Column[]): DecimalMark | undefined {
  const marks = new Set<DecimalMark | undefined>();
  for (const row of rows) {
    for (const cell of columns.map(({ index }) => row.cells[index])) {
      if (cell && cell.value === undefined) marks.add(markShownBy(splitMeasure(cell.text).digits));
    }
  }
  marks.delete(undefined);
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** Reads the cells of one row as values. Each method gives undefined for a missing column or a blank cell. */
export class RowReader {
  constructor(
    private readonly table: Table,
    readonly row: Row,
    readonly notation: Notation,
  ) {}

  text(column: Column | undefined): string | undefined {
    return this.cell(column)?.text;
  }

  whole(column: Column | undefined, least = 0, most: number = JOB_LIMITS.copies): number | undefined {
    const cell = this.cell(column);
    if (!column || !cell) return undefined;
    const { value, suffix } = this.measure(column, cell);
    if (!Number.isInteger(value) || value < least || (suffix && !PIECES.test(suffix))) {
      this.refuseValue(column, least === 0 ? "a whole number, 0 or more" : "a whole number");
    }
    return value <= most
      ? value
      : this.refuse(column, `${value} is over the limit of ${most}`, "Split the job");
  }

  /** A number without a unit. If it `isSmall`, then `1.250` has decimals. */
  number(column: Column, cell: Cell, isSmall = false): number {
    const { value, suffix } = this.measure(column, cell, splitMeasure(cell.text), (thousands) =>
      isSmall ? thousands / 1000 : undefined,
    );
    return suffix ? this.refuseValue(column, "a number") : value;
  }

  /** A length that may be 0. */
  distance(column: Column | undefined, cell = this.cell(column)): number | undefined {
    if (!column || !cell) return undefined;
    const written = splitMeasure(cell.text);
    const isInches = this.notation.fractionsAreInches && isInchFraction(written.digits);
    const unit = unitNamed(written.suffix) ?? column.unit ?? (isInches ? "in" : this.notation.unit);
    const measure = this.measure(column, cell, written, (thousands) => {
      const millimetres = converted(thousands, unit, "mm");
      if (millimetres > (column.most ?? MOST_SIZE)) return thousands / 1000;
      return millimetres / 1000 < (column.least ?? 0) ? thousands : undefined;
    });
    const length = lengthOf(measure, measure.value, unit, this.notation.target);
    if (length === undefined) return this.refuseValue(column, "a length in mm, cm, m, in or ft");
    if (length >= 0 && length <= JOB_LIMITS.length) return length;
    return this.refuseValue(column, `a length from 0 to ${JOB_LIMITS.length} ${this.notation.target}`);
  }

  size(column: Column | undefined, cell = this.cell(column)): number | undefined {
    const length = this.distance(column, cell);
    return column && length === 0 ? this.refuseValue(column, "a size over 0") : length;
  }

  /** `600 x 400`, with a unit after each or after both. The least of three sizes is the thickness. */
  sizes(column: Column | undefined): number[] | undefined {
    const text = this.text(column);
    if (!column || text === undefined) return undefined;
    // A steel list says that it is plate: "PL 10x200x350", "Bl. 2x600x400".
    const sides = splitSides(text.replace(/^(pl|bl|blech|plate|sheet)\.? ?(?=\d)/i, ""));
    if (sides.length < 2 || sides.length > 3) this.refuseValue(column, "two sizes, such as 600x400");
    const sizes = sides.map((side) => this.size(column, { text: side }) ?? 0);
    if (sizes.length === 2) return sizes;
    // The thickness may stand anywhere: a flat bar is 50x5x300.
    const [thickness] = sizes.splice(sizes.lastIndexOf(Math.min(...sizes)), 1);
    return [...sizes, thickness];
  }

  flag(column: Column | undefined): boolean | undefined {
    const text = this.text(column);
    if (!column || text === undefined) return undefined;
    return YES.test(text) || (NO.test(text) ? false : this.refuseValue(column, "yes or no"));
  }

  /** Rectangles as `x y width height`, with `;` or `|` between them. */
  zones(column: Column | undefined): Rect[] | undefined {
    if (!column) return undefined;
    const zones = this.text(column)?.split(/ ?[;|] ?/);
    return zones?.map((zone) => {
      const [x, y, width, height, ...rest] = zone
        .split(" ")
        .map((text) => this.distance(column, { text }) ?? 0);
      if (!width || !height || rest.length > 0) this.refuseValue(column, "a zone, as x y width height");
      return { x, y, width, height };
    });
  }

  refuseValue(column: Column, wanted: string): never {
    return this.refuse(column, `${quoted(this.text(column) ?? "")} is not ${wanted}`, "Correct the cell");
  }

  refuse(column: Column | undefined, cause: string, remedy: string): never {
    throw new InputError({ place: this.place(column), cause, remedy });
  }

  place(column?: Column): string {
    return rowPlace(this.table, this.row) + (column ? `, ${columnPlace(column)}` : "");
  }

  cell(column: Column | undefined): Cell | undefined {
    const cell = column && this.row.cells[column.index];
    if (cell?.fault) this.refuse(column, cell.fault, "Correct the cell in a spreadsheet, and save it again");
    return cell && !BLANK.test(cell.text) ? cell : undefined;
  }

  /** `plausible` may settle a number such as `1.250`, which it gets as 1250. */
  private measure(
    column: Column,
    cell: Cell,
    measure = splitMeasure(cell.text),
    plausible?: (thousands: number) => number | undefined,
  ): Measure & { value: number } {
    const { digits } = measure;
    // Where commas separate the cells, a bare point is a decimal point.
    const usual = this.table.separator === "," && digits.includes(".") ? "." : undefined;
    let value = cell.value ?? numberOf(digits, undefined);
    if (value === "ambiguous")
      value =
        plausible?.(Number(digits.replace(/[.,]/, ""))) ?? numberOf(digits, this.notation.mark ?? usual);
    if (value === "ambiguous") {
      const [large, small] = [digits.replace(/[.,]/, ""), Number(digits.replace(",", "."))];
      const cause = `${quoted(cell.text)} is ambiguous: it may mean ${large} or ${small}`;
      this.refuse(column, cause, `Write ${large}, or ${digits}0 for the smaller`);
    }
    return { ...measure, value: value ?? this.refuseValue(column, "a number") };
  }
}
