import {
  groupBy,
  InputError,
  metalKey,
  metalOf,
  weightOf,
  type CoilInput,
  type Metal,
  type MetalRules,
  type Warning,
} from "@lamiera/model";
import { defined, type GivenSheet, type Rack } from "../job/portion";
import { converted } from "../lengths/length";
import { rowPlace, type Table } from "../table/table";
import { chooseBlocks, rowKinds, type Block } from "./blocks";
import { columnPlace, type Columns } from "./header";
import { checkQuantities, openList, type ListContext } from "./list";
import { metalOfRow } from "./metals";
import { densityOfRow, isDensityColumn, isPriceColumn, pricesOfRow, type Prices } from "./prices";
import type { RowReader } from "./row-reader";
import { kindNamed, type Field, type Kind } from "./vocabulary";

/** One row of stock, before the prices of its metal are settled. */
interface StockRow extends Prices {
  row: RowReader;
  metal: Metal;
  density?: number;
  sheet?: GivenSheet;
  coil?: CoilInput;
}

const UNLIMITED = /^(unlimited|infinite|inf|∞|any|many|-1|illimitat[oa]|unbegrenzt|illimité|ilimitado)$/i;
const PART_FIELDS =
  /rotations|grain|mirror|precedence|border|zone|margins|^(left|right|top|bottom|optionalQuantity|spacing|edgeMargin)$/i;

/** The rack in a file that lists stock. Rows that it calls parts are passed over. */
export function readStockList(
  tables: Table[],
  reading: Omit<ListContext, "notes">,
): Rack & { warnings: Warning[] } {
  const context = { ...reading, notes: new Set<string>() };
  const rows = chooseBlocks(tables, true, context.notes).flatMap((block) =>
    stockRowsOf(block, true, context),
  );
  if (rows.length + context.problems.found.length === 0) context.notes.add("it lists no stock");
  const rack = rackOf(rows, context);
  return { ...rack, warnings: [...context.notes].map((message) => ({ file: context.file, message })) };
}

/** In a file that is `forStock`, that is every row which is not called a part. */
export function stockRowsOf(block: Block, forStock: boolean, context: ListContext): StockRow[] {
  const kindOf = rowKinds(block, forStock);
  const wanted = (row: Block["header"]): boolean => (kindOf(row) ?? (forStock ? "sheet" : "part")) !== "part";
  if (!block.rows.some(wanted)) return [];
  const { columns, unused, rows } = openList(block, wanted, true, context);
  if (!(columns.width ?? columns.size ?? columns.file)) {
    const remedy = 'Give the list "width" and "height", or "size"';
    throw new InputError({
      place: rowPlace(block.table, block.header),
      cause: "the stock has no sizes",
      remedy,
    });
  }
  const [priceColumns, densityColumn] = [unused.filter(isPriceColumn), unused.find(isDensityColumn)];
  const others = unused.filter((column) => !priceColumns.includes(column) && column !== densityColumn);
  checkQuantities(block, { columns, unused: others });
  const ofParts = Object.entries(columns).flatMap(([field, column]) =>
    PART_FIELDS.test(field as Field) && column.texts.length > 0 ? column : [],
  );
  if (others.length + ofParts.length > 0)
    context.notes.add(`not used for stock: ${[...others, ...ofParts].map(columnPlace).join(", ")}`);
  return rows.flatMap(
    ({ row, section }) =>
      context.problems.attempt(context.file, (): StockRow => {
        const metal = metalOf(metalOfRow(row, columns, section), { thickness: row.sizes(columns.size)?.[2] });
        const kind = kindOfRow(row, columns, kindOf(row.row));
        const named = { id: unescaped(row.text(columns.id)), ...metal, material: unescaped(metal.material) };
        return {
          row,
          metal: metalOf(named),
          ...pricesOfRow(row, priceColumns),
          density: densityOfRow(row, densityColumn),
          ...(kind === "coil"
            ? { coil: defined({ ...named, ...coilSizes(row, columns), quantity: quantityOf(row, columns) }) }
            : { sheet: defined({ ...named, ...sheetOfRow(row, columns, kind) }) }),
        };
      }) ?? [],
  );
}

