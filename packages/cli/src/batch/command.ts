import type { Command, OptionValues } from "commander";
import { addFlags, examples } from "../options/flags";
import { FILE_FLAGS } from "../options/output";
import { addReadOptions } from "../options/read";
import { addSearchOptions } from "../options/search";
import { positiveNumber } from "../options/values";
import { parallelFlag, REDIS_FLAG } from "../queue/flags";
import type { WorkerFlags } from "../queue/worker";

export function registerBatch(program: Command): void {
  const command = program
    .command("batch")
    .summary("solve many jobs, here or over Redis")
    .description(
      "Solves each job into DIR/<name>/. A bad job fails alone; a rerun skips what is done and unchanged.",
    )
    .argument("<job...>", "jobs, part lists, folders of drawings, or folders or zip archives of those")
    .addHelpText(
      "after",
      examples(
        "lamiera batch jobs/ --out plans",
        "lamiera batch orders/*.xlsx --sheet 3000x1500 --time 10 --format dxf,pdf --out quotes",
        "lamiera batch jobs/ --out plans --redis redis://127.0.0.1:6379",
      ),
    )
    .action(async (paths: string[], values: OptionValues) => (await import("./run")).runBatch(paths, values));
  addFlags(command, "Batch:", [
    ["--out <dir>", "the folder for the jobs' folders and summary.csv (default: plans)"],
    ...FILE_FLAGS,
    ["--json", "print the summary as JSON"],
    ["--fresh", "solve even the jobs that are done and unchanged"],
    parallelFlag("one for each core"),
    REDIS_FLAG,
  ]);
  addSearchOptions(addReadOptions(command));
}

export function registerWorker(program: Command): void {
  const command = program
    .command("worker")
    .summary("take jobs of batch and bench from Redis")
    .description("Solves queued jobs until it is stopped. It needs none of their files.")
    .requiredOption(REDIS_FLAG[0], "the queue: redis://[:PASSWORD@]HOST[:PORT][/DB]")
    .addHelpText(
      "after",
      examples(
        "lamiera worker --redis redis://127.0.0.1:6379",
        "lamiera worker --redis redis://127.0.0.1 --parallel 4",
      ),
    )
    .action(async (flags: WorkerFlags) => (await import("../queue/worker")).runWorker(flags));
  addFlags(command, "Options:", [
    parallelFlag("1"),
    [
      "--lock <seconds>",
      "how long after this worker dies its jobs go to another (default: 15)",
      positiveNumber,
    ],
  ]);
}
