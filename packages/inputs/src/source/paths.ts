import { quoted } from "@lamiera/drawings/text";
import { nearestWord } from "@lamiera/model";

export const DRAWING_NAME = /\.(dxf|svg|dwg)$/i;

/** A message lists at most this many names. */
const MOST_NAMES = 10;

/** The folder part of a path, with its closing slash; empty for a bare name. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The file's name without its extension. */
export function stemOf(path: string): string {
  return nameOf(path).replace(/(?<=.)\.[a-z][a-z0-9]*$/i, "");
}

/** The name that `name` may be a slip for. A shared extension makes no likeness. */
export function nearestName(name: string, names: string[]): string | undefined {
  const stem = nearestWord(stemOf(name), names.map(stemOf));
  const namesakes = names.filter((other) => stemOf(other) === stem);
  return nearestWord(name, namesakes) ?? namesakes.at(0);
}

/** The path without `.`, doubled and closing slashes, and with each `..` applied where it can be. */
export function normalPath(path: string): string {
  const root = /^\/{0,2}/.exec(path)?.[0] ?? "";
  const steps: string[] = [];
  for (const step of path.split("/")) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return root + steps.join("/") || ".";
}

export function joinPath(folder: string, path: string): string {
  return normalPath(
    /^([a-z]:)?\//i.test(path) || folder === "" ? path : `${folder.replace(/\/$/, "")}/${path}`,
  );
}

export function namesOf(paths: string[], shorten: (path: string) => string = nameOf): string {
  const names = paths.slice(0, MOST_NAMES).map((path) => quoted(shorten(path)));
  return names.join(", ") + (paths.length > MOST_NAMES ? ` and ${paths.length - MOST_NAMES} more` : "");
}

/** Orders `part2` before `part10`, and the same way on every machine. */
export function compareNames(a: string, b: string): number {
  const key = (name: string): string =>
    name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, "0"));
  const [x, y] = [`${key(a)}\0${a}`, `${key(b)}\0${b}`];
  return x < y ? -1 : Number(x > y);
}
