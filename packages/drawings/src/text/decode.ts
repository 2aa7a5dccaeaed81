import { decodeAs, guessCodePage } from "./code-page";
import { DOS_PAGES } from "./dos-pages";
import { decodeMostlyUtf8, isMostlyUtf8 } from "./stray-bytes";

const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/**
 * The text of a file, however it was saved. `codePage` is an encoding label, such as `windows-1250`, for bytes that
 * turn out not to be Unicode; without it, an XML declaration or a guess decides.
 */
export function decodeText(bytes: Uint8Array, codePage?: string): string {
  const { encoding, guessed } = detectEncoding(bytes, codePage);
  const decodeOther = encoding.startsWith("utf-32") ? decodeUtf32 : decodeAs;
  const text = encoding === "utf-8" && guessed ? decodeMostlyUtf8(bytes) : decodeOther(bytes, encoding);
  // Byte-order marks pile up when tools add their own; DOS programs end a file with Ctrl-Z or pad it with zeros.
  let [start, end] = [0, text.length];
  while (text[start] === "\ufeff") start++;
  while (text[end - 1] === "\x1a" || text[end - 1] === "\0") end--;
  return text.slice(start, end);
}

export function detectEncoding(bytes: Uint8Array, codePage?: string): { encoding: string; guessed: boolean } {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte))?.[0];
  const known =
    marked ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : legacy(codePage ?? declaredEncoding(bytes)));
  if (known) return { encoding: known, guessed: false };
  return { encoding: isMostlyUtf8(bytes) ? "utf-8" : guessCodePage(bytes), guessed: true };
}

/** Digits and separators are ASCII, so in UTF-16 many bytes are zero, all on one side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= head.length / 8 || Math.min(...zeros) > head.length / 32) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  return /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(
    String.fromCharCode(...bytes.subarray(0, 200)),
  )?.[1];
}

/** The encoding that `label` names, unless it is unknown, or one of Unicode's, which the bytes have belied. */
function legacy(label: string | undefined): string | undefined {
  if (label && DOS_PAGES.has(label)) return label;
  try {
    const { encoding } = new TextDecoder(label);
    return encoding.startsWith("utf-") ? undefined : encoding;
  } catch {
    return undefined;
  }
}

function decodeUtf32(bytes: Uint8Array, encoding: string): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let i = 0; i + 4 <= bytes.length; i += 4) {
    const code = view.getUint32(i, encoding === "utf-32le");
    text += String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  }
  return text;
}
