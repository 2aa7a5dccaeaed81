import type { FileSource } from "../types";
import { normalPath } from "./paths";

type Contents = Uint8Array | string;

/** Files held in memory, by path. Their folders are implied, and `.` is the top one. */
export function memorySource(files: Record<string, Contents> | Map<string, Contents>): FileSource {
  const entries = files instanceof Map ? [...files] : Object.entries(files);
  const byPath = new Map(entries.map(([path, contents]) => [normalPath(path), contents]));
  return {
    read(path) {
      const contents = byPath.get(normalPath(path));
      return Promise.resolve(typeof contents === "string" ? new TextEncoder().encode(contents) : contents);
    },
    list(path) {
      const prefix = normalPath(path) === "." ? "" : `${normalPath(path)}/`;
      const inside = [...byPath.keys()].filter((file) => file.startsWith(prefix));
      const names = new Set(inside.map((file) => file.slice(prefix.length).split("/")[0]));
      return Promise.resolve(names.size > 0 ? [...names] : undefined);
    },
  };
}
