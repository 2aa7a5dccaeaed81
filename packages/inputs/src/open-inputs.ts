/** From the paths that the user gave to the files that they stand for. */
import { InputError, type Units, type Warning } from "@lamiera/model";
import { chooseFromFolder, surveyFolder, type FolderSurvey } from "./folder";
import { openFile, type Opened } from "./open-file";
import type { Problems } from "./problems";
import type { Files } from "./source/files";
import { normalPath } from "./source/paths";

export interface Inputs {
  opened: Opened[];
  folders: Map<string, FolderSurvey>;
  warnings: Warning[];
}

/** `units` are those of a job that states none. A folder is read without the files in `except`. */
export async function openInputs(
  paths: string[],
  except: string[],
  files: Files,
  units: Units,
  problems: Problems,
): Promise<Inputs> {
  if (paths.length === 0) throw new InputError({ cause: "there is nothing to read", remedy: "Name a file" });
  const folders: Inputs["folders"] = new Map();
  const warnings: Warning[] = [];
  const opened = new Map<string, Opened>();
  const filesOf = async (given: string): Promise<string[]> => {
    const survey = await surveyFolder(given, files.source, except);
    if (!survey) return [given];
    folders.set(given, survey);
    const { paths: chosen, notes } = chooseFromFolder(given, survey);
    warnings.push(...notes.map((message) => ({ file: given, message })));
    return chosen;
  };
  for (const given of paths.map(normalPath)) {
    for (const path of (await problems.attemptAsync(given, () => filesOf(given))) ?? []) {
      const file = await problems.attemptAsync(path, async () =>
        openFile(await files.require(path), files, units),
      );
      if (!file) continue;
      if (opened.has(file.path) && !file.companions)
        warnings.push({ file: path, message: "given twice, read once" });
      opened.set(file.path, file);
    }
  }
  return { opened: [...opened.values()], folders, warnings };
}
