import * as fs from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isOutputFile, isOutputName, OUTPUT_HEAD_BYTES, type Plan, type Warning } from "@lamiera/model";
import { writePlan, type OutputFile, type OutputFormat } from "@lamiera/outputs";
import { writeFiles } from "./whole-files";

export const PLAN_FILE = "plan.json";
export const DEFAULT_FORMATS: readonly OutputFormat[] = ["svg", "dxf", "html"];

/** The comment that opens our LP files, by which a rerun knows them. */
const MODEL_SIGNATURE = "\\ Written by Lamiera\n";

type OnWarning = (warning: Warning) => void;

const assets = {
  font: () => readFile(createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf")),
};

export function planFiles(plan: Plan, formats: readonly OutputFormat[]): Promise<OutputFile[]> {
  return writePlan(plan, formats, assets);
}

/**
 * Writes `plan.json`, the given formats and any LP models into a folder, all or none, and gives the paths written.
 * The files that an earlier, different plan left there are removed, so that nobody cuts a stale sheet.
 */
export async function writePlanFolder(
  plan: Plan,
  folder: string,
  formats: readonly OutputFormat[],
  onWarning: OnWarning = () => undefined,
  models: ReadonlyMap<string, string> = new Map(),
): Promise<string[]> {
  const files = await planFiles(plan, ["json", ...formats]);
  for (const [name, text] of models)
    files.push({ name: basename(name), bytes: Buffer.from(MODEL_SIGNATURE + text) });
  writeFiles(folder, files, () => clearEarlierFiles(folder, files, onWarning));
  return files.map(({ name }) => join(folder, name));
}

/** A file that we did not write is never removed or replaced, even if it has one of our names. */
function clearEarlierFiles(folder: string, files: OutputFile[], onWarning: OnWarning): void {
  const names = new Set(files.map(({ name }) => name));
  const samePlan = holdsSameJson(join(folder, PLAN_FILE), files[0].bytes);
  for (const name of fs.readdirSync(folder)) {
    const [file, replaced] = [join(folder, name), names.has(name)];
    if (samePlan && !replaced) continue;
    if (isOurs(file)) {
      if (!replaced) fs.unlinkSync(file);
    } else if (replaced) {
      onWarning({ file, message: `Lamiera did not write this file, so it is kept as ${moveAside(file)}.` });
    } else if (isOutputName(name)) {
      onWarning({ file, message: "Lamiera did not write this file, and it is no part of the new plan." });
    }
  }
}

/** Reading a plan may reorder its keys, which changes its bytes but not its size. */
function holdsSameJson(file: string, bytes: Uint8Array): boolean {
  const saved = headOf(file, bytes.length + 1);
  const parse = (json: Uint8Array): unknown => JSON.parse(new TextDecoder().decode(json));
  try {
    return saved.length === bytes.length && isDeepStrictEqual(parse(saved), parse(bytes));
  } catch {
    return false;
  }
}

function isOurs(file: string): boolean {
  const name = basename(file);
  if (name.endsWith(".lp")) return headOf(file, MODEL_SIGNATURE.length).toString() === MODEL_SIGNATURE;
  return isOutputName(name) && isOutputFile(name, headOf(file, OUTPUT_HEAD_BYTES));
}

/** A file's first bytes. A folder, a link or a pipe has none. */
function headOf(file: string, size: number): Buffer {
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isFile()) return Buffer.alloc(0);
  const [head, descriptor] = [Buffer.alloc(size), fs.openSync(file, "r")];
  try {
    return head.subarray(0, fs.readSync(descriptor, head));
  } finally {
    fs.closeSync(descriptor);
  }
}

function moveAside(file: string): string {
  let backup = `${file}.bak`;
  for (let number = 2; fs.existsSync(backup); number++) backup = `${file}.${number}.bak`;
  fs.renameSync(file, backup);
  return backup;
}
