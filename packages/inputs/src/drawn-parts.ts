import type { DrawingOptions, DrawingReading, DrawnPart } from "@lamiera/drawings";
import { checkCount } from "@lamiera/drawings/text";
import { boundsOf } from "@lamiera/geometry";
import {
  InputError,
  JOB_LIMITS,
  vertexCount,
  type PartInput,
  type SheetInput,
  type Units,
  type Warning,
} from "@lamiera/model";
import { defined, naming, type Entry, type Portion } from "./job/portion";
import type { Problems } from "./problems";
import type { DrawingFinder } from "./source/drawing-finder";
import type { LoadedFile } from "./source/files";
import type { DrawingChoices } from "./types";

/** A list's sizes beside a drawing are often rounded. Beyond this share, the two disagree. */
const SIZE_SLACK = 0.02;

/** Reads each drawing once, however many parts name it. */
export class Drawings {
  readonly read = new Map<string, DrawingReading>();
  /** Those that were read, and those that could not be. */
  readonly tried = new Set<string>();
  private readonly totals = { parts: 0, vertices: 0 };

  constructor(
    private readonly finder: DrawingFinder,
    private readonly units: Units,
    private readonly options: DrawingOptions & DrawingChoices,
    private readonly problems: Problems,
  ) {}

  /** The portion with each `file` replaced by the parts drawn in it. A row of a list may name an input by its id. */
  async resolve(portion: Portion, isList: boolean): Promise<Portion> {
    const entries: Entry[][] = [];
    const warnings = [...portion.warnings];
    for (const entry of portion.entries) {
      const read = async (): Promise<Entry[]> => {
        const file = await this.fileOf(entry, isList, portion.file, warnings);
        return file ? this.entriesOf(file, entry, warnings, portion.file) : [entry];
      };
      entries.push((await this.problems.attemptAsync(portion.file, read)) ?? []);
    }
    return { ...portion, entries: entries.flat(), warnings };
  }

  /** A drawing given by itself. */
  async portionOf(file: LoadedFile): Promise<Portion<SheetInput>> {
    const warnings: Warning[] = [];
    const read = (): Promise<Entry[]> =>
      this.entriesOf(file, { part: {}, warnings: [] }, warnings, file.path);
    return {
      file: file.path,
      entries: (await this.problems.attemptAsync(file.path, read)) ?? [],
      settings: {},
      warnings,
    };
  }

  /** A short list can name a large drawing many times, so the limits must hold before the job is built. */
  private count(parts: DrawnPart[]): void {
    this.totals.parts += parts.length;
    for (const part of parts) this.totals.vertices += vertexCount(part);
    checkCount(this.totals.parts, JOB_LIMITS.parts, "parts");
    checkCount(this.totals.vertices, JOB_LIMITS.verticesInJob, "vertices");
  }

  private async fileOf(
    { part, place, suggestedId }: Entry,
    isList: boolean,
    from: string,
    warnings: Warning[],
  ): Promise<LoadedFile | undefined> {
    const name = part.id ?? suggestedId;
    if (part.file === undefined)
      return isList && name ? this.finder.amongInputs(String(name), place) : undefined;
    if (part.outline ?? part.holes ?? part.drawing)
      throw new InputError({ place, cause: "it has both a file and an outline", remedy: "Keep one of them" });
    return this.finder.locate(part.file, place, from, warnings);
  }

  private async entriesOf(
    { path, bytes }: LoadedFile,
    entry: Entry,
    warnings: Warning[],
    from: string,
  ): Promise<Entry[]> {
    const known = this.read.get(path);
    if (!known && this.tried.has(path)) return [];
    this.tried.add(path);
    const { readAnyDrawing } = await import("@lamiera/drawings");
    const options = { ...this.options, ...this.options.byDrawing?.[path] };
    const reading = known ?? (await naming(path, () => readAnyDrawing(path, bytes, this.units, options)));
    this.read.set(path, reading);
    this.problems.insist(from, () => this.count(reading.parts));
    const byPart = new Map<string | undefined, Warning[]>(reading.parts.map(({ id }) => [id, []]));
    for (const warning of known ? [] : reading.warnings) (byPart.get(warning.part) ?? warnings).push(warning);

    const { id } = entry.part;
    const name = id ?? entry.suggestedId;
    const several = reading.parts.length > 1;
    const copies = reading.parts.reduce((sum, drawn) => sum + drawn.quantity, 0);
    if (entry.place && copies > 1) {
      const message = `it shows ${copies} parts, and the quantity in ${entry.place} counts sets of them all`;
      warnings.push({ file: path, message });
    }
    return reading.parts.map((drawn, index) => ({
      place: entry.place,
      part: partOf(drawn, { ...entry.part, id: several ? undefined : id }),
      suggestedId: name === undefined ? drawn.id : several ? `${name}-${index + 1}` : String(name),
      warnings: [...(byPart.get(drawn.id) ?? []), ...sizeWarnings(drawn, entry, path)],
    }));
  }
}

function partOf({ outline, holes, drawing, quantity }: DrawnPart, asked: PartInput): PartInput {
  return defined({
    ...asked,
    file: undefined,
    width: undefined,
    height: undefined,
    quantity: (asked.quantity ?? 1) * quantity,
    optionalQuantity: asked.optionalQuantity && asked.optionalQuantity * quantity,
    outline,
    holes,
    drawing,
  });
}

export function sizeWarnings(
  drawn: DrawnPart,
  { part, place }: Pick<Entry, "part" | "place">,
  file: string,
): Warning[] {
  const { width, height } = boundsOf(drawn.outline);
  const near = (given: number | undefined, side: number): boolean =>
    given === undefined || Math.abs(given - side) <= SIZE_SLACK * side;
  const fits = (x: number, y: number): boolean => near(part.width, x) && near(part.height, y);
  if (fits(width, height) || fits(height, width)) return [];
  const sizes = [width, height].map((side) => Number(side.toFixed(3))).join(" x ");
  const listed = [part.width, part.height].map((side) => side ?? "?").join(" x ");
  return [{ file, message: `it is drawn ${sizes}, but ${place} says ${listed}; the drawing is what is cut` }];
}
