import { quoted } from "@lamiera/drawings/text";
import { groupBy, InputError, type Warning } from "@lamiera/model";
import { folded, type Files, type LoadedFile } from "./files";
import { DRAWING_NAME, folderOf, joinPath, nameOf, nearestName, stemOf } from "./paths";

const extensionsFor = (path: string): string[] =>
  DRAWING_NAME.test(path) ? [""] : [".dxf", ".svg", ".dwg", ""];

/** Finds the drawing that a job or a list names: where it says, beside it, or among the other inputs. */
export class DrawingFinder {
  /** The drawings that only their being among the inputs led to. */
  readonly foundAmongInputs = new Set<string>();
  private readonly byStem: Map<string, string[]>;

  /** `inputs` are the drawings that were given, by name or by their `folders`. */
  constructor(
    private readonly files: Files,
    private readonly inputs: string[],
    private readonly folders: string[],
  ) {
    this.byStem = groupBy(inputs, (path) => folded(stemOf(path)));
  }

  async locate(
    named: string,
    place: string | undefined,
    from: string,
    warnings: Warning[],
  ): Promise<LoadedFile> {
    const slashed = named.replaceAll("\\", "/");
    const written = joinPath(folderOf(from), slashed);
    const beside = joinPath(folderOf(from), nameOf(written));
    for (const path of new Set([written, beside])) {
      const file = await this.withExtension(path);
      if (!file) continue;
      const message = `${place}: ${quoted(named)} is not there, so ${quoted(nameOf(file.path))} beside it is read`;
      if (path !== written) warnings.push({ file: from, message });
      return file;
    }
    const found = (await this.inFolders(slashed)) ?? (await this.amongInputs(nameOf(written), place));
    if (found) return found;
    const near = nearestName(nameOf(written), this.inputs.map(nameOf));
    const remedy = near ? `Did you mean ${quoted(near)}?` : await this.files.remedyFor(written);
    throw new InputError({ place, cause: `there is no drawing ${quoted(named)}`, remedy });
  }

  /** The input of this name, with or without its extension. A drawing saved in another format will do. */
  async amongInputs(name: string, place: string | undefined): Promise<LoadedFile | undefined> {
    const namesakes = this.inputs.length > 0 && this.byStem.get(folded(name.replace(DRAWING_NAME, "")));
    if (!namesakes) return undefined;
    const exact = extensionsFor(name).map((end) =>
      namesakes.filter((path) => folded(nameOf(path)) === folded(name + end)),
    );
    const paths = exact.find((some) => some.length > 0) ?? namesakes;
    if (paths.length > 1) {
      const cause = `${quoted(name)} may be ${paths.map(quoted).join(" or ")}`;
      throw new InputError({ place, cause, remedy: "Write its path, or give only one of them" });
    }
    return this.noted(await this.files.load(paths[0]));
  }

  private async inFolders(path: string): Promise<LoadedFile | undefined> {
    for (const folder of path.includes("/") ? this.folders : []) {
      const file = await this.withExtension(joinPath(folder, path));
      if (file) return this.noted(file);
    }
    return undefined;
  }

  private async withExtension(path: string): Promise<LoadedFile | undefined> {
    for (const extension of extensionsFor(path)) {
      const file = await this.files.find(path + extension);
      if (file) return file;
    }
    return undefined;
  }

  private noted(file: LoadedFile | undefined): LoadedFile | undefined {
    if (file) this.foundAmongInputs.add(file.path);
    return file;
  }
}
