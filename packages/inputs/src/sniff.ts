import { decodeText } from "@lamiera/drawings/text";
import { InputError } from "@lamiera/model";
import { refuseKnapsack } from "./instances/or-library";
import { isTerashima } from "./instances/terashima";
import type { LoadedFile } from "./source/files";
import { DRAWING_NAME } from "./source/paths";

export type FileKind = "json" | "esicup" | "terashima" | "drawing" | "table";

const HEAD_BYTES = 1 << 14;

/** Formats that shops have and we do not read, by their first bytes. */
const FOREIGN: [start: string, cause: string, remedy: string][] = [
  [
    "\xd0\xcf\x11\xe0",
    "this is an old or password-protected Office file",
    "Save it as XLSX or CSV, unprotected",
  ],
  ["%PDF", "this is a PDF", "Export drawings as DXF or SVG, and lists as XLSX or CSV"],
  ["ISO-10303", "this is a STEP model", "Export its flat pattern as DXF"],
  ["\x1f\x8b", "this is a gzip archive", "Unpack it first"],
];

function startsWith(bytes: Uint8Array, start: string): boolean {
  return [...start].every((char, i) => bytes[i] === char.charCodeAt(0));
}

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, "PK\x03\x04");
}

/** What a file holds, by its content. Its name only decides whose error an unrecognisable file gets. */
export async function sniff({ path, bytes }: LoadedFile): Promise<FileKind> {
  if (isZip(bytes)) return "table";
  const [, cause, remedy] = FOREIGN.find(([start]) => startsWith(bytes, start)) ?? [];
  if (cause && remedy) throw new InputError({ file: path, cause, remedy });
  // Only ASCII matters here, and naming a code page saves guessing one.
  const head = decodeText(bytes.subarray(0, HEAD_BYTES), "windows-1252").trimStart();
  if (head === "" && bytes.length <= HEAD_BYTES) {
    throw new InputError({ file: path, cause: "the file is empty", remedy: "Save or copy it again" });
  }
  if (/^(\{\s*["}]|\[\s*[[{])/.test(head)) return "json";
  if (head.startsWith("<") && /<(\w+:)?nesting[\s>]/.test(head)) return "esicup";
  if (/^\d/.test(head)) refuseKnapsack(head);
  if (isTerashima(head)) return "terashima";
  if ((await import("@lamiera/drawings")).isDrawing(bytes) || DRAWING_NAME.test(path)) return "drawing";
  if (/^<[?!\w]/.test(head)) return "esicup";
  return /\.json$/i.test(path) && /^[^\n]*[{[/`]|^[^,;\t]*$/.test(head) ? "json" : "table";
}
