import type { Command } from "commander";
import { examples } from "../options/flags";

export function registerVerify(program: Command): void {
  program
    .command("verify")
    .summary("check a plan against the job it carries")
    .description("Checks a plan and names every broken rule. Exits 1 if there is one.")
    .argument("<plan.json>", "a plan that solve wrote, or that was edited since")
    .option("--json", "print the verdict as JSON and nothing else")
    .addHelpText("after", examples("lamiera verify order-plan/plan.json", "lamiera verify plan.json --json"))
    .action(async (path: string, flags: { json?: boolean }) =>
      (await import("./run")).runVerify(path, flags),
    );
}
