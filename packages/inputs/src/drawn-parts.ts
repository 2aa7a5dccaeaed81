import type { DrawingOptions, DrawingReading, DrawnPart } from "@lamiera/drawings";
import { checkCount, quoted } from "@lamiera/drawings/text";
import { boundsOf } from "@lamiera/geometry";
import {
  InputError,
  JOB_LIMITS,
  vertexCount,
  type PartInput,
  type Units,
  type Warning,
} from "@lamiera/model";
import { defined, naming, type Entry, type Portion } from "./job/portion";
import { DRAWING_NAME } from "./sniff";
import type { Files, LoadedFile } from "./source/files";
import { folderOf, joinPath, nameOf } from "./source/paths";

/** A list's sizes beside a drawing are often rounded. Beyond this share, the two disagree. */
const SIZE_SLACK = 0.02;

/** Reads each drawing once, however many parts name it. */
export class Drawings {
  readonly read = new Map<string, DrawingReading>();
  private readonly totals = { parts: 0, vertices: 0 };

  constructor(
    private readonly files: Files,
    private readonly units: Units,
    private readonly options: DrawingOptions,
  ) {}

  /** The portion with each `file` replaced by the parts drawn in it. */
  async resolve(portion: Portion): Promise<Portion> {
    const entries: Entry[][] = [];
    const warnings = [...portion.warnings];
    for (const entry of portion.entries) {
      const { file } = entry.part;
      if (file === undefined) entries.push([entry]);
      else
        entries.push(
          await this.entriesOf(await this.locate(file, entry, portion.file, warnings), entry, warnings),
        );
    }
    return { ...portion, entries: entries.flat(), warnings };
  }

  /** A drawing given by itself. */
  async portionOf(file: LoadedFile): Promise<Portion> {
    const warnings: Warning[] = [];
    const entries = await this.entriesOf(file, { part: {}, warnings: [] }, warnings);
    return { file: file.path, entries, settings: {}, metal: {}, warnings };
  }

  /** A short list can name a large drawing many times, so the limits must hold before the job is built. */
  private count(parts: DrawnPart[]): void {
    this.totals.parts += parts.length;
    for (const part of parts) this.totals.vertices += vertexCount(part);
    checkCount(this.totals.parts, JOB_LIMITS.parts, "parts");
    checkCount(this.totals.vertices, JOB_LIMITS.verticesInJob, "vertices");
  }

  private async locate(
    named: string,
    { part, place }: Entry,
    from: string,
    warnings: Warning[],
  ): Promise<LoadedFile> {
    if (part.outline ?? part.holes ?? part.drawing) {
      throw new InputError({ place, cause: "it has both a file and an outline", remedy: "Keep one of them" });
    }
    const written = joinPath(folderOf(from), named.replaceAll("\\", "/"));
    const beside = joinPath(folderOf(from), nameOf(written));
    for (const path of new Set([written, beside])) {
      for (const extension of DRAWING_NAME.test(path) ? [""] : [".dxf", ".svg", ""]) {
        const file = await this.files.find(path + extension);
        if (!file) continue;
        const message = `${place}: ${quoted(named)} is not there, so ${quoted(nameOf(file.path))} beside it is read`;
        if (path !== written) warnings.push({ file: from, message });
        return file;
      }
    }
    const cause = `there is no drawing ${quoted(named)}`;
    throw new InputError({ place, cause, remedy: await this.files.remedyFor(written) });
  }

  private async entriesOf({ path, bytes }: LoadedFile, entry: Entry, warnings: Warning[]): Promise<Entry[]> {
    const known = this.read.get(path);
    const { readDrawing } = await import("@lamiera/drawings");
    const reading = known ?? (await naming(path, () => readDrawing(path, bytes, this.units, this.options)));
    this.read.set(path, reading);
    this.count(reading.parts);
    const byPart = new Map<string | undefined, Warning[]>(reading.parts.map(({ id }) => [id, []]));
    for (const warning of known ? [] : reading.warnings) (byPart.get(warning.part) ?? warnings).push(warning);

    const { id } = entry.part;
    const several = reading.parts.length > 1;
    const copies = reading.parts.reduce((sum, drawn) => sum + drawn.quantity, 0);
    if (entry.place && copies > 1) {
      const message = `it shows ${copies} parts, and the quantity in ${entry.place} counts sets of them all`;
      warnings.push({ file: path, message });
    }
    return reading.parts.map((drawn, index) => ({
      place: entry.place,
      part: partOf(drawn, { ...entry.part, id: several ? undefined : id }),
      suggestedId: several && id !== undefined ? `${id}-${index + 1}` : drawn.id,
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

function sizeWarnings(drawn: DrawnPart, { part, place }: Entry, file: string): Warning[] {
  const { width, height } = boundsOf(drawn.outline);
  const near = (given: number | undefined, side: number): boolean =>
    given === undefined || Math.abs(given - side) <= SIZE_SLACK * side;
  const fits = (x: number, y: number): boolean => near(part.width, x) && near(part.height, y);
  if (fits(width, height) || fits(height, width)) return [];
  const sizes = [width, height].map((side) => Number(side.toFixed(3))).join(" x ");
  const listed = [part.width, part.height].map((side) => side ?? "?").join(" x ");
  return [{ file, message: `it is drawn ${sizes}, but ${place} says ${listed}; the drawing is what is cut` }];
}
