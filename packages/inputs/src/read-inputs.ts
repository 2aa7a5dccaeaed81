import { InputError, parseJobInput, type Units } from "@lamiera/model";
import { mergePortions } from "./job/merge";
import { withOverrides } from "./job/overrides";
import { withLengthsIn, type Written } from "./lengths/job-lengths";
import type { Opened } from "./open-file";
import { openInputs, type Inputs } from "./open-inputs";
import { ProblemList, Problems } from "./problems";
import { Reader } from "./reader";
import { ShopFile } from "./shop-files";
import { Files } from "./source/files";
import { nameOf, normalPath, stemOf } from "./source/paths";
import type { DrawingChoices, FileSource, Reading, ReadOptions } from "./types";

/**
 * Reads jobs, plans, instances, part lists, drawings and folders, each told by its content, into one job.
 * What it throws of bad input is the first problem, as a `ProblemList` that has them all.
 */
export async function readInputs(
  paths: string[],
  source: FileSource,
  options: Written<ReadOptions> & DrawingChoices = {},
): Promise<Reading> {
  const reading = await readGoodParts(paths, source, options);
  if (reading.problems) throw new ProblemList(reading.problems);
  return reading;
}

/** The same, but while any part can be read it gives those that can, with the `problems` of the rest. */
export async function readGoodParts(
  paths: string[],
  source: FileSource,
  written: Written<ReadOptions> & DrawingChoices = {},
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
    if (portions.length === 0) {
      const cause = "every drawing here is of stock, so there are no parts";
      throw new InputError({ file: paths[0], cause, remedy: "Name the parts to cut" });
    }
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

/** With no drawing read, options about drawings would do nothing. */
function refuseIdleOptions(
  opened: Opened[],
  { inputUnits, cutLayers, markLayers, ignoreLayers, frame }: ReadOptions,
): void {
  const idle = {
    "--input-units": inputUnits && opened.every((file) => file.kind === "job"),
    "--cut-layers": cutLayers?.length,
    "--mark-layers": markLayers?.length,
    "--frame": frame,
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
