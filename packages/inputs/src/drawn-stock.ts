/** Sheets and offcuts that are given by their shape. */
import type { DrawingOptions, DrawnPart } from "@lamiera/drawings";
import { quoted } from "@lamiera/drawings/text";
import {
  applyPose,
  boundsOf,
  inflate,
  netArea,
  outermost,
  ringOf,
  type Ring,
  type Segment,
  type Shape,
} from "@lamiera/geometry";
import { cutsOf, InputError, MILLIMETRES, type SheetInput, type Units, type Warning } from "@lamiera/model";
import { sizeWarnings } from "./drawn-parts";
import { defined, naming, type GivenSheet, type Rack } from "./job/portion";
import type { Problems } from "./problems";
import type { DrawingFinder } from "./source/drawing-finder";

/** How far a polygon may lie from a true curve of the stock's border, in mm. */
const CURVE_TOLERANCE = 0.05;

export class DrawnStock {
  /** The drawings that were read, with their units. */
  readonly read = new Map<string, string>();

  constructor(
    private readonly finder: DrawingFinder,
    private readonly units: Units,
    private readonly problems: Problems,
  ) {}

  /** The sheets of a file, each with its size, and with its drawing read. Those that have a problem are left out. */
  async resolve(
    { file: from, sheets, places }: Pick<Rack, "file" | "sheets" | "places">,
    options: DrawingOptions,
    warnings: Warning[],
  ): Promise<SheetInput[]> {
    const resolved: SheetInput[] = [];
    for (const [index, sheet] of sheets.entries()) {
      const place = places?.get(sheet) ?? `sheets[${index}]`;
      const shaped = await this.problems.attemptAsync(from, () =>
        this.shaped(sheet, place, from, options, warnings),
      );
      if (shaped) resolved.push(shaped);
    }
    return resolved;
  }

  private async shaped(
    sheet: GivenSheet,
    place: string,
    from: string,
    options: DrawingOptions,
    warnings: Warning[],
  ): Promise<SheetInput> {
    if (sheet.file === undefined) {
      const box = sheet.outline && boundsOf(sheet.outline);
      return { ...sheet, width: sheet.width ?? box?.width ?? 0, height: sheet.height ?? box?.height ?? 0 };
    }
    if (sheet.outline ?? sheet.holes)
      throw new InputError({ place, cause: "it has both a file and an outline", remedy: "Keep one of them" });
    const { path, bytes } = await this.finder.locate(sheet.file, place, from, warnings);
    const { readAnyDrawing } = await import("@lamiera/drawings");
    const reading = await naming(path, () =>
      readAnyDrawing(path, bytes, this.units, { ...options, frame: "keep", curveTolerance: CURVE_TOLERANCE }),
    );
    this.read.set(path, reading.fileUnits);
    const [drawn, second] = reading.parts;
    if (second || drawn.quantity > 1) {
      const cause = `${quoted(sheet.file)} shows several pieces, and a sheet is one`;
      throw new InputError({ place, cause, remedy: "Draw each offcut in a file of its own" });
    }
    // A size that is listed beside the drawing settles its unit, one way or the other.
    const doubts = reading.warnings.filter(
      ({ message }) => !(sheet.width && message.includes("--input-units")),
    );
    warnings.push(
      ...doubts.map(({ file, message }) => ({
        file,
        message: message.replace(/set --input-units.*/, "correct it in the drawing"),
      })),
      ...sizeWarnings(drawn, { part: sheet, place }, path),
    );
    const shape = withinCurves(drawn, CURVE_TOLERANCE / MILLIMETRES[this.units]);
    const { width, height } = boundsOf(shape.outline);
    return defined({ ...sheet, file: undefined, width, height, ...shape });
  }
}

/** A part's polygon covers its curves, and stock's must lie within them. The drawing's bounds start at the origin. */
function withinCurves({ outline, holes, drawing }: DrawnPart, tolerance: number): Shape {
  const box = boundsOf(outline);
  const toOrigin = { x: 0 - box.x, y: 0 - box.y, rotation: 0 };
  const shape = {
    outline: applyPose(outline, toOrigin),
    holes: holes.map((hole) => applyPose(hole, toOrigin)),
  };
  const cuts = cutsOf({ outline, holes, drawing });
  const isStraight = (segments: Segment[]): boolean => segments.every(({ kind }) => kind === "line");
  return {
    outline: isStraight(cuts.outline) ? shape.outline : shrunk(shape.outline, tolerance),
    holes: cuts.holes.every(isStraight)
      ? shape.holes
      : shape.holes.map((hole) => inflate({ outline: hole, holes: [] }, tolerance).outline),
  };
}

function shrunk(outline: Ring, distance: number): Ring {
  const { width, height } = boundsOf(outline);
  const around = ringOf({ x: -width, y: -height, width: 3 * width, height: 3 * height });
  const inner = inflate({ outline: around, holes: [outline] }, distance).holes;
  if (inner.length === 0)
    throw new InputError({ cause: "the offcut is too thin to hold anything", remedy: "Leave it out" });
  return outermost(inner.map((ring) => ring.toReversed()));
}

/** A drawn rectangle is a plain sheet, which punching can use too. */
export function plainIfRectangle(sheet: SheetInput): SheetInput {
  const { outline, holes = [], defects } = sheet;
  const box = outline && boundsOf(outline);
  if (!box || holes.length > 0 || netArea({ outline, holes }) < box.width * box.height * (1 - 1e-9))
    return sheet;
  const moved = defects?.map((defect) => ({ ...defect, x: defect.x - box.x, y: defect.y - box.y }));
  return defined({ ...sheet, outline: undefined, holes: undefined, defects: moved });
}
