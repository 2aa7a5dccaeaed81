import { checkSize, FILE_LIMITS, quoted } from "@lamiera/drawings/text";
import { InputError } from "@lamiera/model";
import type { FileSource } from "../types";
import { folderOf, joinPath, nameOf, nearestName } from "./paths";

export interface LoadedFile {
  path: string;
  bytes: Uint8Array;
}

/** macOS stores accents apart from their letters, and Windows ignores case. */
export const folded = (name: string): string => name.normalize().toLowerCase();

/** A file source that keeps to the limits, and finds files as the Windows user who named them would. */
export class Files {
  private readonly listings = new Map<string, Promise<string[] | undefined>>();

  constructor(readonly source: FileSource) {}

  async load(path: string): Promise<LoadedFile | undefined> {
    const bytes = await this.source.read(path);
    if (bytes) checkSize(bytes.length, FILE_LIMITS.bytes, path);
    return bytes && { path, bytes };
  }

  /** A file that the user named. */
  async require(path: string): Promise<LoadedFile> {
    const file = await this.load(path);
    if (file) return file;
    if (await this.list(path))
      throw new InputError({ file: path, cause: "this is a folder", remedy: "Name a file" });
    throw new InputError({
      file: path,
      cause: "there is no such file or folder",
      remedy: await this.remedyFor(path),
    });
  }

  list(folder: string): Promise<string[] | undefined> {
    const listing = this.listings.get(folder) ?? this.source.list(folder || ".");
    this.listings.set(folder, listing);
    return listing;
  }

  /** The file at `path`, or else at the one path that differs from it in letter case alone. */
  async find(path: string): Promise<LoadedFile | undefined> {
    const exact = await this.load(path);
    const respelt = exact ? undefined : await this.respell(path);
    return respelt === undefined ? exact : this.load(respelt);
  }

  /** What to tell someone whose `path` leads nowhere. */
  async remedyFor(path: string): Promise<string> {
    const nearest = nearestName(nameOf(path), (await this.list(folderOf(path))) ?? []);
    return nearest && nearest !== nameOf(path)
      ? `Did you mean ${quoted(nearest)}?`
      : "Check the name and the folder";
  }

  private async respell(path: string): Promise<string | undefined> {
    const folder = folderOf(path).replace(/(?<=.)\/$/, "");
    const found = (await this.list(folder)) ? folder : folder !== path && (await this.respell(folder));
    if (typeof found !== "string") return undefined;
    const names = ((await this.list(found)) ?? []).filter((name) => folded(name) === folded(nameOf(path)));
    if (names.length <= 1) return names.length === 1 ? joinPath(found, names[0]) : undefined;
    const cause = `${quoted(nameOf(path))} may be ${names.map(quoted).join(" or ")}`;
    throw new InputError({ cause, remedy: "Write the name in its exact letter case" });
  }
}
