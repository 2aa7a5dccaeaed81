/** Finds the lists in a file: its worksheets, and within one the stretches under titles such as "Stock" and "Parts". */
import { quoted } from "@lamiera/drawings/text";
import { InputError } from "@lamiera/model";
import { filledCells, type Row, type Table } from "../table/table";
import { findHeader } from "./header";
import { meaningOf } from "./headings";
import { namesMetal } from "./metals";
import { kindNamed, plainWords, type Kind } from "./vocabulary";

export interface Block {
  table: Table;
  titles: Row[];
  header: Row;
  rows: Row[];
  /** What its title or worksheet says that its rows are. */
  kind?: Kind;
}

/** The lists to read. In a file that is `forStock`, a list that does not say what it holds is of stock. */
export function chooseBlocks(tables: Table[], forStock: boolean, notes: Set<string>): Block[] {
  const lists = tables.filter((table) => {
    const header = findHeader(table);
    return header && (tables.length === 1 || header !== table.rows.at(-1));
  });
  if (lists.length === 0) throw noHeader(forStock);
  const names = (some: Table[]): string => some.map(({ worksheet }) => quoted(worksheet ?? "")).join(", ");
  const kindOf = ({ worksheet = "" }: Table): Kind | undefined =>
    // "Sheet" is what a spreadsheet calls any worksheet, in several languages.
    lists.length > 1 && !/^(sheet|foglio)$/i.test(worksheet) ? titleKind(worksheet) : undefined;
  const ofParts = lists.filter((table) => kindOf(table) === "part");
  const ofStock = lists.filter((table) => kindOf(table) && !ofParts.includes(table));
  const unnamed = lists.filter((table) => !kindOf(table));
  const named = forStock ? ofStock : ofParts;
  if (
    named.length === 0 &&
    unnamed.length > 1 &&
    !unnamed.every(({ worksheet = "" }) => namesMetal(worksheet))
  ) {
    const [what, name] = forStock ? ["stock", "Stock"] : ["part", "Parts"];
    throw new InputError({
      cause: `the worksheets ${names(unnamed)} each hold a ${what} list`,
      remedy: `Name the one to read "${name}", name each after its metal, or hide the others`,
    });
  }
  const chosen = new Set([...(named.length > 0 ? named : unnamed), ...ofStock]);
  const others = tables.filter((table) => !chosen.has(table) && table.rows.length > 0);
  if (others.length > 0) notes.add(`read the worksheet ${names([...chosen])}, and not ${names(others)}`);
  return [...chosen].flatMap((table) => blocksOf(table, kindOf(table), forStock));
}

function noHeader(forStock: boolean): InputError {
  return new InputError(
    forStock
      ? {
          cause: "no row of it is the header of a stock list",
          remedy: 'Head its columns "material", "thickness", "width", "height" and "quantity"',
        }
      : {
          cause: "this is not a job, an instance or a drawing, and no row of it is the header of a part list",
          remedy: 'Head a list\'s columns "id", "width", "height" and "quantity", or "file" and "quantity"',
        },
  );
}

/** "Remnants" is a title, and "Coil guard" is not. */
function titleKind(text: string): Kind | undefined {
  const kind = kindNamed(text);
  return kind === "part" || kind === "sheet" || plainWords(text).length === 1 ? kind : undefined;
}

function blocksOf(table: Table, kind: Kind | undefined, forStock: boolean): Block[] {
  const stretches = [{ kind, title: "", rows: [] as Row[] }];
  for (const row of table.rows) {
    const cells = filledCells(row);
    const named = cells.length === 1 ? titleKind(cells[0].text) : undefined;
    if (named) stretches.push({ kind: named, title: cells[0].text, rows: [] });
    else stretches[stretches.length - 1].rows.push(row);
  }
  const blocks: Block[] = [];
  let titles: Row[] = [];
  for (const { kind, rows } of stretches) {
    const own = findHeader({ rows });
    const header = own ?? blocks.at(-1)?.header;
    const at = own ? rows.indexOf(own) : -1;
    titles = [...titles, ...(header ? rows.slice(0, Math.max(at, 0)) : rows)];
    if (header) blocks.push({ table, kind, titles, header, rows: rows.slice(at + 1) });
  }
  const filled = blocks.filter(({ rows }) => rows.length > 0);
  // A bill of materials may have a section "Sheets" of parts, but not beside one called "Parts".
  const isSplit =
    filled.some((block) => block.kind && block.kind !== "part") &&
    (forStock ||
      (filled.some((block) => (block.kind ?? "part") === "part") &&
        stretches.some((stretch) => stretch.kind === "part" || PLAINLY_STOCK.test(stretch.title))));
  if (isSplit) return filled;
  const header = findHeader(table) as Row;
  const at = table.rows.indexOf(header);
  return [{ table, kind, titles: table.rows.slice(0, at), header, rows: table.rows.slice(at + 1) }];
}

const PLAINLY_STOCK = /stock|remnant|off-? ?cut/i;

/** What each row is. A "Sheet" may be a sheet-metal part, unless the other rows are called parts or nothing. */
export function rowKinds({ header, rows, kind }: Block, forStock: boolean): (row: Row) => Kind | undefined {
  const indices = header.cells.flatMap((cell, index) =>
    cell && meaningOf(cell.text)?.field === "kind" ? index : [],
  );
  const textsIn = (index: number): string[] => rows.map((row) => row.cells[index]?.text ?? "");
  const index = indices.find((at) => textsIn(at).some(kindNamed));
  if (index === undefined) return () => kind;
  const texts = rows.filter((row) => filledCells(row).length > 1).map((row) => row.cells[index]?.text ?? "");
  const isSorted =
    texts.some((text) => kindNamed(text) === "part") ||
    (texts.includes("") && texts.every((text) => text === "" || kindNamed(text)));
  return (row) => {
    const text = row.cells[index]?.text ?? "";
    if (forStock || (kind ?? "part") !== "part") return kindNamed(text) ?? kind;
    return (isSorted || /^(stock|remnant|off-? ?cut)$/i.test(text) ? titleKind(text) : undefined) ?? kind;
  };
}
