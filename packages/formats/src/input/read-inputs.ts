import { InputError, parseJobInput } from "@lamiera/model";
import { isTerashima, readTerashima } from "../instances/terashima";
import { decodeText } from "../text/decode";
import type { FileSource, Reading, ReadOptions } from "../types";
import { readJsonFile } from "./json-file";
import { withOverrides } from "./overrides";
import { stemOf } from "./paths";

/** Reads a job or an instance, told by content. */
export async function readInputs(
  paths: string[],
  source: FileSource,
  options: ReadOptions = {},
): Promise<Reading> {
  const [file] = paths;
  const bytes = paths.length === 1 ? await source.read(file) : undefined;
  if (!bytes) throw new InputError({ file, cause: "there is no such file", remedy: "Give one file" });
  const text = decodeText(bytes);
  const { format, input } = text.trimStart().startsWith("<")
    ? { format: "esicup", input: (await import("../instances/esicup")).readEsicup(text, file) }
    : isTerashima(text)
      ? { format: "terashima", input: readTerashima(text) }
      : readJsonFile(text, file);
  const named = { ...input, name: input.name ?? stemOf(file) };
  return {
    input: parseJobInput(withOverrides(named, options), file),
    files: [{ file, format }],
    warnings: [],
  };
}
