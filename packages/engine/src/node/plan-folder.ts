import { existsSync, lstatSync, readdirSync, readFileSync, renameSync, unlinkSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { isOutputName, writePlan, type OutputFile, type OutputFormat, type Warning } from "@lamiera/formats";
import type { Plan } from "@lamiera/model";
import { writeFiles } from "./whole-files";

export const PLAN_FILE = "plan.json";
export const DEFAULT_FORMATS: readonly OutputFormat[] = ["svg", "dxf", "html"];

const assets = {
  font: () => readFile(createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf")),
};

export function planFiles(plan: Plan, formats: readonly OutputFormat[]): Promise<OutputFile[]> {
  return writePlan(plan, formats, assets);
}

/**
 * Writes `plan.json` and the given formats into a folder, all or none, and gives the paths written. The files that
 * an earlier, different plan left there are removed, so that nobody cuts a stale sheet.
 */
export async function writePlanFolder(
  plan: Plan,
  folder: string,
  formats: readonly OutputFormat[],
  onWarning: (warning: Warning) => void = () => undefined,
): Promise<string[]> {
  const files = await planFiles(plan, ["json", ...formats]);
  writeFiles(folder, files, () => clearEarlierFiles(folder, files, onWarning));
  return files.map(({ name }) => join(folder, name));
}

function clearEarlierFiles(folder: string, files: OutputFile[], onWarning: (warning: Warning) => void): void {
  const names = new Set(files.map(({ name }) => name));
  const earlier = readdirSync(folder)
    .filter((name) => isOutputName(name) && !lstatSync(join(folder, name)).isDirectory())
    .map((name) => ({ name, file: join(folder, name) }));
  const samePlan = earlier.some(
    ({ name, file }) => name === PLAN_FILE && contentOf(file).equals(files[0].bytes),
  );
  for (const { name, file } of earlier) {
    const replaced = names.has(name);
    if (samePlan && !replaced) continue;
    if (isOutputFile(name, contentOf(file))) {
      if (!replaced) unlinkSync(file);
    } else if (replaced) {
      onWarning({ file, message: `Lamiera did not write this file, so it is kept as ${moveAside(file)}.` });
    } else {
      onWarning({ file, message: "Lamiera did not write this file, and it is no part of the new plan." });
    }
  }
}

function isOutputFile(name: string, bytes: Uint8Array): boolean {
  return isOutputName(name) && bytes.length > 0;
}

/** A link to nothing, or a pipe, counts as empty. */
function contentOf(file: string): Buffer {
  return lstatSync(file).isFile() ? readFileSync(file) : Buffer.alloc(0);
}

function moveAside(file: string): string {
  let backup = `${file}.bak`;
  for (let number = 2; existsSync(backup); number++) backup = `${file}.${number}.bak`;
  renameSync(file, backup);
  return backup;
}
