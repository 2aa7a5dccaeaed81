/** The files that describe the shop and not the order: its rack, and its defaults. */
import { decodeText, parseJson } from "@lamiera/drawings/text";
import {
  InputError,
  parseShapedJobInput,
  type ShapedJobInput,
  type Units,
  type Warning,
} from "@lamiera/model";
import { defined, naming, type Portion, type Rack } from "./job/portion";
import { statedUnits } from "./json-file";
import { withLengthsIn } from "./lengths/job-lengths";
import type { Problems } from "./problems";
import { sniff } from "./sniff";
import type { Files, LoadedFile } from "./source/files";
import { normalPath } from "./source/paths";

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A shop's defaults, whose lengths wait for the job's units. */
export class ShopFile {
  private constructor(
    readonly path: string,
    private readonly fields: Fields,
  ) {}

  static open(path: string, files: Files): Promise<ShopFile> {
    return naming(path, async () => {
      const file = await files.require(normalPath(path));
      const text = decodeText(file.bytes);
      const value = /^\s*[[{/]/.test(text) || /\.json$/i.test(path) ? parseJson(text, path) : undefined;
      if (!isObject(value)) {
        const remedy = 'Write them as JSON, as in { "spacing": 4 }; a list of stock goes to --stock';
        throw new InputError({ cause: "these are not a shop's defaults", remedy });
      }
      if ("parts" in value || "layouts" in value)
        throw new InputError({
          cause: "a shop's defaults have no parts",
          remedy: "Remove them, or give the file as an input",
        });
      return new ShopFile(file.path, value);
    });
  }

  get units(): Units | undefined {
    return statedUnits(this.fields);
  }

  portion(units: Units): Portion {
    const message = 'it states no "units", so its plain numbers are read as inches, like the job\'s';
    const warnings = units === "in" && !this.units ? [{ file: this.path, message }] : [];
    return { file: this.path, entries: [], settings: settingsOf(this.fields, units), warnings };
  }
}

/** A job's keys but `parts`, checked and brought to `units`. */
function settingsOf(fields: Fields, units: Units): Portion["settings"] {
  const converted = withLengthsIn<Fields>(fields, statedUnits(fields) ?? units, units);
  const job: Partial<ShapedJobInput> = parseShapedJobInput({ ...converted, parts: [{}] });
  return defined({ ...job, parts: undefined, idleStock: undefined });
}

/** The rack in a CSV, XLSX or JSON file, with lengths in `units`. */
export async function readRack(
  file: LoadedFile,
  units: Units,
  problems: Problems,
): Promise<Rack & { warnings: Warning[] }> {
  const { path, bytes } = file;
  const kind = await sniff(file);
  if (kind === "json")
    return { ...rackInJson(parseJson(decodeText(bytes), path), units), file: path, warnings: [] };
  if (kind !== "table") {
    const remedy = 'Give a CSV, XLSX or JSON list; a row of it names an offcut\'s drawing in a column "file"';
    throw new InputError({ cause: "this is not a list of stock", remedy });
  }
  const { readStockList, readTables } = await import("./part-list");
  return readStockList(await readTables(bytes, path), { file: path, units, problems });
}

/** A job's `sheets`, `coils` and `metals`, with `remnants` if wanted; or a bare list of sheets and coils. */
function rackInJson(value: unknown, units: Units): Omit<Rack, "file"> {
  const isCoil = (stock: unknown): boolean =>
    isObject(stock) && !(stock.height ?? stock.outline ?? stock.file);
  const listed = Array.isArray(value)
    ? { sheets: value.filter((one) => !isCoil(one)), coils: value.filter(isCoil) }
    : value;
  if (!isObject(listed) || "layouts" in listed) {
    const remedy = "Give a list of sheets and coils, or the stock-after.csv of a plan";
    throw new InputError({ cause: "this is not a list of stock", remedy });
  }
  const { remnants, ...fields } = listed;
  if (remnants !== undefined && !Array.isArray(remnants))
    throw new InputError({ place: "remnants", cause: "this is not a list", remedy: "Write a list" });
  const offcuts = (remnants ?? []).map((one: unknown) => (isObject(one) ? { remnant: true, ...one } : one));
  if (Array.isArray(fields.sheets ?? [])) fields.sheets = [fields.sheets ?? [], offcuts].flat();
  for (const key of ["sheets", "coils"]) {
    const list = fields[key];
    if (Array.isArray(list)) fields[key] = list.map(asExported);
  }
  const { sheets = [], coils = [], metals = [] } = settingsOf({ ...fields, parts: undefined }, units);
  return { sheets, coils, metals };
}

/** A database exports an empty field as null, and may put its figures in quotes. */
function asExported(stock: unknown): unknown {
  if (!isObject(stock)) return stock;
  const fields = Object.entries(stock).filter(([, value]) => value !== null && value !== "");
  const isFigure = (key: string, value: unknown): boolean =>
    /^(price|quantity)$/.test(key) && typeof value === "string" && /^\d+(\.\d+)?$/.test(value);
  return Object.fromEntries(
    fields.map(([key, value]) => [key, isFigure(key, value) ? Number(value) : value]),
  );
}
