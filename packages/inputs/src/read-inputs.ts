import { detectEncoding, quoted } from "@lamiera/drawings/text";
import { InputError, parseJobInput, type JobInput, type Units, type Warning } from "@lamiera/model";
import { Drawings } from "./drawn-parts";
import { chooseFromFolder, namesOf, surveyFolder, type FolderSurvey } from "./folder";
import { mergePortions } from "./job/merge";
import { withOverrides } from "./job/overrides";
import { defined, naming, type Portion } from "./job/portion";
import { withLengthsIn, type Written } from "./lengths/job-lengths";
import { openFile, type Opened } from "./open-file";
import { Files } from "./source/files";
import { nameOf, normalPath, stemOf } from "./source/paths";
import type { FileSource, Reading, ReadOptions } from "./types";

/** The files that the user's paths stand for. */
interface Inputs {
  opened: Opened[];
  folders: Map<string, FolderSurvey>;
  warnings: Warning[];
}

/** Reads jobs, plans, instances, part lists, drawings and folders, each told by its content, into one job. */
export async function readInputs(
  paths: string[],
  source: FileSource,
  written: Written<ReadOptions> = {},
): Promise<Reading> {
  const files = new Files(source);
  const inputs = await openInputs(paths, source, files);
  const units = unitsOf(inputs.opened, written);
  const options = withLengthsIn<ReadOptions>(written, units);
  const drawings = new Drawings(files, units, options);
  const portions: Portion[] = [];
  const used: Reading["files"] = [];
  for (const file of inputs.opened) {
    if (file.kind === "drawing") continue;
    const portion = await naming(file.path, async () =>
      drawings.resolve(await portionOf(file, units, options)),
    );
    portions.push(portion);
    used.push(defined({ file: file.path, format: file.format, fileUnits: portion.fileUnits }));
    for (const companion of file.companions ?? []) used.push({ file: companion, format: file.format });
  }
  // A drawing given beside a list that names it is wanted as often as the list says, and not once more.
  const loose = inputs.opened.filter((file) => file.kind === "drawing" && !drawings.read.has(file.path));
  for (const file of loose) portions.push(await drawings.portionOf(file));
  for (const [file, { fileUnits }] of drawings.read) used.push({ file, format: "drawing", fileUnits });
  if (drawings.read.size === 0) refuseIdleOptions(inputs.opened, options);

  const { input, metal, warnings } = mergePortions(portions);
  const name = portions[0].settings.name || nameFrom(paths[0], inputs);
  const job = withOverrides({ ...input, name, units }, options, metal);
  return {
    input: parseJobInput(job, paths.length === 1 ? paths[0] : undefined),
    files: used,
    warnings: [...inputs.warnings, ...unnamedDrawings(inputs, drawings), ...warnings],
  };
}

async function openInputs(paths: string[], source: FileSource, files: Files): Promise<Inputs> {
  if (paths.length === 0) throw new InputError({ cause: "there is nothing to read", remedy: "Name a file" });
  const folders: Inputs["folders"] = new Map();
  const warnings: Warning[] = [];
  const opened = new Map<string, Opened>();
  for (const given of paths.map(normalPath)) {
    const survey = await surveyFolder(given, source);
    const { paths: chosen, notes } = survey ? chooseFromFolder(given, survey) : { paths: [given], notes: [] };
    if (survey) folders.set(given, survey);
    warnings.push(...notes.map((message) => ({ file: given, message })));
    for (const path of chosen) {
      const loaded = await files.load(path);
      if (!loaded) {
        const remedy = await files.remedyFor(path);
        throw new InputError({ file: path, cause: "there is no such file or folder", remedy });
      }
      const file = await openFile(loaded, files);
      if (opened.has(file.path) && !file.companions)
        warnings.push({ file: path, message: "given twice, read once" });
      opened.set(file.path, file);
    }
  }
  return { opened: [...opened.values()], folders, warnings };
}

/** A job keeps its own numbers, so lists and drawings are brought to its units. */
function unitsOf(opened: Opened[], options: Pick<ReadOptions, "units">): Units {
  let units = options.units;
  for (const file of opened) {
    if (file.kind !== "job") continue;
    const own = file.input.units ?? options.units ?? "mm";
    if (units && own !== units) {
      const remedy = "A job's numbers are never converted: give everything in one unit";
      throw new InputError({ file: file.path, cause: `its units are ${own}, not ${units}`, remedy });
    }
    units = own;
  }
  return units ?? "mm";
}

async function portionOf(
  file: Exclude<Opened, { kind: "drawing" }>,
  units: Units,
  options: ReadOptions,
): Promise<Portion> {
  const portion =
    file.kind === "job"
      ? portionOfJob(file.path, file.input)
      : (await import("./part-list")).readPartList(file.path, file.tables, units, options.inputUnits);
  const names = portion.entries.flatMap(({ part }) => [part.id, part.file]);
  const foreign = names.find((name) => /[^ -~]/.test(String(name)));
  const encoding = foreign !== undefined && file.format !== "xlsx" && detectEncoding(file.bytes);
  if (encoding && encoding.guessed) {
    const message = `its encoding is unclear, and is taken as ${encoding.encoding}; if ${quoted(String(foreign))} is misspelt, save it as UTF-8`;
    portion.warnings.push({ file: file.path, message });
  }
  return portion;
}

function portionOfJob(file: string, { parts, ...settings }: JobInput): Portion {
  const entries = parts.map((part, index) => ({ part, place: `parts[${index}]`, warnings: [] }));
  return { file, entries, settings, metal: {}, warnings: [] };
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

function unnamedDrawings({ folders }: Inputs, drawings: Drawings): Warning[] {
  const read = new Set([...drawings.read.keys()].map((path) => stemOf(path).toLowerCase()));
  return [...folders.values()].flatMap(({ jobs: [file], drawings: present }) => {
    const left = present.filter((path) => !read.has(stemOf(path).toLowerCase()));
    return file && left.length > 0
      ? [{ file, message: `it does not name these drawings, so they are not cut: ${namesOf(left)}` }]
      : [];
  });
}
