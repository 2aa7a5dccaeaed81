/**
 * Files are written under temporary names and then renamed, so none is ever seen half-written. Every call here is
 * synchronous: a signal's handler cannot run between two of its steps.
 */
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { threadId } from "node:worker_threads";
import { InputError } from "@lamiera/model";
import { codeOf, explained } from "./system-error";

export interface NamedBytes {
  name: string;
  bytes: Uint8Array | string;
}

const TEMPORARY = /^\.lamiera-(\d+)-\d+-\d+\.tmp$/;

const temporaryPath = (folder: string, index: number): string =>
  join(folder, `.lamiera-${process.pid}-${threadId}-${index}.tmp`);

/** Throws an `InputError` if files cannot be written into the folder. It leaves nothing behind. */
export function checkWritable(folder: string): void {
  const probe = temporaryPath(folder, 0);
  const made: string[] = [];
  try {
    makeFolder(folder, made);
    fs.writeFileSync(probe, "probe");
  } catch (error) {
    throw explained(error, "write", folder);
  } finally {
    attempt(() => fs.unlinkSync(probe));
    for (const path of made.reverse()) attempt(() => fs.rmdirSync(path));
  }
}

/** What makes way for new files, by name. */
export interface Clearing {
  remove?: readonly string[];
  moves?: readonly [from: string, to: string][];
}

/** What a system answers for a file that another program holds open. */
const HELD = ["EPERM", "EACCES", "EBUSY"];

/** Clears the way and writes all the files into the folder, or else changes nothing there. */
export function writeFiles(
  folder: string,
  files: readonly NamedBytes[],
  { remove = [], moves = [] }: Clearing = {},
): void {
  const change = new Change(folder);
  try {
    makeFolder(folder, []);
    removeAbandoned(folder);
    for (const { name } of files) refuseFolder(join(folder, name));
    const staged = files.map(({ bytes }) => change.stage(bytes));
    for (const [from, to] of moves) change.move(from, to);
    for (const name of remove) change.move(name);
    files.forEach(({ name }, index) => change.commit(staged[index], name));
  } catch (error) {
    change.undo();
    const file = change.touched;
    if (!file || !HELD.includes(codeOf(error) ?? "")) throw explained(error, "write", file ?? folder);
    const cause =
      "cannot replace it, so nothing was written: another program has it open, or it is protected";
    throw new InputError({ file, cause, remedy: "Close it and try again, or choose another folder" });
  } finally {
    change.tidy();
  }
}

/** Steps in one folder that can be taken back. What they displace waits under a temporary name until all are done. */
class Change {
  /** The file of the latest step. */
  touched?: string;
  private readonly temporaries = new Set<string>();
  private readonly undos: (() => void)[] = [];
  private count = 0;

  constructor(private readonly folder: string) {}

  stage(bytes: NamedBytes["bytes"]): string {
    const path = this.temporary();
    fs.writeFileSync(path, bytes);
    return path;
  }

  /** Without `to`, the file is removed. */
  move(name: string, to?: string): void {
    const [path, target] = [this.touch(name), to ? join(this.folder, to) : this.temporary()];
    fs.renameSync(path, target);
    this.undos.push(() => fs.renameSync(target, path));
  }

  /** The name never stands empty: what had it is kept through a second link, or a copy where the disk has no links. */
  commit(staged: string, name: string): void {
    const path = this.touch(name);
    const earlier = fs.existsSync(path) ? this.temporary() : undefined;
    try {
      if (earlier) fs.linkSync(path, earlier);
    } catch {
      if (earlier) fs.copyFileSync(path, earlier);
    }
    fs.renameSync(staged, path);
    this.temporaries.delete(staged);
    this.undos.push(() => (earlier ? fs.renameSync(earlier, path) : fs.unlinkSync(path)));
  }

  undo(): void {
    this.undos.toReversed().forEach(attempt);
  }

  tidy(): void {
    for (const path of this.temporaries) attempt(() => fs.unlinkSync(path));
  }

  private touch(name: string): string {
    return (this.touched = join(this.folder, name));
  }

  private temporary(): string {
    const path = temporaryPath(this.folder, this.count++);
    this.temporaries.add(path);
    return path;
  }
}

/** Writes one file whole or not at all, and makes its folder if need be. */
export function writeWhole(path: string, bytes: Uint8Array | string): void {
  writeFiles(dirname(path), [{ name: basename(path), bytes }]);
}

/** Adds the folders that it makes to `made`. Node's own recursive mkdir can loop for ever where it is refused. */
function makeFolder(folder: string, made: string[]): void {
  const path = resolve(folder);
  if (fs.existsSync(path) || dirname(path) === path) return;
  makeFolder(dirname(path), made);
  try {
    fs.mkdirSync(path);
    made.push(path);
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
  }
}

function refuseFolder(file: string): void {
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isDirectory()) return;
  throw new InputError({ file, cause: "cannot write: a folder has this name", remedy: "Move it away" });
}

/** Removes the temporary files of runs that were killed outright. */
function removeAbandoned(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const writer = TEMPORARY.exec(name)?.[1];
    if (writer && !isRunning(Number(writer))) attempt(() => fs.unlinkSync(join(folder, name)));
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== "ESRCH";
  }
}

/** For tidying up, where a failure must not hide the error that matters. */
function attempt(action: () => void): void {
  try {
    action();
  } catch {
    return;
  }
}
