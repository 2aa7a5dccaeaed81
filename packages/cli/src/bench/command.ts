import { InvalidArgumentError, type Command, type OptionValues } from "commander";
import { addFlags, examples } from "../options/flags";
import { addReadOptions } from "../options/read";
import { addSearchOptions, methodName } from "../options/search";
import { count, oneOf, wholeNumber, wordList } from "../options/values";
import { parallelFlag, REDIS_FLAG } from "../queue/flags";
import { GROUPINGS } from "./flags";

const MOST_SEEDS = 10_000;

function methodList(text: string, earlier: string[] = []): string[] {
  return [...new Set([...earlier, ...wordList(text).map(methodName)])];
}

/** One number counts seeds; several name them. */
function seeds(text: string): number | number[] {
  if (text.includes(",")) return [...new Set(wordList(text).map(wholeNumber))];
  if (count(text) <= MOST_SEEDS) return count(text);
  throw new InvalidArgumentError(`Give at most ${MOST_SEEDS}.`);
}

export function registerBench(program: Command): void {
  const command = program
    .command("bench")
    .summary("run methods over instances, and compare with the best known values")
    .description(
      "Solves every instance with every method and seed, verifies each plan, and prints tables against the " +
        "published values. Run the same command again to go on after an interruption.",
    )
    .argument("<instances...>", "instance files, or folders or zip archives of them")
    .addHelpText(
      "after",
      examples(
        "lamiera bench datasets/2d_irregular --only shirts,swim --time 60 --seeds 5",
        "lamiera bench shapes0.xml trousers.xml --method iga,ibs,ibsge --beam-width 2",
        "lamiera bench Instances2DBPP/ --method greedy,pilot,auto --baseline bs-dse --sample 96",
      ),
    )
    .action(async (paths: string[], values: OptionValues) => (await import("./run")).runBench(paths, values));
  addFlags(command, "Benchmark:", [
    ["--method <list>", "methods, such as greedy,bs-dse,auto (default: auto)", methodList],
    ["--seeds <n|list>", "how many seeds, counted from --seed; or a list such as 3,7", seeds],
    [
      "--baseline <method>",
      "punching: the method that W, S, B and dP refer to (default: the first)",
      methodName,
    ],
    ["--group-by <trait>", `punching: ${GROUPINGS.join(", ")} (default: size)`, oneOf(GROUPINGS)],
    ["--only <list>", "instances by name, with * for any text", wordList],
    ["--sample <n>", "this many instances, evenly spaced in the order of their names", count],
    ["--out <dir>", "the folder for results, plans and the report (default: bench-results)"],
    ["--json", "print the results as JSON; without --out, write no file"],
    ["--fresh", "repeat even the runs that the folder has already"],
    parallelFlag("1"),
    REDIS_FLAG,
  ]);
  addReadOptions(addSearchOptions(command, ["method"]));
}
