import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { formatsFor, PLAN_FILE, writePlanFolder, writeWhole } from "@lamiera/engine";
import { readPlan } from "@lamiera/inputs";
import type { InputError, Plan } from "@lamiera/model";
import type { OutputFormat, OutputOptions } from "@lamiera/outputs";
import type { FileOptions } from "../options/output";
import { digest, type Task } from "../queue/task";
import { showWarning } from "../report";

/** What a job's folder was made from, and what was put in it. It is written last. */
interface Receipt extends OutputOptions {
  task: string;
  plan: string;
  formats: OutputFormat[];
  files: string[];
}

const RECEIPT_FILE = ".lamiera-batch.json";

/** The folder of one job of a batch. */
export class JobFolder {
  private isCurrent = false;
  private readonly planFile: string;

  constructor(
    readonly path: string,
    private readonly options: FileOptions,
    /** The lists that jobs are read from. */
    private readonly inputs: readonly string[],
  ) {
    this.planFile = join(path, PLAN_FILE);
  }

  holdsEarlierPlan(): boolean {
    return !this.isCurrent && existsSync(this.planFile);
  }

  /** The plan that an earlier run made for this very task, if it is untouched. Missing files are written anew. */
  async reuse(task: Task): Promise<Plan | undefined> {
    let plan: Plan;
    try {
      const receipt = JSON.parse(readFileSync(join(this.path, RECEIPT_FILE), "utf8")) as Receipt;
      const bytes = readFileSync(this.planFile);
      if (receipt.task !== digest(task) || receipt.plan !== digest(bytes)) return undefined;
      plan = readPlan(bytes, this.planFile);
      const { formats, groupRepeats, dxfVersion } = this.options;
      const hasFormats = formatsFor(plan.job, formats).every((format) => receipt.formats.includes(format));
      const isAlike = receipt.groupRepeats === groupRepeats && receipt.dxfVersion === dxfVersion;
      if (hasFormats && isAlike && receipt.files.every((name) => existsSync(join(this.path, name))))
        return plan;
    } catch {
      return undefined;
    }
    await this.write(plan, task);
    return plan;
  }

  /** Without `task`, the plan is kept but the job does not count as done. It is kept if its programs are refused, too. */
  async write(plan: Plan, task?: Task): Promise<void> {
    const { options, inputs } = this;
    const refusals: InputError[] = [];
    const onRefusal = (error: InputError): void => void refusals.push(error);
    const paths = await writePlanFolder(plan, this.path, {
      ...options,
      inputs,
      onWarning: showWarning,
      onRefusal,
    });
    this.isCurrent = true;
    const receipt: Receipt = {
      ...options,
      task: task ? digest(task) : "",
      plan: digest(readFileSync(this.planFile)),
      formats: formatsFor(plan.job, options.formats).filter(
        (format) => format !== "gcode" || refusals.length === 0,
      ),
      files: paths.map((path) => basename(path)),
    };
    writeWhole(join(this.path, RECEIPT_FILE), JSON.stringify(receipt));
    if (refusals.length > 0) throw refusals[0];
  }
}
