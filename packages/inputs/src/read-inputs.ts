import { detectEncoding, quoted } from "@lamiera/drawings/text";
import {
  InputError,
  parseJobInput,
  type ShapedJobInput,
  type SheetInput,
  type Units,
  type Warning,
} from "@lamiera/model";
import { Drawings } from "./drawn-parts";
import { DrawnStock, plainIfRectangle } from "./drawn-stock";
import { mergePortions } from "./job/merge";
import { withOverrides } from "./job/overrides";
import { defined, type Portion, type Rack } from "./job/portion";
import { withLengthsIn, type Written } from "./lengths/job-lengths";
import type { Opened } from "./open-file";
import { openInputs, type Inputs } from "./open-inputs";
import { ProblemList, Problems } from "./problems";
import { readRack, ShopFile } from "./shop-files";
import { DrawingFinder } from "./source/drawing-finder";
import { Files } from "./source/files";
import { nameOf, namesOf, normalPath, stemOf } from "./source/paths";
import type { FileSource, Reading, ReadOptions } from "./types";

/**
 * Reads jobs, plans, instances, part lists, drawings and folders, each told by its content, into one job.
 * What it throws of bad input is the first problem, as a `ProblemList` that has them all.
 */
export async function readInputs(
  paths: string[],
  source: FileSource,
  options: Written<ReadOptions> = {},
): Promise<Reading> {
  const reading = await readGoodParts(paths, source, options);
  if (reading.problems) throw new ProblemList(reading.problems);
  return reading;
}

/** The same, but while any part can be read it gives those that can, with the `problems` of the rest. */
export async function readGoodParts(
  paths: string[],
  source: FileSource,
  written: Written<ReadOptions> = {},
): Promise<Reading> {
  const [files, problems] = [new Files(source), new Problems()];
  const { stock: stockPath, shop: shopPath } = written;
  const shopFile = shopPath === undefined ? undefined : await ShopFile.open(shopPath, files);
  const usual = written.units ?? shopFile?.units;
  const inputs = await openInputs(
    paths,
    [stockPath ?? [], shopPath ?? []].flat(),
    files,
    usual ?? "mm",
    problems,
  );
  const units = problems.insist(undefined, () => unitsOf(inputs.opened, written.units, usual ?? "mm"));
  const reader = new Reader(inputs, files, units, withLengthsIn<ReadOptions>(written, units), problems);
  const { options, warnings } = reader;

  const portions = await reader.jobsAndLists();
  const shop = shopFile && (await reader.shop(shopFile));
  const rack = stockPath === undefined ? undefined : await reader.rack(stockPath);
  portions.push(...(await reader.looseDrawings()));
  if (portions.every(({ entries }) => entries.length === 0) && problems.found.length > 0)
    throw new ProblemList(problems.found);

  const input = problems.insist(undefined, () => {
    if (reader.drawings.read.size + reader.stock.read.size + problems.found.length === 0)
      refuseIdleOptions(inputs.opened, options);
    const merged = mergePortions(portions, problems);
    warnings.push(...merged.warnings);
    const name = portions[0].settings.name || nameFrom(paths[0], inputs);
    const job = withOverrides({ ...merged.input, name, units }, options, {
      shop: shop ?? {},
      rack,
      listedRacks: portions.flatMap((portion) => portion.rack ?? []),
      listed: merged.listed,
      warn: (message) => warnings.push({ message }),
    });
    return parseJobInput(job, paths.length === 1 ? paths[0] : undefined);
  });
  const found = problems.found;
  return { input, files: reader.filesRead(), warnings, ...(found.length > 0 && { problems: found }) };
}

/** Reads the opened files, and the drawings that they name, in the job's units. */
class Reader {
  readonly warnings: Warning[];
  readonly drawings: Drawings;
  readonly stock: DrawnStock;
  private readonly finder: DrawingFinder;
  private readonly used: Reading["files"] = [];
  private readonly shopFiles: Reading["files"] = [];

  constructor(
    private readonly inputs: Inputs,
    private readonly files: Files,
    private readonly units: Units,
    readonly options: ReadOptions,
    private readonly problems: Problems,
  ) {
    this.warnings = [...inputs.warnings];
    const given = inputs.opened.flatMap(({ kind, path }) => (kind === "drawing" ? path : []));
    this.finder = new DrawingFinder(files, given, [...inputs.folders.keys()]);
    this.drawings = new Drawings(this.finder, units, options, problems);
    this.stock = new DrawnStock(this.finder, units, problems);
  }

  async jobsAndLists(): Promise<Portion<SheetInput>[]> {
    const portions: Portion<SheetInput>[] = [];
    for (const file of this.inputs.opened) {
      if (file.kind === "drawing") continue;
      const portion = await this.problems.attemptAsync(file.path, () => this.portionOf(file));
      if (!portion) continue;
      portions.push(await this.withStockRead(await this.drawings.resolve(portion, file.kind === "list")));
      this.used.push(defined({ file: file.path, format: file.format, fileUnits: portion.fileUnits }));
      for (const companion of file.companions ?? []) this.used.push({ file: companion, format: file.format });
    }
    return portions;
  }

  async shop(file: ShopFile): Promise<Portion<SheetInput>["settings"] | undefined> {
    const portion = this.problems.attempt(file.path, () => file.portion(this.units));
    if (!portion) return undefined;
    const { settings, warnings } = await this.withStockRead(portion);
    this.warnings.push(...warnings);
    this.shopFiles.push({ file: file.path, format: "shop" });
    return { ...settings, sheets: settings.sheets?.map(plainIfRectangle) };
  }

