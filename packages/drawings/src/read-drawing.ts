import { boxAt, boxHolds, mapPoint } from "@lamiera/geometry";
import { InputError, JOB_LIMITS, type Units, type Warning } from "@lamiera/model";
import { readDxf } from "./dxf";
import { parseDxf } from "./dxf/document";
import { hintAtMetal } from "./notes";
import { findParts } from "./parts";
import { groupIdentical } from "./parts/identical";
import type { FoundPart } from "./parts/nesting";
import { matrixToPart, shapeAndDrawingOf } from "./parts/part";
import { formatOf } from "./recognise";
import { inMillimetres } from "./sketch/clean";
import { sortByRole, surveyPens } from "./sketch/layers";
import { Report, type Note } from "./sketch/report";
import type { Sketch } from "./sketch/sketch";
import { TOLERANCES } from "./sketch/tolerances";
import { readSvg } from "./svg";
import type { DrawingOptions, DrawingReader, DrawingReading, PenSurvey } from "./types";
import { chooseUnit, warnOfImplausibleSize } from "./units";

/** Reads DXF and SVG. A DWG needs `readAnyDrawing`. */
export const readDrawing: DrawingReader = (file, bytes, units, options) =>
  reporting(file, (report) => partsOf(sketchOf(file, bytes, options, report), file, units, options, report));

/** Reads DWG too. */
export async function readAnyDrawing(
  ...[file, bytes, units, options]: Parameters<DrawingReader>
): Promise<DrawingReading> {
  const sketcher = await sketcherFor(file, bytes, options);
  return reporting(file, (report) => partsOf(sketcher(report), file, units, options, report));
}

/** The drawing's pens with their roles, even if its lines make no part. */
export async function surveyDrawing(
  file: string,
  bytes: Uint8Array,
  options: DrawingOptions,
): Promise<PenSurvey[]> {
  const sketcher = await sketcherFor(file, bytes, options);
  return reporting(file, (report) => surveyPens(sketcher(report), options));
}

/** The large library for DWG is only loaded when one comes. */
async function sketcherFor(
  file: string,
  bytes: Uint8Array,
  options: DrawingOptions,
): Promise<(report: Report) => Sketch> {
  if (formatOf(bytes) !== "dwg") return (report) => sketchOf(file, bytes, options, report);
  const { parseDwg } = await import("./dwg");
  return (report) => readDxf(parseDwg(bytes), options, report);
}

function reporting<T>(file: string, work: (report: Report) => T): T {
  try {
    return work(new Report());
  } catch (error) {
    throw error instanceof InputError ? error.inFile(file) : error;
  }
}

function sketchOf(file: string, bytes: Uint8Array, options: DrawingOptions, report: Report): Sketch {
  const format = formatOf(bytes);
  if (format === "svg") return readSvg(file, bytes, options.inputUnits === undefined, report);
  if (format === "dxf" || format === "binary dxf")
    return readDxf(parseDxf(bytes, format === "binary dxf"), options, report);
  const cause =
    format === "dwg"
      ? "this is a DWG file, which only readAnyDrawing reads"
      : "this is not a DXF, DWG or SVG file";
  throw new InputError({
    cause: bytes.length > 0 ? cause : "the file is empty",
    remedy: "Save the drawing as DXF",
  });
}

function partsOf(
  sketch: Sketch,
  file: string,
  units: Units,
  options: DrawingOptions,
  report: Report,
): DrawingReading {
  const { curveTolerance = TOLERANCES.curve, inputUnits } = options;
  const sorted = sortByRole(sketch, options, report);
  const unit = chooseUnit(sketch.unit, sorted.cuts, inputUnits, report);
  report.fileScale = [1 / unit.millimetres, (sketch.yDown ? -1 : 1) / unit.millimetres];
  const found = findParts(inMillimetres(sorted, unit.millimetres, report), options, report);
  hintAtMetal(sketch.letterings, report);
  if (!inputUnits) warnOfImplausibleSize(found, unit, report);
  const groups = groupIdentical(found);
  if (groups.length > JOB_LIMITS.parts) {
    throw new InputError({
      cause: `it has over ${JOB_LIMITS.parts} different parts, the limit`,
      remedy: "Split the file",
    });
  }
  const ids = idsOf(
    groups.map(([part]) => part),
    file,
  );
  const parts = groups.map(([part, ...copies], i) => {
    const { drawing, ...shape } = shapeAndDrawingOf(part, units, curveTolerance, report);
    return { id: ids[i], quantity: 1 + copies.length, ...shape, drawing: { file: nameOf(file), ...drawing } };
  });
  const owners = groups.flatMap((group, i) => group.map((part) => ({ part, id: ids[i] })));
  owners.sort((a, b) => a.part.outline.area - b.part.outline.area);
  const warnings = report.notes.map((note) => ({ file, ...located(note, owners, units) }));
  return { parts, fileUnits: unit.label, warnings };
}

function nameOf(file: string): string {
  return file.replace(/^.*[/\\]/s, "");
}

/** A lone part is named for its file. Several add the name of their block or group, or else a number. */
function idsOf(found: FoundPart[], file: string): string[] {
  const stem = nameOf(file).replace(/\.[^.]*$/, "") || "part";
  if (found.length === 1) return [stem];
  const bases = found.map(({ outline: { pen } }) => (pen.name ? `${stem}-${pen.name}` : stem));
  const uses = new Map<string, number>([[stem, 1]]);
  for (const base of bases) uses.set(base, (uses.get(base) ?? 0) + 1);
  const numbers = new Map<string, number>();
  return bases.map((base) => {
    if (uses.get(base) === 1) return base;
    let number = (numbers.get(base) ?? 0) + 1;
    while (uses.has(`${base}-${number}`)) number++;
    numbers.set(base, number);
    return `${base}-${number}`;
  });
}

/** The note with the first part that it lies on, and its spot in that part's coordinates. */
function located({ message, at }: Note, owners: { part: FoundPart; id: string }[], units: Units): Warning {
  const owner =
    at &&
    owners.find(
      ({ part: { outline } }) =>
        boxHolds(outline.box, boxAt(at), outline.tolerance) &&
        outline.region.sideOf(at, outline.tolerance) !== "outside",
    );
  return owner ? { part: owner.id, at: mapPoint(matrixToPart(owner.part, units), at), message } : { message };
}
