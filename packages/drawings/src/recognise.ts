import { decodeText } from "./text";

export type DrawingFormat = "dxf" | "binary dxf" | "svg" | "dwg";

/** A format shows within the first so many bytes, whatever comments come first. */
const HEAD_BYTES = 1 << 16;

export function formatOf(bytes: Uint8Array): DrawingFormat | undefined {
  const head = decodeText(bytes.subarray(0, HEAD_BYTES), "windows-1252");
  const start = String.fromCharCode(...bytes.subarray(0, 32));
  if (start.startsWith("AutoCAD Binary DXF")) return "binary dxf";
  if (/^AC(10\d\d|[12]\.\d)/.test(start) && start.includes("\0")) return "dwg";
  if (isDxfText(head)) return "dxf";
  // The first tag that is no declaration or comment is the root.
  const root = /<([\w:.-]+)/.exec(head.replace(/<!--[^]*?(-->|$)/g, ""))?.[1] ?? "";
  return /^\s*</.test(head) && /(^|:)svg$/.test(root) ? "svg" : undefined;
}

function isDxfText(head: string): boolean {
  const lines = head
    .trimStart()
    .split(/\r{0,3}\n|\r/)
    .map((line) => line.trim());
  let first = 0;
  while (lines[first] === "999") first += 2;
  const [code, value] = lines.slice(first).filter(Boolean);
  return /^0+$/.test(code) && /^SECTION$/i.test(value);
}

/** Whether the bytes are a DXF, a DWG or an SVG. */
export function isDrawing(bytes: Uint8Array): boolean {
  return formatOf(bytes) !== undefined;
}
