import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { PLAN_FILE, writePlanFolder, writeWhole } from "@lamiera/engine";
import { readPlan } from "@lamiera/inputs";
import type { Plan } from "@lamiera/model";
import type { OutputFormat } from "@lamiera/outputs";
import { digest, type Task } from "../queue/task";
import { showWarning } from "../report";

/** What a job's folder was made from, and what was put in it. It is written last. */
interface Receipt {
  task: string;
  plan: string;
  formats: OutputFormat[];
  files: string[];
}

const RECEIPT_FILE = ".lamiera-batch.json";

/** The folder of one job of a batch. */
export class JobFolder {
  private readonly planFile: string;

  constructor(
    readonly path: string,
    private readonly formats: readonly OutputFormat[],
  ) {
    this.planFile = join(path, PLAN_FILE);
  }

  holdsPlan(): boolean {
    return existsSync(this.planFile);
  }

  /** The plan that an earlier run made for this very task, if it is untouched. Missing files are written anew. */
  async reuse(task: Task): Promise<Plan | undefined> {
    let plan: Plan;
    try {
      const receipt = JSON.parse(readFileSync(join(this.path, RECEIPT_FILE), "utf8")) as Receipt;
      const bytes = readFileSync(this.planFile);
      if (receipt.task !== digest(task) || receipt.plan !== digest(bytes)) return undefined;
      plan = readPlan(bytes, this.planFile);
      const hasFormats = this.formats.every((format) => receipt.formats.includes(format));
      if (hasFormats && receipt.files.every((name) => existsSync(join(this.path, name)))) return plan;
    } catch {
      return undefined;
    }
    await this.write(plan, task);
    return plan;
  }

  /** Without `task`, the plan is kept but the job does not count as done. */
  async write(plan: Plan, task?: Task): Promise<void> {
    const paths = await writePlanFolder(plan, this.path, this.formats, showWarning);
    const receipt: Receipt = {
      task: task ? digest(task) : "",
      plan: digest(readFileSync(this.planFile)),
      formats: [...this.formats],
      files: paths.map((path) => basename(path)),
    };
    writeWhole(join(this.path, RECEIPT_FILE), JSON.stringify(receipt));
  }
}
