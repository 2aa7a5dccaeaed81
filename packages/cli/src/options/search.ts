import type { SolveOptions } from "@lamiera/engine";
import { LASER_METHODS, PLACEMENT_CRITERIA, PUNCHING_METHODS, SORT_KEYS } from "@lamiera/model";
import type { Command, OptionValues } from "commander";
import { addFlags, optionsOf, type FlagTable } from "./flags";
import { count, oneOf, positiveNumber, wholeNumber } from "./values";

export const methodName = oneOf([...new Set([...PUNCHING_METHODS, ...LASER_METHODS])]);

const others = (methods: readonly string[]): string => methods.slice(1).join(", ");

const SEARCH_FLAGS = {
  method: [
    "--method <name>",
    `auto (default); punching also ${others(PUNCHING_METHODS)}; laser also ${others(LASER_METHODS)}`,
    methodName,
  ],
  time: ["--time <seconds>", "wall clock (default: 4 for punching, 30 for laser)", positiveNumber],
  threads: ["--threads <n>", "worker threads (default: all cores)", count],
  seed: ["--seed <n>", "random seed (default: 1)", wholeNumber],
  iterations: ["--iterations <n>", "in place of --time, for runs that repeat exactly", count],
} satisfies Partial<FlagTable<SolveOptions>>;

const METHOD_FLAGS = {
  beamWidth: ["--beam-width <n>", "bs, ibs, ibsge: nodes kept at each level", count],
  filterWidth: ["--filter-width <n>", "beam searches: children tried for each node", count],
  sort: ["--sort <key>", `punching heuristics: ${SORT_KEYS.join(", ")}`, oneOf(SORT_KEYS)],
  sortOrder: [
    "--sort-order <order>",
    "descending (default) or ascending",
    oneOf(["descending", "ascending"]),
  ],
  placement: [
    "--placement <criterion>",
    `punching heuristics: ${PLACEMENT_CRITERIA.join(", ")}`,
    oneOf(PLACEMENT_CRITERIA),
  ],
  redeem: ["--no-redeem", "laser heuristics: do not redeem overlapping samples"],
} satisfies Partial<FlagTable<SolveOptions>>;

type SearchFlag = keyof typeof SEARCH_FLAGS;

/** The options of a search that are plain data, and so can travel to another machine. */
export type SearchOptions = Pick<SolveOptions, SearchFlag | keyof typeof METHOD_FLAGS>;

/** `except` names the flags that the command defines in its own way. */
export function addSearchOptions(command: Command, except: SearchFlag[] = []): Command {
  const flags = Object.entries(SEARCH_FLAGS).filter(([name]) => !except.includes(name as SearchFlag));
  addFlags(
    command,
    "Search:",
    flags.map(([, flag]) => flag),
  );
  return addFlags(command, "The thesis's methods:", Object.values(METHOD_FLAGS));
}

export function searchOptionsOf(values: OptionValues): SearchOptions {
  return optionsOf<SearchOptions>({ ...SEARCH_FLAGS, ...METHOD_FLAGS }, values);
}

/** The flag that sets an option of `solve`. */
export function flagOf(option: string): string {
  return option === "redeem" ? "--no-redeem" : `--${option.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
}
