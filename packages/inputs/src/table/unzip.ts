import { FILE_LIMITS } from "@lamiera/drawings/text";
import { InputError } from "@lamiera/model";
import { Inflate, strFromU8 } from "fflate";

/** Deflate expands at most a thousandfold, so one such piece overshoots the limit by little. */
const PIECE_BYTES = 1 << 13;

const SIGNATURES = { header: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 };
const [STORED, DEFLATED] = [0, 8];
const ZIP64_EXTRA = 1;
const UTF8_FLAG = 1 << 11;

/** The `wanted` files of a zip archive, by path. It counts what comes out, since declared sizes can lie. */
export function unzip(
  bytes: Uint8Array,
  file: string,
  wanted: (path: string) => boolean,
): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  let unpacked = 0;
  try {
    for (const { path, method, data } of entriesOf(bytes)) {
      if (!wanted(path)) continue;
      const pieces: Uint8Array[] = [];
      const keep = (piece: Uint8Array): void => {
        unpacked += piece.length;
        if (unpacked > FILE_LIMITS.unpackedBytes) throw tooLarge(file);
        pieces.push(piece);
      };
      if (method === STORED) keep(data);
      else if (method === DEFLATED) inflate(data, keep);
      else throw damaged(file);
      files.set(path, joined(pieces));
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged(file);
  }
  return files;
}

function inflate(data: Uint8Array, keep: (piece: Uint8Array) => void): void {
  const stream = new Inflate(keep);
  for (let at = 0; at < data.length; at += PIECE_BYTES)
    stream.push(data.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= data.length);
}

/** The entries that the archive's own directory lists. A search for their headers would find those of an archive inside it too. */
function* entriesOf(bytes: Uint8Array): Generator<{ path: string; method: number; data: Uint8Array }> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (long(end) !== SIGNATURES.end) end--;
  const end64 = end >= 20 && long(end - 20) === SIGNATURES.locator64 ? huge(end - 12) : undefined;
  const count = end64 === undefined ? short(end + 10) : huge(end64 + 32);
  let at = end64 === undefined ? long(end + 16) : huge(end64 + 48);
  let packed = 0;
  for (let entry = 0; entry < count; entry++) {
    const extras = at + 46 + short(at + 28);
    const comment = extras + short(at + 30);
    let extra = extras;
    while (extra < comment && short(extra) !== ZIP64_EXTRA) extra += 4 + short(extra + 2);
    // Each of these that overflows stands in the Zip64 field, in this order.
    let wide = extra - 4;
    const [, size, header] = [24, 20, 42].map((field) =>
      long(at + field) === 0xffffffff ? huge((wide += 8)) : long(at + field),
    );
    // Entries that share their bytes would unpack them over and over.
    if (
      long(at) !== SIGNATURES.entry ||
      long(header) !== SIGNATURES.header ||
      (packed += size) > bytes.length
    )
      throw new RangeError("not an entry");
    const start = header + 30 + short(header + 26) + short(header + 28);
    const name = strFromU8(bytes.subarray(at + 46, extras), !(short(at + 8) & UTF8_FLAG));
    yield {
      path: name.replaceAll("\\", "/"),
      method: short(at + 10),
      data: bytes.subarray(start, start + size),
    };
    at = comment + short(at + 32);
  }
}

function joined(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

function tooLarge(file: string): InputError {
  const cause = `it unpacks to over the limit of ${FILE_LIMITS.unpackedBytes / 2 ** 20} MiB`;
  return new InputError({ file, cause, remedy: "Save a part list alone, or unpack an archive first" });
}

function damaged(file: string): InputError {
  return new InputError({ file, cause: "it is damaged or cut short", remedy: "Save or copy it again" });
}
