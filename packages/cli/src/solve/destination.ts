import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkWritable, DEFAULT_FORMATS, writePlanFolder, type SolveOptions } from "@lamiera/engine";
import { InputError, type Job, type Plan } from "@lamiera/model";
import type { OutputFormat } from "@lamiera/outputs";
import { defaultFolder } from "../options/output";
import { showWarning } from "../report";
import { note, warn } from "../terminal";

export interface OutputFlags {
  out?: string;
  format?: OutputFormat[];
  json?: boolean;
  writeModels?: boolean;
}

/** A run longer than this saves its best plan as it goes, at most this often. */
const CHECKPOINT_SECONDS = 5;

/** The folder that a run writes to. */
export class Destination {
  private readonly models = new Map<string, string>();
  private checkpoints: Promise<unknown> = Promise.resolve();
  private checkpointFailed = false;

  private constructor(
    private readonly folder: string,
    private readonly formats: readonly OutputFormat[],
  ) {}

  /** Undefined if the run is to write no file. */
  static of(job: Job, { out, format, json, writeModels }: OutputFlags): Destination | undefined {
    if (out !== undefined || !json) {
      return new Destination(out ?? defaultFolder(job.name), format ?? DEFAULT_FORMATS);
    }
    if (!writeModels && !format?.some((name) => name !== "json")) return undefined;
    throw new InputError({
      place: writeModels ? "--write-models" : "--format",
      cause: "--json without --out writes no file",
      remedy: "Add --out DIR",
    });
  }

  /** An unwritable folder must be found before the search, not after it. */
  check(): void {
    checkWritable(this.folder);
  }

  /** Writes a sample as the plan will be written, into a folder that is then removed, so that it can be timed. */
  async rehearse(sample: Plan): Promise<void> {
    const folder = mkdtempSync(join(tmpdir(), "lamiera-"));
    try {
      await writePlanFolder(sample, folder, this.formats, () => undefined);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  listeners(seconds: number): SolveOptions {
    const onModel = (name: string, text: string): void => void this.models.set(name, text);
    if (seconds <= CHECKPOINT_SECONDS) return { onModel };
    return { onModel, onImprove: (plan) => this.checkpoint(plan), improveInterval: CHECKPOINT_SECONDS };
  }

  /** Gives the paths written. If the folder fails now, the plan itself is saved wherever there is room. */
  async write(plan: Plan): Promise<string[]> {
    await this.checkpoints;
    try {
      return await writePlanFolder(plan, this.folder, this.formats, showWarning, this.models);
    } catch (error) {
      await this.rescue(plan);
      throw error;
    }
  }

  private checkpoint(plan: Plan): void {
    this.checkpoints = this.checkpoints
      .then(() => writePlanFolder(plan, this.folder, [], showWarning))
      .catch((error: Error) => {
        if (!this.checkpointFailed) warn(`the plan so far was not saved: ${error.message}`);
        this.checkpointFailed = true;
      });
  }

  private async rescue(plan: Plan): Promise<void> {
    for (const folder of [() => this.folder, () => mkdtempSync(join(tmpdir(), "lamiera-"))]) {
      try {
        const [path] = await writePlanFolder(plan, folder(), [], showWarning);
        return note(`The plan is kept in ${path}. lamiera export writes the other files from it.`);
      } catch {
        continue;
      }
    }
  }
}
