import type { Command, OptionValues } from "commander";
import { addFlags, examples } from "../options/flags";
import { FILE_FLAGS } from "../options/output";
import { addReadOptions } from "../options/read";
import { addSearchOptions } from "../options/search";
import { folderName } from "../options/values";

export function registerSolve(program: Command): void {
  const command = program
    .command("solve")
    .summary("nest a job, a part list or drawings, and write a plan")
    .description("Nests the parts, verifies the plan and writes it. Ctrl-C stops and keeps the best plan.")
    .argument("[input...]", "a job, a benchmark instance, a part list, drawings or a folder of drawings")
    .addHelpText(
      "after",
      examples(
        "lamiera solve parts/ --sheet 3000x1500 --spacing 4",
        "lamiera solve order.xlsx --coil 1500:6000 --time 60 --format dxf,pdf",
        "lamiera solve order.xlsx parts/ --stock rack.csv --shop shop.json",
        "lamiera solve panels.csv --sheet 96x48in --guillotine --kerf 1/8in",
        "lamiera solve cabinet.json --method bs-dse --json",
        "lamiera solve --resume order-plan/plan.json --time 300",
      ),
    )
    .action(async (inputs: string[], values: OptionValues) =>
      (await import("./run")).runSolve(inputs, values),
    );
  addFlags(command, "Output:", [
    ["--out <dir>", "the folder to write (default: <job name>-plan)", folderName],
    ...FILE_FLAGS,
    ["--json", "print the plan and nothing else; without --out, write no file"],
    ["--write-models", "lexicographic, iterative: also write the MILPs as LP files"],
  ]);
  addSearchOptions(addReadOptions(command));
  addFlags(command, "Search:", [["--resume <plan.json>", "continue from a saved plan; never worse than it"]]);
}
