import type { Command, OptionValues } from "commander";
import { addFlags, examples } from "../options/flags";
import { addReadOptions } from "../options/read";

export function registerInspect(program: Command): void {
  const command = program
    .command("inspect")
    .summary("show what was read, and solve nothing")
    .description("Shows the parts, sizes, holes, units and warnings that solve would work with.")
    .argument("<input...>", "whatever solve reads")
    .addHelpText(
      "after",
      examples(
        "lamiera inspect parts/ --picture parts.svg",
        "lamiera inspect bracket.dxf --input-units in --json",
      ),
    )
    .action(async (inputs: string[], values: OptionValues) =>
      (await import("./run")).runInspect(inputs, values),
    );
  addFlags(command, "Output:", [
    ["--picture <file.svg>", "draw every part as it was read, with its warnings"],
    ["--json", "print the parts as JSON and nothing else"],
  ]);
  addReadOptions(command);
}
