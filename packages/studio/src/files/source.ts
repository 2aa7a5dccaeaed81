/** Reads one file, with the drawings it names, into a source of parts. */
import {
  memorySource,
  ProblemList,
  readGoodParts,
  readInputs,
  type FileSource,
  type Reading,
} from "@lamiera/inputs";
import { groupBy, InputError, type PartInput, type Problem, type Units, type Warning } from "@lamiera/model";
import { inputFigure } from "@lamiera/outputs";
import { fileName, isDrawing, optionsOf } from "../work/sources";
import type { Refusal, Request, Source, SourcePart } from "../work/types";
import { messageOf } from "../workers/rpc";
import { stemOf } from "./drawings";
import { inStudioWords } from "./words";

/** The name of a file or a sheet that only stands in for one, and that no user can have written. */
export const STAND_IN = "\0stand-in.json";

/** How many ever wider gaps are closed, to show the user where a refused drawing is open. */
const GAP_ROUNDS = 4;

/** Whether the file is a whole job, not just parts. */
export function isJob({ files }: Reading): boolean {
  return !["drawing", "csv", "xlsx"].includes(files[0].format);
}

export function emptySource(request: Request): Source {
  return { ...request, states: {}, parts: new Map(), warnings: [], drawings: new Map() };
}

/** What cannot be read becomes the source's refusals. There is no `reading` if nothing could. */
export async function readSource(
  request: Request,
  units: Units,
): Promise<{ source: Source; reading?: Reading }> {
  const { files, used } = recorded(request);
  const source = emptySource({ ...request, files: used });
  try {
    const reading = await read(request, files, units);
    const refusals = await refusalsOf(reading.problems ?? [], request, units);
    return { reading, source: { ...source, ...(await contentsOf(reading, request)), refusals } };
  } catch (error) {
    return { source: { ...source, refusals: await refusalsOf(problemsOf(error), request, units) } };
  }
}

export function problemsOf(error: unknown): Problem[] {
  if (error instanceof ProblemList) return error.problems;
  return [error instanceof InputError ? error.problem : { cause: messageOf(error), remedy: "Save it again" }];
}

/** The request's files to read from, and those of them that have been read. */
export function recorded(request: Request): { files: FileSource; used: Request["files"] } {
  const used: Request["files"] = new Map();
  const all = memorySource(request.files);
  const read = async (path: string): Promise<Uint8Array | undefined> => {
    const bytes = await all.read(path);
    if (bytes) used.set(path, bytes);
    return bytes;
  };
  return { used, files: { list: (path) => all.list(path), read } };
}

/** The files, and a JSON file of our own under the name `STAND_IN`. */
export function withStandIn(files: FileSource, contents: object): FileSource {
  const bytes = new TextEncoder().encode(JSON.stringify(contents));
  return { ...files, read: (path) => (path === STAND_IN ? Promise.resolve(bytes) : files.read(path)) };
}

/** A job keeps its own units, and is read whole or not at all. A list writes its safety margin on the stand-in sheet. */
async function read(
  { path, options, files: all }: Request,
  files: FileSource,
  units: Units,
): Promise<Reading> {
  const asJob = (): Promise<Reading> => readInputs([path], files, options);
  if (/\.(json|xml)$/i.test(path)) return asJob();
  const withShop = withStandIn(files, { units, sheets: [{ id: STAND_IN, width: 1, height: 1 }] });
  const asParts = (drawings: string[]): Promise<Reading> =>
    readGoodParts([path, ...drawings], withShop, { ...options, units, shop: STAND_IN });
  const reading = await asParts([]);
  if (isJob(reading)) return asJob();
  // A row that names no file still stands for the drawing of its name.
  const plain = new Set(
    reading.input.parts.flatMap(({ id, outline }) => (outline ? [] : stemOf(String(id)))),
  );
  const namesakes = [...all.keys()].filter((other) => isDrawing(other) && plain.has(stemOf(other)));
  const chosen = [...groupBy(namesakes, stemOf).values()].map(
    (twins) => twins.find((twin) => /dxf$/i.test(twin)) ?? twins[0],
  );
  return chosen.length > 0 ? asParts(chosen) : reading;
}

