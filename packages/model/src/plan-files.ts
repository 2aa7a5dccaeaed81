/** Tells our own output from a user's files, so that a rerun removes stale sheets and nothing else. */

/** Stands near the head of every SVG, DXF, HTML and PDF that we write. */
export const SIGNATURE = "Written by Lamiera";

export const CSV_HEADER =
  "layout,stock,stock_width,stock_height,part,x,y,rotation,mirrored,optional,left,bottom,width,height,units";

/** How much of a file `isOutputFile` looks at. */
export const OUTPUT_HEAD_BYTES = 1024;

/** Whether `writePlan` could have written a file of this name. */
export function isOutputName(name: string): boolean {
  return /^(plan\.(json|html|pdf|csv)|layout-\d{2,}\.(svg|dxf))$/.test(name);
}

/** Whether `writePlan` wrote this file, judged by its name and its first bytes. */
export function isOutputFile(name: string, bytes: Uint8Array): boolean {
  if (!isOutputName(name)) return false;
  const head = new TextDecoder().decode(bytes.subarray(0, OUTPUT_HEAD_BYTES));
  if (name.endsWith(".json")) return /"status":\s*"(optimal|feasible|partial)",\s*"method":/.test(head);
  return name.endsWith(".csv") ? head.startsWith(CSV_HEADER) : head.includes(SIGNATURE);
}
