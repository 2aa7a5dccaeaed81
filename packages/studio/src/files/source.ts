/** Reads one file, with the drawings it names, into a source of parts. */
import { memorySource, readInputs, type FileSource, type Reading } from "@lamiera/inputs";
import type { PartInput, Units, Warning } from "@lamiera/model";
import { inputFigure } from "@lamiera/outputs";
import type { Request, Source, SourcePart } from "../work/types";

/** What parts must agree with to join the open job. */
export interface Target {
  units: Units;
  thickness?: number;
}

/** The controls that stand for the command's flags, which the readers' messages name. */
const CONTROLS: [flag: RegExp, control: string][] = [
  [/--input-units/g, "“Drawn in”"],
  [/--gap-tolerance(?= \d)/g, "“Close gaps” to"],
  [/--gap-tolerance/g, "“Close gaps”"],
  [/--cut-layers/g, "“Layers to cut”"],
  [/--ignore-layers/g, "“Layers to ignore”"],
  [/pass --(sheet or --coil|spacing)/g, "set it in the job's settings"],
];

export function inStudioWords(message: string): string {
  return CONTROLS.reduce((text, [flag, control]) => text.replace(flag, control), message);
}

export const isDrawing = (path: string): boolean => /\.(dxf|svg|dwg)$/i.test(path);

/** Whether the file is a whole job, not just parts. */
export function isJob({ files }: Reading): boolean {
  return !["drawing", "csv", "xlsx"].includes(files[0].format);
}

export async function readSource(
  request: Request,
  target: Target,
): Promise<{ source: Source; reading: Reading }> {
  const used: Request["files"] = new Map();
  const reading = await read(request, recording(request.files, used), target);
  const { parts: inputs, spacing, edgeMargin, sheets: [{ thickness, safetyMargin }] = [{}] } = reading.input;
  const parts = new Map(inputs.map((part, index) => [String(part.id), sourcePartOf(part, index)]));
  const warnings: Warning[] = [];
  for (const warning of reading.warnings) {
    const worded = { ...warning, message: inStudioWords(warning.message) };
    // What is said of a drawing of one part is said of that part.
    const [only] = isDrawing(request.path) && parts.size === 1 ? parts.values() : [];
    ((parts.get(warning.part ?? "") ?? only)?.warnings ?? warnings).push(worded);
  }
  const drawnIn = [
    ...new Set(reading.files.flatMap(({ format, fileUnits }) => (format === "drawing" && fileUnits) || [])),
  ];
  const states = isJob(reading) ? {} : { spacing, edgeMargin, thickness, safetyMargin };
  return { reading, source: { ...request, files: used, drawnIn, states, parts, warnings } };
}

/** A job keeps its own units and stock. Parts take the target's, and a list writes its metal on the stand-in sheet. */
async function read(
  { path, options }: Request,
  source: FileSource,
  { units, thickness }: Target,
): Promise<Reading> {
  const asJob = (): Promise<Reading> => readInputs([path], source, options);
  if (/\.(json|xml)$/i.test(path)) return asJob();
  const reading = await readInputs([path], source, {
    ...options,
    units,
    sheets: [{ width: 1, height: 1, thickness }],
  });
  return isJob(reading) ? asJob() : reading;
}

function recording(files: Request["files"], used: Request["files"]): FileSource {
  const source = memorySource(files);
  return {
    list: (path) => source.list(path),
    async read(path) {
      const bytes = await source.read(path);
      if (bytes) used.set(path, bytes);
      return bytes;
    },
  };
}

function sourcePartOf(part: PartInput, index: number): SourcePart {
  const { outline, holes, drawing, ...settings } = part;
  const figure = inputFigure(part, index);
  if (!outline) return { settings: { ...settings, id: figure.id }, warnings: [] };
  // The outline alone gives the size, which changes when the drawing is read in other units.
  const unsized = { ...settings, id: figure.id, width: undefined, height: undefined };
  return { settings: unsized, shape: { geometry: { outline, holes, drawing }, figure }, warnings: [] };
}
