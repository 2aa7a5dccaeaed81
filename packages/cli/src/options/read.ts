import type { ReadOptions } from "@lamiera/inputs";
import type { Command, OptionValues } from "commander";
import { addFlags, optionsOf, type FlagTable } from "./flags";
import { coilList, count, distance, oneOf, positiveNumber, rotations, sheetList, wordList } from "./values";

const JOB_FLAGS = {
  sheets: ["--sheet <WxH[:QUANTITY]>", "a sheet size; repeat it for several", sheetList],
  coils: ["--coil <WIDTH[:MAX_LENGTH]>", "a coil; repeat it for several widths", coilList],
  process: ["--process <name>", "punching or laser (default: by the parts)", oneOf(["punching", "laser"])],
  spacing: ["--spacing <length>", "least gap between parts", distance],
  edgeMargin: ["--edge-margin <length>", "least gap to the stock's border", distance],
  safetyMargin: ["--safety-margin <length>", "punching: least gap without a common cut", distance],
  thickness: ["--thickness <length>", "the stock's thickness", distance],
  rotations: ["--rotations <list>", 'angles such as 0,180, or "any"', rotations],
  quantity: ["--quantity <n>", "copies of each part", count],
  mirror: ["--mirror", "laser: parts may be flipped over"],
  sameGrain: ["--same-grain", "laser: a part's copies share one direction"],
  precedence: [
    "--precedence <kind>",
    "soft (default), or hard to make every soft level hard",
    oneOf(["soft", "hard"]),
  ],
  units: ["--units <unit>", "units of the plan and of these lengths: mm or in", oneOf(["mm", "in"])],
} satisfies Partial<FlagTable<ReadOptions>>;

const DRAWING_FLAGS = {
  inputUnits: [
    "--input-units <unit>",
    "mm, cm, m or in, whatever the file says",
    oneOf(["mm", "cm", "m", "in"]),
  ],
  cutLayers: ["--cut-layers <list>", "cut these layers only", wordList],
  ignoreLayers: ["--ignore-layers <list>", "leave these layers out", wordList],
  gapTolerance: ["--gap-tolerance <mm>", "join ends this close", distance],
  curveTolerance: ["--curve-tolerance <mm>", "how far a polygon may lie outside its curve", positiveNumber],
} satisfies Partial<FlagTable<ReadOptions>>;

export function addReadOptions(command: Command): Command {
  addFlags(command, "Stock and rules, which override the job's:", Object.values(JOB_FLAGS));
  return addFlags(command, "Drawings:", Object.values(DRAWING_FLAGS));
}

export function readOptionsOf(values: OptionValues): ReadOptions {
  return optionsOf<ReadOptions>({ ...JOB_FLAGS, ...DRAWING_FLAGS }, values);
}
