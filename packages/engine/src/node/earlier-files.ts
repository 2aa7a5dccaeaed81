/** What becomes of the files that a plan finds in its folder. One that is not ours alone is never removed or replaced. */
import * as fs from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import {
  isOutputFile,
  isOutputName,
  isSharedName,
  isStockListName,
  OUTPUT_HEAD_BYTES,
  type Job,
  type Plan,
  type Warning,
} from "@lamiera/model";
import { stockDrawingNames, stockFiles, type OutputFile } from "@lamiera/outputs";
import type { Clearing } from "./whole-files";

export const PLAN_FILE = "plan.json";

/** The comment that opens our LP files, by which a rerun knows them. */
export const MODEL_SIGNATURE = "\\ Written by Lamiera\n";

/** How much of a list is searched for the drawings that it names. */
const LIST_BYTES = 1 << 22;

export interface Changes extends Clearing {
  remove: string[];
  moves: [from: string, to: string][];
  write: OutputFile[];
  /** Of all the plan's files, some of which may be there already. */
  names: string[];
  warnings: Warning[];
}

/** A user's own list may have such a name, and others may refer to it, so it keeps it. */
const isListName = (name: string): boolean =>
  isStockListName(name) || (isSharedName(name) && name.endsWith(".csv"));
const isDrawingName = (name: string): boolean => isSharedName(name) && name.endsWith(".dxf");

/** The same for all the layouts' files of one format, however they are numbered. */
const kindOf = (name: string): string => name.replace(/^layout-(\d+|[A-Z]+-x\d+)/, "");

/** `files` start with `plan.json`. */
export async function changesTo(
  path: string,
  files: OutputFile[],
  job: Job,
  inputs: readonly string[],
): Promise<Changes> {
  const folder = new Folder(path, inputs);
  await folder.recallRack();
  const changes: Changes = { write: [], names: [], remove: [], moves: [], warnings: [] };
  const warn = (name: string, message: string): unknown =>
    changes.warnings.push({ file: join(path, name), message });
  for (const file of files) {
    const name = isListName(file.name) ? folder.nameFor(file) : file.name;
    changes.names.push(name);
    if (name !== file.name)
      warn(file.name, `${folder.whyKept(file.name)}, so it stays as it is. The new list is ${name}.`);
    // A drawing is named after its shape, so one that is there is right.
    if (isDrawingName(name) && folder.isOurs(name)) continue;
    changes.write.push({ ...file, name });
    if (!folder.has(name) || folder.isOurs(name)) continue;
    const backup = folder.backupName(name);
    changes.moves.push([name, backup]);
    warn(name, `Lamiera did not write this file, so it is kept as ${join(path, backup)}.`);
  }

  const written = new Set(changes.names);
  const kinds = new Set(changes.names.map(kindOf));
  const samePlan = folder.holdsJson(PLAN_FILE, files[0].bytes);
  const others = folder.names.filter((name) => !written.has(name));
  const outdated = others.filter((name) => !isDrawingName(name) && (!samePlan || kinds.has(kindOf(name))));
  for (const name of outdated) {
    if (folder.isDisposable(name)) changes.remove.push(name);
    else if (isOutputName(name) && !isListName(name))
      warn(name, "Lamiera did not write this file, and it is no part of the new plan.");
  }
  const gone = new Set(changes.remove);
  const unneeded = folder.unneededDrawings(
    others.filter((name) => !gone.has(name)),
    job,
  );
  return { ...changes, remove: [...changes.remove, ...unneeded] };
}

class Folder {
  readonly names: string[];
  private readonly inputs: Set<string | undefined>;
  /** The stock list and drawings that the folder's plan gives. */
  private rack: OutputFile[] = [];

  constructor(
    private readonly path: string,
    inputs: readonly string[],
  ) {
    this.names = fs.existsSync(path) ? fs.readdirSync(path) : [];
    this.inputs = new Set(inputs.flatMap((input) => realPathOf(input) ?? []));
  }

