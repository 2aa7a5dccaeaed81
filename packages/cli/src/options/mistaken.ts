import type { Command } from "commander";

/** What other programs call our commands and flags. Commander suggests only names that are spelt nearly alike. */
const OUR_NAMES: Record<string, string[]> = {
  solve: ["nest", "pack", "run", "optimize", "optimise"],
  inspect: ["info", "list", "show"],
  verify: ["check", "validate"],
  studio: ["gui", "serve"],
  "--spacing": ["--gap", "--clearance", "--distance", "--padding", "--part-gap", "--part-spacing"],
  "--edge-margin": ["--margin", "--margins", "--border", "--edge", "--trim"],
  "--sheet": ["--size", "--plate", "--bin"],
  "--quantity": ["--qty", "--copies", "--count"],
  "--stock": ["--rack", "--inventory", "--remnants"],
  "--out": ["--output", "-o"],
  "--time": ["--timeout", "--time-limit"],
};

/** Makes the command's error for an unknown flag or subcommand name ours, where it has one by another name. */
export function suggestOurNames(command: Command): void {
  const has = (name: string): boolean =>
    command.options.some(({ long }) => long === name) || command.commands.some((one) => one.name() === name);
  command.configureOutput({
    outputError(message, write) {
      const [line, typed] = /^error: unknown (?:option|command) '([^'=]+).*/.exec(message) ?? [];
      const ours = Object.keys(OUR_NAMES).find((name) => has(name) && OUR_NAMES[name].includes(typed));
      write(ours ? `${line}\n(Did you mean ${ours}?)\n` : message);
    },
  });
}
