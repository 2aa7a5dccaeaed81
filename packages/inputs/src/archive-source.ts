import { memorySource } from "./source/memory-source";
import type { FileSource } from "./types";

/** The jobs and instances in a zip archive, as if `path` were the folder that they are unpacked into. */
export async function archiveSource(bytes: Uint8Array, path: string): Promise<FileSource> {
  const { unzip } = await import("./table/unzip");
  const files = unzip(bytes, path, (name) => /\.(json|xml|txt|csv|tsv|xlsx|dxf|dwg|svg)$/i.test(name));
  return memorySource(new Map([...files].map(([name, contents]) => [`${path}/${name}`, contents])));
}