/** A spreadsheet would take `=1` for a formula, so a careful writer puts an apostrophe before it. */
function unescaped(text: string | undefined): string | undefined {
  return text?.replace(/^'(?=[=+\-@])/, "");
}

function kindOfRow(row: RowReader, columns: Columns, said: Kind | undefined): Kind {
  const isRemnant = row.flag(columns.remnant);
  if (isRemnant) return "remnant";
  if (said) return said;
  const named = kindNamed(row.text(columns.id) ?? "");
  const hasOneSide = !row.text(columns.size) && !(row.text(columns.width) && row.text(columns.height));
  const isCoil =
    named === "coil" || row.text(columns.maxLength) || /coil/i.test(columns.width?.heading ?? "");
  if (hasOneSide && isCoil) return "coil";
  return isRemnant === undefined && (named === "remnant" || row.text(columns.file)) ? "remnant" : "sheet";
}

function quantityOf(row: RowReader, { quantity }: Columns): number | undefined {
  return UNLIMITED.test(row.text(quantity) ?? "")
    ? undefined
    : row.whole(quantity, 0, Number.MAX_SAFE_INTEGER);
}

function sheetOfRow(row: RowReader, columns: Columns, kind: Kind): GivenSheet {
  const file = unescaped(row.text(columns.file));
  const [width, height] = row.sizes(columns.size) ?? [row.size(columns.width), row.size(columns.height)];
  const rest = {
    quantity: quantityOf(row, columns),
    remnant: kind === "remnant" || undefined,
    safetyMargin: row.distance(columns.safetyMargin),
    defects: row.zones(columns.defects),
  };
  if (file !== undefined) return { file, width, height, ...rest };
  if (width !== undefined && height !== undefined) return { width, height, ...rest };
  const remedy = 'Give a sheet both sizes or a drawing; for a coil, write "coil" in a column "type"';
  return row.refuse(width === undefined ? columns.width : columns.height, "a size is missing", remedy);
}

/** The column headed "width" is across the coil, and the other size is along it. */
function coilSizes(row: RowReader, columns: Columns): Pick<CoilInput, "width" | "maxLength"> {
  const { width: x, height: y, size, maxLength } = columns;
  const [across, along] = y?.meaning?.field === "width" ? [y, x] : [x, y];
  const long = (column: Columns["id"]): number | undefined =>
    row.size(column && { ...column, most: Infinity });
  const sides = /[x×*]/i.test(row.text(size) ?? "")
    ? (row.sizes(size) ?? []).slice(0, 2).sort((a = 0, b = 0) => a - b)
    : [row.size(across) ?? row.size(size), long(along)].filter((side) => side !== undefined);
  const width = sides[0] ?? row.refuse(across, "the coil's width is missing", "Give it");
  return { width, maxLength: long(maxLength) ?? sides[1] };
}

/** A metal has one price by weight. A sheet that is priced otherwise gets a price of its own. */
export function rackOf(rows: StockRow[], { file, units, problems }: ListContext): Rack {
  const metals: MetalRules[] = [];
  for (const same of groupBy(rows, ({ metal }) => metalKey(metal)).values()) {
    const rank = ({ coil, sheet }: StockRow): number => (coil ? 0 : sheet?.remnant ? 2 : 1);
    const pricePerKg = same
      .toSorted((a, b) => rank(a) - rank(b))
      .find(({ perKg }) => perKg !== undefined)?.perKg;
    const density = same.find((row) => row.density)?.density;
    if (pricePerKg !== undefined || density) metals.push(defined({ ...same[0].metal, pricePerKg, density }));
    for (const { row, metal, sheet, perSheet, perKg = pricePerKg, perSquareMetre } of same) {
      const area = sheet?.width && sheet.height && !sheet.file ? sheet.width * sheet.height : NaN;
      const byWeight =
        perKg === pricePerKg ? undefined : (perKg ?? 0) * (weightOf({ metals, units }, metal, area) ?? NaN);
      const byArea = perSquareMetre && perSquareMetre * area * converted(1, units, "m") ** 2;
      const price = perSheet ?? byWeight ?? (pricePerKg === undefined ? byArea : undefined);
      if (price === undefined) continue;
      if (sheet && !Number.isNaN(price)) sheet.price = Number(price.toPrecision(12));
      else if (byWeight !== undefined || pricePerKg === undefined) {
        const [cause, remedy] =
          byWeight !== undefined
            ? [
                `another row prices this metal at ${pricePerKg} a kg`,
                "Give a metal one price per kg, or a sheet its own price",
              ]
            : sheet
              ? ["a drawn sheet is not priced by area", "Give its price, or a price per kg"]
              : ["a coil is priced by weight", 'Give its price in a column "price per kg"'];
        problems.note(file, new InputError({ place: row.place(), cause, remedy }));
      }
    }
  }
  const places = new Map(rows.flatMap(({ sheet, row }) => (sheet ? [[sheet, row.place()]] : [])));
  return { file, sheets: [...places.keys()], coils: rows.flatMap(({ coil }) => coil ?? []), metals, places };
}
