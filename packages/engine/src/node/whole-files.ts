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

/**
 * Writes all the files into the folder, or none. `beforeCommit` runs once they are all on the disk, and before any
 * takes its name.
 */
export function writeFiles(folder: string, files: readonly NamedBytes[], beforeCommit?: () => void): void {
  try {
    makeFolder(folder, []);
    removeAbandoned(folder);
    for (const { name } of files) refuseFolder(join(folder, name));
    files.forEach(({ bytes }, index) => fs.writeFileSync(temporaryPath(folder, index), bytes));
    beforeCommit?.();
    files.forEach(({ name }, index) => fs.renameSync(temporaryPath(folder, index), join(folder, name)));
  } catch (error) {
    files.forEach((_, index) => attempt(() => fs.unlinkSync(temporaryPath(folder, index))));
    throw explained(error, "write", folder);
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
