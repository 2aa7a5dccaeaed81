import { decodeText } from "@lamiera/drawings/text";
import { InputError, isOutputFile, isOutputName, isSharedName } from "@lamiera/model";
import { itemsFileOf } from "./open-file";
import { isZip, sniff } from "./sniff";
import { Files } from "./source/files";
import { compareNames, DRAWING_NAME, joinPath, namesOf, normalPath, stemOf } from "./source/paths";
import type { FileSource } from "./types";

/** What lies directly in a folder, as paths in natural order. */
export interface FolderSurvey {
  /** Jobs, instances and part lists; a PackingSolver instance shows as its items file. */
  jobs: string[];
  drawings: string[];
  folders: string[];
  /** Files that are none of these. */
  strays: string[];
  /** Whether a plan was written here. Its files are in none of the lists. */
  holdsPlan: boolean;
}

/** What operating systems, editors and spreadsheets leave behind. */
const LITTER = /^[.~]|~$|\.(bak|tmp|dwl2?)$|^(thumbs\.db|desktop\.ini|__MACOSX|node_modules)$/i;
const MAY_BE_JOB = /^[^.]*$|\.(json|xml|txt|dat|csv|tsv|xlsx|xlsm)$/i;

/** Beside an order, a file of such a name describes the shop. */
const SHOP_FILE = /^(stock|stock-after|rack|shop)$/i;

/** Undefined if `folder` is not a folder. The files in `except` are passed over. */
export async function surveyFolder(
  folder: string,
  source: FileSource,
  except: string[] = [],
): Promise<FolderSurvey | undefined> {
  const files = new Files(source);
  const names = await files.list(folder);
  if (!names) return undefined;
  const holdsPlan = names.includes("plan.json") && (await isPlan(joinPath(folder, "plan.json"), files));
  const survey: FolderSurvey = { jobs: [], drawings: [], folders: [], strays: [], holdsPlan };
  const present = new Set(names);
  for (const name of names.toSorted(compareNames)) {
    const items = itemsFileOf(name);
    const isCompanion = items !== undefined && items !== name && present.has(items);
    if (LITTER.test(name) || isCompanion || (holdsPlan && isOutputName(name))) continue;
    const path = joinPath(folder, name);
    if (except.map(normalPath).includes(path)) continue;
    if (await files.list(path)) survey.folders.push(path);
    else if (isSharedName(name) && (await isOurs(name, path, files))) continue;
    else if (DRAWING_NAME.test(name)) survey.drawings.push(path);
    else survey[MAY_BE_JOB.test(name) && (await isJob(path, files)) ? "jobs" : "strays"].push(path);
  }
  const orders = survey.jobs.filter((path) => !SHOP_FILE.test(stemOf(path)));
  if (orders.length === 0) return survey;
  return {
    ...survey,
    jobs: orders,
    strays: [...survey.strays, ...survey.jobs.filter((path) => !orders.includes(path))],
  };
}

/** The files that a folder stands for as an input, and what to say of the rest. */
export function chooseFromFolder(folder: string, survey: FolderSurvey): { paths: string[]; notes: string[] } {
  const { jobs, folders, strays } = survey;
  const refuse = (cause: string, remedy: string): never => {
    throw new InputError({ file: folder, cause, remedy });
  };
  if (jobs.length > 1) {
    refuse(
      `it holds several jobs or part lists: ${namesOf(jobs)}`,
      "Name one, or solve each with lamiera batch",
    );
  }
  if (jobs.length === 1) return { paths: jobs, notes: [] };

  // CAD programs save a DWG or a preview beside the DXF of the same part.
  const dxfStems = new Set(survey.drawings.filter((path) => /dxf$/i.test(path)).map(stemOf));
  const twins = survey.drawings.filter((path) => !/dxf$/i.test(path) && dxfStems.has(stemOf(path)));
  const paths = survey.drawings.filter((path) => !twins.includes(path));
  if (paths.length === 0) {
    if (survey.holdsPlan) refuse("it holds a plan, not parts", "Name its plan.json to solve that job again");
    const remedy = folders.length > 0 ? `Name the folders in it: ${namesOf(folders)}` : "Check the folder";
    refuse("it holds no DXF, DWG or SVG drawing, part list or job", remedy);
  }
  const notes = [
    twins.length > 0 && `not read, since a DXF has the same name: ${namesOf(twins)}`,
    strays.length > 0 && `not read, being neither drawings nor part lists: ${namesOf(strays)}`,
    folders.length > 0 && `the folders in it are not read: ${namesOf(folders)}`,
  ];
  return { paths, notes: notes.filter((note) => note !== false) };
}

async function isOurs(name: string, path: string, files: Files): Promise<boolean> {
  const file = await files.load(path);
  return file !== undefined && isOutputFile(name, file.bytes);
}

async function isPlan(path: string, files: Files): Promise<boolean> {
  const file = await files.load(path);
  return file !== undefined && /"layouts"\s*:/.test(decodeText(file.bytes.subarray(0, 4096), "windows-1252"));
}

/** A job with a fault counts as one: passing over it would cut the drawings beside it in the wrong quantities. */
async function isJob(path: string, files: Files): Promise<boolean> {
  try {
    const file = await files.load(path);
    if (!file) return false;
    const kind = await sniff(file);
    if (kind === "table") {
      const { holdsPartList, readTables } = await import("./part-list");
      return (
        (isZip(file.bytes) || /\.(csv|tsv|txt)$/i.test(path)) &&
        holdsPartList(await readTables(file.bytes, path))
      );
    }
    const text = decodeText(file.bytes, "windows-1252");
    if (kind === "json") return /"(parts|items|item_types|sheets|coils)"/i.test(text);
    return kind === "terashima" || (kind === "esicup" && /<(\w+:)?nesting[\s>]/.test(text));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return /\.(csv|tsv|xlsx)$/i.test(path);
  }
}
