import { quoted } from "@lamiera/drawings/text";
import { InputError, metalOf, MILLIMETRES } from "@lamiera/model";
import { METAL_FIELDS, valuesOf } from "../job/metal-options";
import type { Entry, Portion } from "../job/portion";
import { rowPlace, type Row, type Table } from "../table/table";
import { chooseBlocks, rowKinds, type Block } from "./blocks";
import { commonValues } from "./common-values";
import { columnPlace, type Columns } from "./header";
import { checkQuantities, openList, type List, type ListContext } from "./list";
import { drawingColumn, partOfRow } from "./part-row";
import { rackOf, stockRowsOf } from "./read-stock-list";
import { rowsNamed } from "./rows";

type RowEntry = Entry & { row: Row };

const STOCK_NAME = /^((full |raw )?sheets?|stock( sheets?)?|sheet stock)\b[^a-wyz]*$/i;

/** In mm. No whole sheet is shorter. */
const LEAST_SHEET = 2000;

/** The parts that a file's tables ask for, and the stock that they offer. `hasQuantity` says that one is given for all. */
export function readPartList(
  tables: Table[],
  reading: Omit<ListContext, "notes">,
  hasQuantity: boolean,
): Portion {
  const context = { ...reading, notes: new Set<string>() };
  const { file, notes, problems } = context;
  const earlier = problems.found.length;
  const blocks = chooseBlocks(tables, false, notes);
  const lists = blocks
    .filter(({ kind = "part" }) => kind === "part")
    .map((block) => {
      const kindOf = rowKinds(block, false);
      const list = openList(block, (row) => (kindOf(row) ?? "part") === "part", false, context);
      checkColumns(list.columns, rowPlace(block.table, block.header));
      if (!hasQuantity) checkQuantities(block, list);
      return { ...list, entries: entriesOf(block, list, context) };
    });
  const entries = lists.flatMap((list) => list.entries);
  if (entries.length === 0 && problems.found.length === earlier) {
    const isOff = [...notes].some((note) => note.includes("being disabled"));
    const remedy = isOff ? "Enable a row" : "Add a row for each; give a list of stock with --stock";
    throw new InputError({ cause: "the list has no parts", remedy });
  }
  renameRepeats(
    entries,
    lists.every(({ columns }) => columns.id?.meaning?.rank === 0) && lists.length === 1,
    notes,
  );
  completeMetals(entries, notes);

  const stock = blocks.flatMap((block) => stockRowsOf(block, false, context));
  if (stock.length > 0)
    notes.add(`${rowsNamed(stock.map(({ row }) => row.row))}: read as stock, not as parts`);
  const { safetyMargin, ...settings } = commonValues(lists, context);
  return {
    file,
    entries,
    settings,
    listed: { safetyMargin, ...metalOf(...entries.map(({ part }) => part)) },
    rack: stock.length > 0 ? rackOf(stock, context) : undefined,
    warnings: [...notes].map((message) => ({ file, message })),
    fileUnits: lists[0].unit,
  };
}

function entriesOf(block: Block, { columns, unused, rows }: List, context: ListContext): RowEntry[] {
  const { notes, file, problems } = context;
  const entries = rows.flatMap(({ row, section }) => {
    const part = partOfRow(row, columns, section, (error) => problems.note(file, error));
    return part ? { part, row: row.row, place: row.place(), warnings: [] } : [];
  });
  const uncounted = entries.filter(({ part }) => columns.quantity && part.quantity === undefined);
  if (uncounted.length > 0)
    notes.add(`${rowsNamed(uncounted.map(({ row }) => row))}: the quantity is blank, and is taken as 1`);
  const likeStock = entries.filter(
    ({ part }) =>
      STOCK_NAME.test(String(part.id)) &&
      Math.max(part.width ?? 0, part.height ?? 0) * MILLIMETRES[context.units] >= LEAST_SHEET,
  );
  if (likeStock.length > 0)
    notes.add(
      `${rowsNamed(likeStock.map(({ row }) => row))}: named like stock, but read as a part. If it is stock, say "stock" in a column "type"`,
    );
  const kindOf = rowKinds(block, false);
  const sortsRows = block.rows.some((row) => kindOf(row) !== block.kind);
  const idle = [...unused, ...(columns.kind?.texts.length && !sortsRows ? [columns.kind] : [])];
  if (idle.length > 0) {
    const once = columns.quantity ? "" : '; with no column "quantity", each part is cut once';
    notes.add(
      `not used: ${idle
        .sort((a, b) => a.index - b.index)
        .map(columnPlace)
        .join(", ")}${once}`,
    );
  }
  return entries;
}

function checkColumns(columns: Columns, place: string): void {
  if (drawingColumn(columns) ?? columns.size ?? (columns.width && columns.height)) return;
  const hasWidth = columns.width?.meaning?.field === "width";
  throw new InputError({
    place,
    cause: `the header has no column "${hasWidth ? "height" : "width"}"`,
    remedy: 'Give the list "width" and "height", or "file"',
  });
}

/** Labels and names may repeat. Under the heading "id" a repeat is a slip, which is refused with the job's ids. */
function renameRepeats(entries: RowEntry[], areIds: boolean, notes: Set<string>): void {
  const seen = new Set<unknown>();
  const repeats = entries.filter(
    ({ part: { id } }) => !areIds && id !== undefined && (seen.has(id) || !seen.add(id)),
  );
  for (const entry of repeats) {
    entry.suggestedId = String(entry.part.id);
    delete entry.part.id;
  }
  if (repeats.length === 0) return;
  const example = quoted(`${repeats[0].suggestedId} (2)`);
  notes.add(
    `${rowsNamed(repeats.map(({ row }) => row))}: an earlier row has the name, so it gets a number, as in ${example}`,
  );
}

/** A blank cell takes the list's one material, and that material's one thickness. Among several, there is no telling. */
function completeMetals(entries: RowEntry[], notes: Set<string>): void {
  const parts = entries.map(({ part }) => part);
  for (const field of METAL_FIELDS) {
    const blank = entries.filter(({ part }) => part[field] === undefined);
    const values = valuesOf(parts, field);
    if (blank.length === 0 || values.length === 0) continue;
    const rows = rowsNamed(blank.map(({ row }) => row));
    if (values.length === 1 && valuesOf(parts, "material").length <= 1)
      for (const { part } of blank) Object.assign(part, { [field]: values[0] });
    else notes.add(`${rows}: the ${field} is blank, so stock of any ${field} may be used`);
  }
}
