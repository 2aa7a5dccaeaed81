import { detectEncoding, quoted } from "@lamiera/drawings/text";
import type { ShapedJobInput, SheetInput, Units, Warning } from "@lamiera/model";
import { Drawings } from "./drawn-parts";
import { DrawnStock, plainIfRectangle } from "./drawn-stock";
import { defined, type Portion, type Rack } from "./job/portion";
import type { Opened } from "./open-file";
import type { Inputs } from "./open-inputs";
import type { Problems } from "./problems";
import { readRack, type ShopFile } from "./shop-files";
import { isZip } from "./sniff";
import { DrawingFinder } from "./source/drawing-finder";
import type { Files, LoadedFile } from "./source/files";
import { namesOf, normalPath, stemOf } from "./source/paths";
import type { Reading, ReadOptions } from "./types";

/** Reads the opened files, and the drawings that they name, in the job's units. */
export class Reader {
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
      const file = await this.files.require(normalPath(path));
      const rack = await readRack(file, this.units, this.problems);
      const names = [...rack.sheets, ...rack.coils].flatMap(({ id, material }) => [material, id]);
      this.warnings.push(...rack.warnings, ...encodingWarnings(file, names));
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
      const taken = drawings.filter((path) => this.drawings.tried.has(path));
      const left = drawings.filter((path) => !stems.has(stemOf(path).toLowerCase()));
      if (jobs.length === 0 && !taken.some((path) => this.finder.foundAmongInputs.has(path))) {
        const message = `the list finds its drawings without this folder, so these others are cut too; leave the folder out if that is not meant: ${namesOf(left)}`;
        if (taken.length > 0 && left.length > 0) this.warnings.push({ file: folder, message });
        continue;
      }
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
    portion.warnings.push(...encodingWarnings(file, names));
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

function portionOfJob(file: string, { parts, ...settings }: ShapedJobInput, notes: string[] = []): Portion {
  const entries = parts.map((part, index) => ({ part, place: `parts[${index}]`, warnings: [] }));
  return {
    file,
    entries,
    settings: settings as Portion["settings"],
    warnings: notes.map((message) => ({ file, message })),
  };
}

function encodingWarnings({ path, bytes }: LoadedFile, names: unknown[]): Warning[] {
  const foreign = names.find((name) => /[^ -~]/.test(String(name)));
  const encoding = foreign !== undefined && !isZip(bytes) && detectEncoding(bytes);
  if (!encoding || !encoding.guessed) return [];
  const message = `its encoding is unclear, and is taken as ${encoding.encoding}; if ${quoted(String(foreign))} is misspelt, save it as UTF-8`;
  return [{ file: path, message }];
}
