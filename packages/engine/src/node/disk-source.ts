import { createReadStream } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { FILE_LIMITS } from "@lamiera/inputs";
import type { FileSource } from "@lamiera/inputs";
import { InputError } from "@lamiera/model";
import { codeOf, explained } from "./system-error";

/** The files of this machine. Pipes such as `/dev/stdin` read as files do. */
export const diskSource: FileSource = {
  read: (path) =>
    unlessMissing(path, async () => {
      const stats = await stat(path);
      if (stats.isDirectory()) return undefined;
      checkSize(stats.size, path);
      return stats.isFile() ? readFile(path) : readStream(path);
    }),
  list: (path) => unlessMissing(path, async () => (await readdir(path)).sort()),
};

async function unlessMissing<T>(path: string, read: () => Promise<T>): Promise<T | undefined> {
  if (path.includes("\0")) return undefined;
  try {
    return await read();
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return undefined;
    throw explained(error, "read", path);
  }
}

/** A pipe does not say how long it is, and may never end. */
async function readStream(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    checkSize((size += chunk.length), path);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function checkSize(size: number, file: string): void {
  if (size <= FILE_LIMITS.bytes) return;
  const cause = `the file is over the limit of ${FILE_LIMITS.bytes / 2 ** 20} MiB`;
  throw new InputError({ file, cause, remedy: "Split it, or remove what is not to be cut" });
}
