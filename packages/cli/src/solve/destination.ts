import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  checkFormats,
  checkWritable,
  PLAN_FILE,
  writePlanFolder,
  type FolderOptions,
  type SolveOptions,
} from "@lamiera/engine";
import { InputError, type Job, type Plan } from "@lamiera/model";
import type { OptionValues } from "commander";
import { defaultFolder, fileOptionsOf } from "../options/output";
import { showWarning, summaryOf } from "../report";
import { note, warn } from "../terminal";

export interface OutputFlags {
  out?: string;
  stock?: string;
  json?: boolean;
  writeModels?: boolean;
}

/** A run longer than this saves its best plan as it goes, at most this often. */
const CHECKPOINT_SECONDS = 5;

/** The folder that a run writes to. */
export class Destination {
  private readonly models = new Map<string, string>();
  private checkpoints: Promise<unknown> = Promise.resolve();
  private checkpointed = false;
  private checkpointFailed = false;

  private constructor(
    private readonly folder: string,
    private readonly options: FolderOptions,
  ) {}

  /** Undefined if the run is to write no file. */
  static of(job: Job, paths: string[], flags: OutputFlags & OptionValues): Destination | undefined {
    const { out, json, writeModels, stock = [] } = flags;
    const options = fileOptionsOf(flags);
    if (out !== undefined || !json) {
      checkFormats(job, options.formats);
      const inputs = paths.concat(stock);
      return new Destination(out ?? defaultFolder(job.name), { ...options, inputs, onWarning: showWarning });
    }
    if (!writeModels && !options.formats?.some((name) => name !== "json")) return undefined;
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
      const quiet = (): void => undefined;
      summaryOf(
        sample,
        await writePlanFolder(sample, folder, { ...this.options, onWarning: quiet, onRefusal: quiet }),
      );
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  listeners(seconds: number): SolveOptions {
    const onModel = (name: string, text: string): void => void this.models.set(name, text);
    if (seconds <= CHECKPOINT_SECONDS) return { onModel };
    return { onModel, onImprove: (plan) => this.checkpoint(plan), improveInterval: CHECKPOINT_SECONDS };
  }

  /**
   * Gives the paths written, and why programs are not among them. If the folder fails now, the plan itself is saved
   * wherever there is room.
   */
  async write(plan: Plan): Promise<{ paths: string[]; refusal?: InputError }> {
    await this.checkpoints;
    try {
      let refusal: InputError | undefined;
      const onRefusal = (error: InputError): void => void (refusal = error);
      const paths = await writePlanFolder(plan, this.folder, {
        ...this.options,
        models: this.models,
        onRefusal,
      });
      return { paths, refusal };
    } catch (error) {
      await this.rescue(plan);
      throw error;
    }
  }

  private checkpoint(plan: Plan): void {
    this.checkpoints = this.checkpoints
      .then(() => this.save(plan, this.folder))
      .then(() => (this.checkpointed = true))
      .catch((error: Error) => {
        if (!this.checkpointFailed) warn(`the plan so far was not saved: ${error.message}`);
        this.checkpointFailed = true;
      });
  }

  private save(plan: Plan, folder: string): Promise<string[]> {
    return writePlanFolder(plan, folder, { ...this.options, formats: [] });
  }

  /** A folder that holds another run's plan is left as it is. */
  private async rescue(plan: Plan): Promise<void> {
    const isFree = this.checkpointed || !existsSync(join(this.folder, PLAN_FILE));
    for (const folder of [
      ...(isFree ? [() => this.folder] : []),
      () => mkdtempSync(join(tmpdir(), "lamiera-")),
    ]) {
      try {
        const [path] = await this.save(plan, folder());
        return note(`The plan is kept in ${path}. lamiera export writes the other files from it.`);
      } catch {
        continue;
      }
    }
  }
}
