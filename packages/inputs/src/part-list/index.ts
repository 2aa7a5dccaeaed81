import { checkSize, decodeText, FILE_LIMITS } from "@lamiera/drawings/text";
import { isZip } from "../sniff";
import { readDelimited } from "../table/delimited";
import type { Table } from "../table/table";
import { findHeader, rateHeader } from "./header";

export { readPartList } from "./read-part-list";
export { readStockList } from "./read-stock-list";

/** The one table of a CSV or TSV file, or the worksheets of a workbook. */
export async function readTables(bytes: Uint8Array, file: string): Promise<Table[]> {
  if (isZip(bytes)) return (await import("../table/workbook")).readWorkbook(bytes, file);
  checkSize(bytes.length, FILE_LIMITS.tableBytes, file);
  return [readDelimited(decodeText(bytes), rateHeader)];
}

export function holdsPartList(tables: Table[]): boolean {
  return tables.some((table) => findHeader(table));
}
