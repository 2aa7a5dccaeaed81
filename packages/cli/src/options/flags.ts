import { Option, type Command, type OptionValues } from "commander";

/** A flag's spelling, its help, and the parser of its value if it takes one. */
export type Flag = [spelling: string, help: string, parse?: (text: string, earlier: never) => unknown];

/** One flag for each of a library's options, under the option's name. */
export type FlagTable<Options> = Record<keyof Options, Flag>;

export function addFlags(command: Command, heading: string, flags: Flag[]): Command {
  for (const [spelling, help, parse] of flags) {
    const option = new Option(spelling, help).helpGroup(heading);
    command.addOption(parse ? option.argParser(parse as (text: string) => unknown) : option);
  }
  return command;
}

/** The options whose flags were given. */
export function optionsOf<Options>(table: FlagTable<Options>, values: OptionValues): Options {
  const given = Object.entries<Flag>(table).flatMap(([name, [spelling]]) => {
    const flag = new Option(spelling);
    const value: unknown = values[flag.attributeName()];
    // Commander takes a `--no-...` that is absent for true.
    return value === undefined || (flag.negate && value) ? [] : [[name, value]];
  });
  return Object.fromEntries(given) as Options;
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}