  /** A stock list that is not just what the folder's plan gives has been edited, or has been a run's rack. */
  async recallRack(): Promise<void> {
    if (!this.names.some(isStockListName)) return;
    try {
      this.rack = await stockFiles(JSON.parse(fs.readFileSync(join(this.path, PLAN_FILE), "utf8")) as Plan);
    } catch {
      this.rack = [];
    }
  }

  /** The disk is asked, since it may ignore case. */
  has(name: string): boolean {
    return fs.lstatSync(join(this.path, name), { throwIfNoEntry: false }) !== undefined;
  }

  isOurs(name: string): boolean {
    if (name.endsWith(".lp")) return this.head(name, MODEL_SIGNATURE.length).toString() === MODEL_SIGNATURE;
    return (
      (isOutputName(name) || isSharedName(name)) && isOutputFile(name, this.head(name, OUTPUT_HEAD_BYTES))
    );
  }

  isDisposable(name: string): boolean {
    if (!this.isOurs(name) || (isListName(name) && this.isInput(name))) return false;
    return !isStockListName(name) || (this.rack.length > 0 && this.holds(name, this.rack[0].bytes));
  }

  whyKept(name: string): string {
    if (this.isInput(name)) return "This run reads the file";
    return this.isOurs(name) ? "The file is edited, or of another plan" : "Lamiera did not write this file";
  }

  /** The list's own name, or else the first free one such as `parts-2.csv`. */
  nameFor({ name, bytes }: OutputFile): string {
    for (let number = 1; ; number++) {
      const tried = number > 1 ? name.replace(".csv", `-${number}.csv`) : name;
      if (!this.has(tried) || this.isDisposable(tried)) return tried;
      if (!this.isInput(tried) && this.holds(tried, bytes)) return tried;
    }
  }

  backupName(name: string): string {
    let backup = `${name}.bak`;
    for (let number = 2; this.has(backup); number++) backup = `${name}.${number}.bak`;
    return backup;
  }

  /** Those of the folder's plan that neither the job's rack nor a list among the files that stay has a use for. */
  unneededDrawings(staying: string[], job: Job): string[] {
    const earlier = this.rack.slice(1).map(({ name }) => name);
    if (earlier.length === 0) return [];
    const lists = staying.filter((name) => /\.(csv|tsv|json)$/i.test(name));
    const uses = [...lists.map((name) => this.head(name, LIST_BYTES).toString()), ...stockDrawingNames(job)];
    return earlier.filter(
      (name) => staying.includes(name) && this.isOurs(name) && !uses.some((text) => text.includes(name)),
    );
  }

  /** Reading a plan may reorder its keys, which changes its bytes but not its size. */
  holdsJson(name: string, bytes: Uint8Array): boolean {
    const saved = this.head(name, bytes.length + 1);
    const parse = (json: Uint8Array): unknown => JSON.parse(new TextDecoder().decode(json));
    try {
      return (
        saved.length === bytes.length &&
        (saved.equals(bytes) || isDeepStrictEqual(parse(saved), parse(bytes)))
      );
    } catch {
      return false;
    }
  }

  private holds(name: string, bytes: Uint8Array): boolean {
    return this.head(name, bytes.length + 1).equals(bytes);
  }

  private isInput(name: string): boolean {
    return this.inputs.has(realPathOf(join(this.path, name)));
  }

  /** A file's first bytes. A folder, a link or a pipe has none. */
  private head(name: string, size: number): Buffer {
    const file = join(this.path, name);
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile()) return Buffer.alloc(0);
    const [head, descriptor] = [Buffer.alloc(Math.min(size, stats.size)), fs.openSync(file, "r")];
    try {
      return head.subarray(0, fs.readSync(descriptor, head));
    } finally {
      fs.closeSync(descriptor);
    }
  }
}

function realPathOf(path: string): string | undefined {
  return fs.existsSync(path) ? fs.realpathSync.native(path) : undefined;
}
