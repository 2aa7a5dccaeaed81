/** Tells our own output from a user's files, so that a rerun removes stale sheets and nothing else. */
import { CUTS_CSV_HEADER } from "./guillotine";

/** Stands near the head of every SVG, DXF, HTML, PDF and program that we write. */
export const SIGNATURE = "Written by Lamiera";

export const CSV_HEADER =
  "layout,stock,stock_width,stock_height,part,x,y,rotation,mirrored,optional,left,bottom,width,height,units";

export const PARTS_CSV_HEADER =
  "part,drawing,material,thickness,width,height,ordered,compulsory,optional,unplaced,area,weight_kg,cut_length,pierces,travel,seconds,cost_each,cost_total,units";

export const STOCK_FILE = "stock-after.csv";
export const STOCK_CSV_HEADER =
  "id,type,material,thickness,width,height,max length,quantity,price,price per kg,density,safety margin,defects,file,units";

const CSV_HEADERS: Record<string, string> = {
  plan: CSV_HEADER,
  parts: PARTS_CSV_HEADER,
  cuts: CUTS_CSV_HEADER,
  stock: STOCK_CSV_HEADER,
};

/** How much of a file `isOutputFile` looks at. */
export const OUTPUT_HEAD_BYTES = 1024;

/** Whether this is the name of a plan, of one of its layouts or of the stock that it leaves. */
export function isOutputName(name: string): boolean {
  const ofLayout = /^layout-(\d{2,}|[A-Z]+-x\d+)(\.(svg|dxf|ngc)|-path\.svg)$/;
  return /^plan\.(json|html|pdf|csv)$/.test(name) || ofLayout.test(name) || isStockListName(name);
}

export function isStockListName(name: string): boolean {
  return /^stock-after(-\d+)?\.csv$/.test(name);
}

/** Whether we write a file of this name, though a user's own may well have it. Only its content tells them apart. */
export function isSharedName(name: string): boolean {
  return /^((parts|cuts)(-\d+)?\.csv|remnant-[\da-f]{8}\.dxf)$/.test(name);
}

/** Whether we wrote this file, judged by its name and its first bytes. */
export function isOutputFile(name: string, bytes: Uint8Array): boolean {
  if (!isOutputName(name) && !isSharedName(name)) return false;
  const head = new TextDecoder().decode(bytes.subarray(0, OUTPUT_HEAD_BYTES));
  if (name.endsWith(".json")) return /"status":\s*"(optimal|feasible|partial)",\s*"method":/.test(head);
  if (!name.endsWith(".csv")) return head.includes(SIGNATURE);
  return head.split(/\r?\n/, 1)[0] === CSV_HEADERS[name.split(/[-.]/, 1)[0]];
}
