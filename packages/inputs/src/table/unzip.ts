import { FILE_LIMITS } from "@lamiera/drawings/text";
import { InputError } from "@lamiera/model";
import { Unzip, UnzipInflate } from "fflate";

/** Deflate expands at most a thousandfold, so one such piece overshoots the limit by little. */
const PIECE_BYTES = 1 << 13;

/** The `wanted` files of a zip archive, by path. It counts what comes out, since declared sizes can lie. */
export function unzip(
  bytes: Uint8Array,
  file: string,
  wanted: (path: string) => boolean,
): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  let [unpacked, unfinished] = [0, 0];
  const archive = new Unzip((entry) => {
    const path = entry.name.replaceAll("\\", "/");
    if (!wanted(path)) return;
    const pieces: Uint8Array[] = [];
    unfinished++;
    entry.ondata = (error, piece, final) => {
      if (error) throw error;
      unpacked += piece.length;
      if (unpacked > FILE_LIMITS.unpackedBytes) throw tooLarge(file);
      pieces.push(piece);
      if (!final) return;
      files.set(path, joined(pieces));
      unfinished--;
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      archive.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged(file);
  }
  if (unfinished > 0) throw damaged(file);
  return files;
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
