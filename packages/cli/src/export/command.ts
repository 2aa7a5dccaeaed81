import type { Command, OptionValues } from "commander";
import { addFlags, examples } from "../options/flags";
import { FILE_FLAGS } from "../options/output";
import { CUTTING_FLAGS } from "../options/read";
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
        "lamiera export order-plan/plan.json --format dxf --dxf-version r12 --group-repeats",
        "lamiera export order-plan/plan.json --format gcode --dialect qtplasmac --kerf 1.5 --feed 3400",
      ),
    )
    .action(async (path: string, values: OptionValues) => (await import("./run")).runExport(path, values));
  addFlags(command, "Options:", [
    ["--out <dir>", "the folder to write (default: that of a plan.json, else <job name>-plan)", folderName],
    ...FILE_FLAGS,
  ]);
  addFlags(command, "Cutting:", Object.values(CUTTING_FLAGS));
}
