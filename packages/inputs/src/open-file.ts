import { decodeText } from "@lamiera/drawings/text";
import { InputError, parseJobInput, type ShapedJobInput, type Units } from "@lamiera/model";
import { readTerashima } from "./instances/terashima";
import { naming } from "./job/portion";
import { readJsonFile } from "./json-file";
import { isZip, sniff } from "./sniff";
import type { Files, LoadedFile } from "./source/files";
import { nameOf, stemOf } from "./source/paths";
import type { Table } from "./table/table";

/** A file parsed as far as it can be before the job's units are known. */
export type Opened = LoadedFile & { format: string; companions?: string[] } & (
    | { kind: "job"; input: ShapedJobInput; notes?: string[] }
    | { kind: "list"; tables: Table[] }
    | { kind: "drawing" }
  );

const PACKING_SOLVER_NAME = /(?<=^|[/_])(items|bins|defects|parameters)(?=(\.\w+)?$)/i;

/** `units` are those of a job that states none. */
export function openFile(file: LoadedFile, files: Files, units: Units): Promise<Opened> {
  const { path, bytes } = file;
  const job = (format: string, input: ShapedJobInput): Opened => ({ ...file, kind: "job", format, input });
  return naming(path, async () => {
    switch (await sniff(file)) {
      case "json":
        return { ...file, kind: "job", ...readJsonFile(decodeText(bytes), path, units) };
      case "esicup":
        return job(
          "esicup",
          parseJobInput((await import("./instances/esicup")).readEsicup(decodeText(bytes), path)),
        );
      case "terashima":
        return job("terashima", parseJobInput(readTerashima(decodeText(bytes))));
      case "drawing":
        return { ...file, kind: "drawing", format: "drawing" };
      case "table":
        return (await openPackingSolver(file, files)) ?? openList(file);
    }
  });
}

/** The path of the items file, if `path` is named like one of the files of a PackingSolver instance. */
export function itemsFileOf(path: string): string | undefined {
  return PACKING_SOLVER_NAME.test(path) ? path.replace(PACKING_SOLVER_NAME, "items") : undefined;
}

async function openList(file: LoadedFile): Promise<Opened> {
  const tables = await (await import("./part-list")).readTables(file.bytes, file.path);
  return { ...file, kind: "list", format: isZip(file.bytes) ? "xlsx" : "csv", tables };
}

async function openPackingSolver({ path, bytes }: LoadedFile, files: Files): Promise<Opened | undefined> {
  const role = PACKING_SOLVER_NAME.exec(path)?.[0].toLowerCase();
  if (!role) return undefined;
  const [items, bins, defects, parameters] = await Promise.all(
    ["items", "bins", "defects", "parameters"].map((name) =>
      files.find(path.replace(PACKING_SOLVER_NAME, name)),
    ),
  );
  // A shop that makes bins has a part list of this name, but not with PackingSolver's own header.
  if (role === "bins" && !items && decodeText(bytes).startsWith("ID,WIDTH,HEIGHT")) {
    const remedy = `Put ${nameOf(path.replace(PACKING_SOLVER_NAME, "items"))} beside it`;
    throw new InputError({
      cause: "these are the bins of a PackingSolver instance, without its items",
      remedy,
    });
  }
  if (!items || !bins) return undefined;
  const { readPackingSolver } = await import("./instances/packing-solver");
  const input = await readPackingSolver({ items, bins, defects, parameters });
  const name = stemOf(items.path).replace(/_?items$/i, "") || undefined;
  const companions = [bins, defects, parameters].flatMap((file) => file?.path ?? []);
  return { ...items, kind: "job", format: "packingsolver", input: { ...input, name }, companions };
}
