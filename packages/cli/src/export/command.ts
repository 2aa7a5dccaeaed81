import type { Command, OptionValues } from "commander";
import { addFlags, examples } from "../options/flags";
import { FORMAT_FLAG } from "../options/output";
import { folderName } from "../options/values";

export function registerExport(program: Command): void {
  const command = program
    .command("export")
    .summary("write a plan again in other formats")
    .description("Verifies a saved plan and writes it in other formats.")
    .argument("<plan.json>", "a plan that solve wrote")
    .addHelpText(
      "after",
      examples(
        "lamiera export order-plan/plan.json --format pdf",
        "lamiera export order-plan/plan.json --format dxf,csv --out cam/",
      ),
    )
    .action(async (path: string, values: OptionValues) => (await import("./run")).runExport(path, values));
  addFlags(command, "Options:", [
    ["--out <dir>", "the folder to write (default: that of a plan.json, else <job name>-plan)", folderName],
    FORMAT_FLAG,
  ]);
}