async function contentsOf(reading: Reading, request: Request): Promise<Partial<Source>> {
  const read = reading.files.filter(({ format }) => format === "drawing");
  const drawings = new Map(read.map(({ file, fileUnits = "" }) => [file, fileUnits]));
  const drawingOf = drawingFinder([...drawings.keys()], request, reading.input.units ?? "mm");
  const parts = new Map<string, SourcePart>();
  for (const [index, part] of reading.input.parts.entries())
    parts.set(String(part.id), { ...sourcePartOf(part, index), drawing: await drawingOf(part) });
  const byDrawing = groupBy([...parts.values()], ({ drawing }) => drawing);
  const warnings: Warning[] = [];
  for (const warning of reading.warnings) {
    // What is said of a drawing of one part is said of that part.
    const drawn = (warning.file && byDrawing.get(warning.file)) || [];
    const owner = parts.get(warning.part ?? "") ?? (drawn.length === 1 ? drawn[0] : undefined);
    (owner?.warnings ?? warnings).push({ ...warning, message: inStudioWords(warning.message) });
  }
  const { spacing, edgeMargin, sheets = [], coils, metals, idleStock } = reading.input;
  const [standIn, listed] = [true, false].map((is) => sheets.filter(({ id }) => (id === STAND_IN) === is));
  const states = { spacing, edgeMargin, sheets: listed, coils, metals, idleStock };
  return {
    ...{ drawings, parts, warnings },
    states: isJob(reading) ? {} : { ...states, safetyMargin: standIn.at(0)?.safetyMargin },
  };
}

/** A part knows its drawing by name alone. Among drawings of one name, its shape tells. */
function drawingFinder(
  paths: string[],
  request: Request,
  units: Units,
): (part: PartInput) => Promise<string | undefined> {
  const byName = groupBy(paths, fileName);
  return async ({ drawing, outline }) => {
    const namesakes = byName.get(drawing?.file ?? "") ?? [];
    for (const path of namesakes.slice(1)) {
      const { input } = await readAlone(request, path, units);
      if (input.parts.some((part) => String(part.outline) === String(outline))) return path;
    }
    return namesakes.at(0);
  };
}

function readAlone(request: Request, path: string, units: Units, gapTolerance?: number): Promise<Reading> {
  const options = { ...optionsOf(request, path), units, ...(gapTolerance && { gapTolerance }) };
  return readInputs([path], memorySource(request.files), options);
}

export async function refusalsOf(problems: Problem[], request: Request, units: Units): Promise<Refusal[]> {
  const refusals: Refusal[] = [];
  const pathOf = ({ file }: Problem): string => (file && file !== STAND_IN ? file : request.path);
  for (const [path, own] of groupBy(problems, pathOf)) {
    const reasons = own.map((problem) => new InputError({ ...problem, file: undefined }).message);
    const mended = isDrawing(path) ? await withGapsClosed(request, path, units, reasons[0]) : undefined;
    refusals.push({ path, reasons: reasons.map(inStudioWords), mended });
  }
  return refusals;
}

/** Follows the refusal's own advice on the gap to close. */
async function withGapsClosed(
  request: Request,
  path: string,
  units: Units,
  refusal: string,
): Promise<Refusal["mended"]> {
  for (let round = 0; round < GAP_ROUNDS; round++) {
    const gapTolerance = Number(/--gap-tolerance (\d+(\.\d+)?)/.exec(refusal)?.[1]);
    if (!gapTolerance) break;
    try {
      const { parts } = await contentsOf(await readAlone(request, path, units, gapTolerance), request);
      return { gapTolerance, parts: [...(parts?.values() ?? [])] };
    } catch (error) {
      refusal = messageOf(error);
    }
  }
  return undefined;
}

function sourcePartOf(part: PartInput, index: number): SourcePart {
  const { outline, holes, drawing, ...settings } = part;
  const figure = inputFigure(part, index);
  if (!outline) return { settings: { ...settings, id: figure.id }, warnings: [] };
  // The outline alone gives the size, which changes when the drawing is read in other units.
  const unsized = { ...settings, id: figure.id, width: undefined, height: undefined };
  return { settings: unsized, shape: { geometry: { outline, holes, drawing }, figure }, warnings: [] };
}
