import { Command } from "commander";
import { registerBatch, registerWorker } from "./batch/command";
import { registerBench } from "./bench/command";
import { registerExport } from "./export/command";
import { registerInspect } from "./inspect/command";
import { examples } from "./options/flags";
import { suggestOurNames } from "./options/mistaken";
import { registerSolve } from "./solve/command";
import { registerStudio } from "./studio/command";
import { registerVerify } from "./verify/command";

const EXIT_CODES = `
Exit codes:
  0 complete plan   1 failed verification or a fault   2 bad input or usage   3 partial plan`;

/** Each command loads its own code only when it runs, so that help is instant. */
export function createProgram(version: string): Command {
  const program = new Command("lamiera")
    .description("Nests sheet-metal parts for punching and laser cutting.")
    .version(version)
    .exitOverride()
    .addHelpText(
      "after",
      examples(
        "lamiera inspect parts/",
        "lamiera solve parts/ --sheet 3000x1500 --spacing 4",
        "lamiera export parts-plan/plan.json --format pdf",
        "lamiera studio",
      ),
    )
    .addHelpText("after", EXIT_CODES);
  const commands = [
    registerSolve,
    registerInspect,
    registerVerify,
    registerExport,
    registerBench,
    registerStudio,
    registerBatch,
    registerWorker,
  ];
  for (const register of commands) register(program);
  for (const command of [program, ...program.commands]) suggestOurNames(command);
  return program;
}
