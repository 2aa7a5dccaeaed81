import { basename, extname, resolve, sep } from "node:path";
import { diskSource } from "@lamiera/engine";
import {
  archiveSource,
  surveyFolder,
  type FileSource,
  type FolderSurvey,
  type ReadOptions,
} from "@lamiera/inputs";
import { InputError } from "@lamiera/model";
import { countText } from "@lamiera/outputs";
import { digest } from "../queue/task";
import { warn } from "../terminal";

/** A job that is yet to be read. */
export interface FoundJob {
  path: string;
  source: FileSource;
  /** A folder of drawings alone that the user did not name. It may just be where other jobs keep theirs. */
  looseDrawings?: boolean;
}

export interface NamedJob extends FoundJob {
  /** Made from its path, unlike that of any other, and fit to name a folder. */
  name: string;
}

/** Folders that link to themselves have no bottom. */
const MOST_LEVELS = 12;

/** The jobs that files, folders and zip archives hold. The folder `except`, where results go, is passed over, as are the shop's own files. */
export async function findJobs(
  paths: string[],
  except: string | undefined,
  { stock, shop }: Pick<ReadOptions, "stock" | "shop">,
): Promise<NamedJob[]> {
  const shopFiles = [stock, shop].flatMap((path) => path?.replaceAll(sep, "/") ?? []);
  const search = new JobSearch(except, shopFiles);
  for (const path of paths) await search.visit(path.replaceAll(sep, "/"), diskSource, 0);
  const { found, strays } = search;
  if (strays.length > 0) {
    const names = strays.slice(0, 5).join(", ") + (strays.length > 5 ? ", ..." : "");
    warn(`passed over ${countText(strays.length, "file")} in no format of a job: ${names}`);
  }
  if (found.size === 0) {
    const remedy = "Name jobs, instances, part lists, or folders of them";
    throw new InputError({ file: paths.join(", "), cause: "there is no job here", remedy });
  }
  return withNames([...found.values()]);
}

class JobSearch {
  readonly found = new Map<string, FoundJob>();
  readonly strays: string[] = [];

  constructor(
    private readonly except: string | undefined,
    private readonly shopFiles: string[],
  ) {}

  async visit(path: string, source: FileSource, level: number): Promise<void> {
    try {
      const bytes = /\.zip$/i.test(path) ? await source.read(path) : undefined;
      const inside = bytes ? await archiveSource(bytes, path) : source;
      const survey = await surveyFolder(path, inside, this.shopFiles);
      if (survey) await this.visitFolder(path, inside, survey, level);
      else if (bytes) this.strays.push(path);
      else this.add({ path: await itemsFileFor(path, source), source });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // What cannot be opened fails alone, when it is read.
      this.add({ path, source: { read: () => Promise.reject(error), list: () => Promise.reject(error) } });
    }
  }

  private async visitFolder(
    path: string,
    source: FileSource,
    survey: FolderSurvey,
    level: number,
  ): Promise<void> {
    const { jobs, drawings, folders, strays } = survey;
    const isOneOrder =
      drawings.length > 0 && jobs.length <= 1 && !jobs.some((job) => /\.(json|xml)$/i.test(job));
    if (isOneOrder) this.add({ path, source, looseDrawings: level > 0 && jobs.length === 0 });
    else for (const job of jobs) this.add({ path: job, source });
    for (const stray of isOneOrder ? [] : strays) {
      // Among jobs, a JSON file that is none is a broken one.
      if (/\.json$/i.test(stray)) this.add({ path: stray, source });
      else if (/\.zip$/i.test(stray) && source === diskSource) await this.visit(stray, source, level + 1);
      else if (/\.(txt|xml|csv|tsv|xlsx?|ods)$/i.test(stray)) this.strays.push(stray);
    }
    for (const folder of level < MOST_LEVELS ? folders : []) {
      if (this.except === undefined || resolve(folder) !== resolve(this.except)) {
        await this.visit(folder, source, level + 1);
      }
    }
  }

  private add(job: FoundJob): void {
    this.found.set(resolve(job.path), job);
  }
}

/** Both files of a PackingSolver instance stand for the one job. */
async function itemsFileFor(path: string, source: FileSource): Promise<string> {
  const items = path.replace(/(?<=^|[/_])(bins|defects|parameters)(?=\.csv$)/, "items");
  return items !== path && (await source.read(items)) ? items : path;
}

/** A job is named after its file. Those that would share a name take as much of their paths as tells them apart. */
function withNames(jobs: FoundJob[]): NamedJob[] {
  const choices = jobs.map(({ path }) => nameChoices(resolve(path)));
  const key = (name: string): string => name.normalize().toLowerCase();
  const counts = new Map<string, number>();
  for (const names of choices)
    for (const name of new Set(names.map(key))) counts.set(name, (counts.get(name) ?? 0) + 1);
  return jobs.map((job, index) => {
    const name = choices[index].find((choice) => counts.get(key(choice)) === 1);
    return { ...job, name: name ?? `${choices[index][0]}-${digest(resolve(job.path)).slice(0, 8)}` };
  });
}

function nameChoices(path: string): string[] {
  const extension = /^\.(json|xml|txt|csv|tsv|xlsx|dxf|svg|zip)$/i.test(extname(path)) ? extname(path) : "";
  const stem = basename(path, extension).replace(/(?<=.)_items$/, "");
  const folders = path.split(sep).slice(1, -1);
  const longer = [1, 2, 3].map((count) => [...folders.slice(-count), stem].join("-"));
  const names = [stem, `${stem}-${extension.slice(1) || "folder"}`, ...longer];
  return names.map((name) => name.replace(/[\p{Cc}<>:"\\|?*]|^\.+/gu, "_") || "job");
}
