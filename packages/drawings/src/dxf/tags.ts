import { InputError } from "@lamiera/model";
import { decodeText, quoted } from "../text";

/** Receives each group code with its value, and its line or byte. Returns false when it wants no more. */
export type TagSink = (code: number, value: string | number, position: number) => boolean;

/** The encoding labels of the code pages that are not called ibmN or windows-N. */
const CODE_PAGES: Record<string, string> = {
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
};

const BINARY_SENTINEL_BYTES = 22;

/** The code page that the header names. It counts only where the bytes are not Unicode. */
function codePageOf(bytes: Uint8Array): string | undefined {
  const head = decodeText(bytes.subarray(0, 4096).map((byte) => (byte < 32 || byte > 126 ? 32 : byte)));
  const page = /\$DWGCODEPAGE[\s\d]{1,24}(?:ANSI_|DOS)(\d+)/i.exec(head)?.[1];
  return page && (CODE_PAGES[page] ?? (Number(page) < 870 ? `ibm${page}` : `windows-${page}`));
}

export function readTextTags(bytes: Uint8Array, sink: TagSink): void {
  const decoded = decodeText(bytes, codePageOf(bytes));
  // A carriage return ends a line by itself only if two of them stand around a group code.
  const text = /\r *\d+ *\r(?!\r*\n)/.test(decoded) ? decoded.replace(/\r\n?/g, "\n") : decoded;
  let [start, line] = [0, 0];
  const nextLine = (): string => {
    const found = text.indexOf("\n", start);
    const content = text.slice(start, found < 0 ? text.length : found);
    start += content.length + 1;
    line++;
    return content;
  };
  while (start < text.length) {
    const code = nextLine().trim();
    if (code === "") continue;
    const number = Number(code);
    if (start >= text.length) return;
    if (!Number.isInteger(number)) {
      throw new InputError({
        place: `line ${line}`,
        cause: `the DXF file is damaged: ${quoted(code)} stands where a group code should`,
        remedy: "Export it again",
      });
    }
    // A space at the end of a piece of long text parts it from the next piece.
    const value = code === "3" ? nextLine().replace(/\r{1,3}$/, "") : nextLine().trim();
    if (!sink(number, value, line - 1)) return;
  }
}

type BinaryType = "text" | "chunk" | "double" | 1 | 2 | 4 | 8;

/** How values are stored, by the last group code of each range. A number is the size of an integer in bytes. */
// prettier-ignore
const BINARY_TYPES: [lastCode: number, type: BinaryType][] = [
  [9, "text"], [59, "double"], [89, 2], [99, 4], [109, "text"], [159, "double"], [169, 8], [209, 2], [269, "double"],
  [289, 2], [299, 1], [309, "text"], [319, "chunk"], [369, "text"], [389, 2], [399, "text"], [409, 2], [419, "text"],
  [429, 4], [439, "text"], [459, 4], [469, "double"], [1003, "text"], [1004, "chunk"], [1009, "text"],
  [1059, "double"], [1070, 2], [1071, 4],
];

export function readBinaryTags(bytes: Uint8Array, sink: TagSink): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const codePage = codePageOf(bytes);
  const textOf = (raw: Uint8Array): string =>
    raw.length < 256 && raw.every((byte) => byte < 128)
      ? String.fromCharCode(...raw)
      : decodeText(raw, codePage);
  // The first group code is 0. Up to R12 it takes one byte, and later two.
  const hasWideCodes = bytes[BINARY_SENTINEL_BYTES + 1] === 0;
  let at = BINARY_SENTINEL_BYTES;
  while (at + 3 <= bytes.length) {
    const position = at;
    let code = hasWideCodes ? 255 : bytes[at++];
    if (code === 255) [code, at] = [view.getUint16(at, true), at + 2];
    const type = BINARY_TYPES.find(([lastCode]) => code <= lastCode)?.[1];
    if (type === undefined) {
      const cause = `the binary DXF file is damaged: ${code} is no group code`;
      throw new InputError({ place: `byte ${position}`, cause, remedy: "Export it again" });
    }
    const size =
      type === "text"
        ? bytes.indexOf(0, at) + 1 - at
        : type === "chunk"
          ? 1 + bytes[at]
          : type === "double"
            ? 8
            : type;
    if (!(size > 0 && at + size <= bytes.length)) return;
    const stored = type === "text" ? textOf(bytes.subarray(at, at + size - 1)) : numberAt(view, at, type);
    const value = typeof stored === "string" && code !== 3 ? stored.trim() : stored;
    at += size;
    if (!sink(code, value, position)) return;
  }
}

/** Chunks and 64-bit integers say nothing about shapes, so their first byte will do. */
function numberAt(view: DataView, at: number, type: BinaryType): number {
  if (type === "double") return view.getFloat64(at, true);
  return type === 2 ? view.getInt16(at, true) : type === 4 ? view.getInt32(at, true) : view.getUint8(at);
}
