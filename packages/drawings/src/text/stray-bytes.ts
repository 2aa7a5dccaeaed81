import { decodeAs } from "./code-page";

/** The length of the UTF-8 character beyond ASCII that starts at `at`; 0 if none does. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let i = 1; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  return length;
}

/** Calls `onStray` with the offset of each byte that is no part of a UTF-8 character; gives the count of those that are. */
function scan(bytes: Uint8Array, onStray: (at: number) => void): number {
  let characters = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const length = sequenceLength(bytes, at);
    if (length === 0) onStray(at);
    else [at, characters] = [at + length - 1, characters + 1];
  }
  return characters;
}

/** Whether this is UTF-8 into which an older program has put a few letters of its own. */
export function isMostlyUtf8(bytes: Uint8Array): boolean {
  let strays = 0;
  return scan(bytes, () => strays++) >= 2 * strays;
}

/** UTF-8, with the stray bytes taken as Windows-1252. */
export function decodeMostlyUtf8(bytes: Uint8Array): string {
  const decoder = new TextDecoder();
  const western = decodeAs(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    "windows-1252",
  );
  let [text, from] = ["", 0];
  scan(bytes, (at) => {
    text += decoder.decode(bytes.subarray(from, at)) + western[bytes[at]];
    from = at + 1;
  });
  return text + decoder.decode(bytes.subarray(from));
}