  rack(path: string): Promise<Rack<SheetInput> | undefined> {
    return this.problems.attemptAsync(path, async () => {
      const rack = await readRack(await this.files.require(normalPath(path)), this.units, this.problems);
      this.warnings.push(...rack.warnings);
      this.shopFiles.push({ file: rack.file, format: "stock" });
      return this.withShapes(rack, this.warnings);
    });
  }

  /**
   * A drawing that a list names is wanted as often as the list says, and not once more. A folder in which a list
   * finds its drawings, or that holds the list, has the drawings of other orders too.
   */
  async looseDrawings(): Promise<Portion<SheetInput>[]> {
    const named = new Set([...this.drawings.tried, ...this.stock.read.keys()]);
    const stems = new Set([...named].map((path) => stemOf(path).toLowerCase()));
    for (const [folder, { jobs, drawings }] of this.inputs.folders) {
      if (
        jobs.length === 0 &&
        !drawings.some((path) => this.drawings.tried.has(path) && this.finder.foundAmongInputs.has(path))
      )
        continue;
      const left = drawings.filter((path) => !stems.has(stemOf(path).toLowerCase()));
      if (jobs.length === 0) for (const path of drawings) named.add(path);
      const message = `${jobs.length > 0 ? "it" : "the list"} does not name these drawings, so they are not cut: ${namesOf(left)}`;
      if (left.length > 0 && jobs.length <= 1) this.warnings.push({ file: jobs[0] ?? folder, message });
    }
    const portions: Portion<SheetInput>[] = [];
    for (const file of this.inputs.opened)
      if (file.kind === "drawing" && !named.has(file.path))
        portions.push(await this.drawings.portionOf(file));
    return portions;
  }

  filesRead(): Reading["files"] {
    const parts = [...this.drawings.read].map(([file, { fileUnits }]) => [file, fileUnits]);
    const drawings = [...parts, ...this.stock.read].map(([file, fileUnits]) => ({
      file,
      format: "drawing",
      fileUnits,
    }));
    return [...this.used, ...drawings, ...this.shopFiles];
  }

  private async portionOf(file: Exclude<Opened, { kind: "drawing" }>): Promise<Portion> {
    const {
      units,
      problems,
      options: { inputUnits, quantity },
    } = this;
    const portion =
      file.kind === "job"
        ? portionOfJob(file.path, file.input, file.notes)
        : (await import("./part-list")).readPartList(
            file.tables,
            { file: file.path, units, inputUnits, problems },
            quantity !== undefined,
          );
    const names = portion.entries.flatMap(({ part }) => [part.id, part.file, part.material]);
    const foreign = names.find((name) => /[^ -~]/.test(String(name)));
    const encoding = foreign !== undefined && file.format !== "xlsx" && detectEncoding(file.bytes);
    if (encoding && encoding.guessed) {
      const message = `its encoding is unclear, and is taken as ${encoding.encoding}; if ${quoted(String(foreign))} is misspelt, save it as UTF-8`;
      portion.warnings.push({ file: file.path, message });
    }
    return portion;
  }

  private async withStockRead({ settings, rack, ...portion }: Portion): Promise<Portion<SheetInput>> {
    const { file, warnings } = portion;
    const { inputUnits, gapTolerance } = this.options;
    const sheets =
      settings.sheets &&
      (await this.stock.resolve({ file, sheets: settings.sheets }, { inputUnits, gapTolerance }, warnings));
    return {
      ...portion,
      settings: defined({ ...settings, sheets }),
      rack: rack && (await this.withShapes(rack, warnings)),
    };
  }

  /** A rack outlives the order, so what the options say of the order's drawings does not hold for its own. */
  private async withShapes(rack: Rack, warnings: Warning[]): Promise<Rack<SheetInput>> {
    return { ...rack, sheets: (await this.stock.resolve(rack, {}, warnings)).map(plainIfRectangle) };
  }
}

/** A job keeps its own numbers, so everything else is brought to its units. */
function unitsOf(opened: Opened[], asked: Units | undefined, usual: Units): Units {
  let units = asked;
  for (const file of opened) {
    if (file.kind !== "job") continue;
    const own = file.input.units ?? usual;
    if (units && own !== units) {
      const remedy = "A job's numbers are never converted: give everything in one unit";
      throw new InputError({ file: file.path, cause: `its units are ${own}, not ${units}`, remedy });
    }
    units = own;
  }
  return units ?? usual;
}

function portionOfJob(file: string, { parts, ...settings }: ShapedJobInput, notes: string[] = []): Portion {
  const entries = parts.map((part, index) => ({ part, place: `parts[${index}]`, warnings: [] }));
  return {
    file,
    entries,
    settings: settings as Portion["settings"],
    warnings: notes.map((message) => ({ file, message })),
  };
}

/** With no drawing read, options about drawings would do nothing. */
function refuseIdleOptions(opened: Opened[], { inputUnits, cutLayers, ignoreLayers }: ReadOptions): void {
  const idle = {
    "--input-units": inputUnits && opened.every((file) => file.kind === "job"),
    "--cut-layers": cutLayers?.length,
    "--ignore-layers": ignoreLayers?.length,
  };
  const [option] = Object.entries(idle).find(([, given]) => given) ?? [];
  if (!option) return;
  const cause = `${option} applies to drawings, and there is none here`;
  throw new InputError({ file: opened[0].path, cause, remedy: "Leave it out" });
}

function nameFrom(given: string, { opened, folders }: Inputs): string {
  const folder = normalPath(given);
  if (folders.has(folder) && !/^\.*$/.test(nameOf(folder))) return nameOf(folder);
  const named = opened.length === 1 ? opened[0] : opened.find((file) => file.kind !== "drawing");
  return named ? stemOf(named.path) : "parts";
}
