import { basename, join } from "node:path";
import { STOCK_FILE, type Plan } from "@lamiera/model";
import { keepsRack, stockFiles } from "@lamiera/outputs";
import { changesTo, MODEL_SIGNATURE } from "./earlier-files";
import { DEFAULT_FORMATS, planFiles, type Rendering } from "./render";
import { explained } from "./system-error";
import { writeFiles } from "./whole-files";

export interface FolderOptions extends Rendering {
  /** LP files, by name. */
  models?: ReadonlyMap<string, string>;
  /** The lists that the job was read from. They stay as they are, even if an earlier run wrote them. */
  inputs?: readonly string[];
}

/**
 * Writes `plan.json`, the given formats, what is left of a rack and any LP models into a folder, all or none, and gives
 * their paths. The files that an earlier, different plan left there are removed, so that nobody cuts a stale sheet.
 */
export async function writePlanFolder(
  plan: Plan,
  folder: string,
  options: FolderOptions = {},
): Promise<string[]> {
  const { formats = DEFAULT_FORMATS, models = [], inputs = [], onWarning } = options;
  const files = await planFiles(plan, { ...options, formats: ["json", ...formats] });
  if (keepsRack(plan.job) && !files.some(({ name }) => name === STOCK_FILE))
    files.push(...(await stockFiles(plan, options.dxfVersion)));
  for (const [name, text] of models)
    files.push({ name: basename(name), bytes: Buffer.from(MODEL_SIGNATURE + text) });
  const changes = await changesTo(folder, files, plan.job, inputs).catch((error: unknown) => {
    throw explained(error, "write", folder);
  });
  writeFiles(folder, changes.write, changes);
  for (const warning of changes.warnings) onWarning?.(warning);
  return changes.names.map((name) => join(folder, name));
}
