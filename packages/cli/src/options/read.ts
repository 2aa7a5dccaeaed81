import { withLengthsIn, type ReadOptions, type Written } from "@lamiera/inputs";
import { DIALECTS, type Cutting, type MachineKey, type Units } from "@lamiera/model";
import type { Command, OptionValues } from "commander";
import { addFlags, optionsOf, type FlagTable } from "./flags";
import {
  amount,
  coilList,
  count,
  distance,
  inMillimetres,
  oneOf,
  rate,
  rotations,
  sheetList,
  size,
  someText,
  wordList,
} from "./values";

const JOB_FLAGS = {
  sheets: ["--sheet <WxH[:QUANTITY]>", "a sheet size; repeat it for several", sheetList],
  coils: ["--coil <WIDTH[:MAX_LENGTH]>", "a coil; repeat it for several widths", coilList],
  stock: ["--stock <file>", "the rack: sheets, remnants and coils in a CSV, XLSX or JSON list", someText],
  shop: ["--shop <file.json>", "the shop's defaults, which the job overrides", someText],
  process: ["--process <name>", "punching or laser (default: by the parts)", oneOf(["punching", "laser"])],
  spacing: ["--spacing <length>", "least gap between parts", distance],
  edgeMargin: ["--edge-margin <length>", "least gap to the stock's border", distance],
  safetyMargin: ["--safety-margin <length>", "punching: least gap without a common cut", distance],
  material: ["--material <name>", "the material of the parts and the stock", someText],
  thickness: ["--thickness <length>", "the thickness of the parts and the stock", distance],
  minRemnant: ["--min-remnant <length>", "shortest side of an offcut worth keeping (default: 200mm)", size],
  setupShare: [
    "--setup-share <share>",
    "the sheets that one more distinct layout is worth (default: 0.02)",
    amount,
  ],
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

const GUILLOTINE_FLAGS = {
  guillotine: ["--guillotine", "every cut runs from edge to edge; the next three imply it"],
  stages: ["--stages <n>", "the most changes of cutting direction, plus one", count],
  maxCut: ["--max-cut <length>", "the blade's length", size],
  minWidth: ["--min-width <length>", "the narrowest piece that can be cut again", distance],
} satisfies Partial<FlagTable<ReadOptions>>;

export const CUTTING_FLAGS = {
  dialect: ["--dialect <name>", `of the G-code: ${DIALECTS.join(", ")}`, oneOf(DIALECTS)],
  kerf: ["--kerf <length>", "what a cut removes; in a guillotine job, the saw's", distance],
  leadIn: ["--lead-in <length>", "from the pierce to the contour", distance],
  leadOut: ["--lead-out <length>", "from the contour's end into the scrap", distance],
  feed: ["--feed <rate>", "cutting speed, as a length a minute", rate],
  pierceTime: ["--pierce-time <seconds>", "the wait after each pierce", amount],
  microJoint: ["--micro-joint <length>", "left uncut, to hold a small part", distance],
  marks: ["--no-marks", "do not trace bend lines and etching"],
} satisfies Partial<FlagTable<Cutting>>;

const DRAWING_FLAGS = {
  inputUnits: [
    "--input-units <unit>",
    "mm, cm, m or in, whatever the file says",
    oneOf(["mm", "cm", "m", "in"]),
  ],
  cutLayers: ["--cut-layers <list>", "cut these layers only", wordList],
  markLayers: ["--mark-layers <list>", "keep these layers as marks, which are not cut", wordList],
  frame: [
    "--frame <keep|drop>",
    "whether a contour around all others is a part, or a bed to leave out",
    oneOf(["keep", "drop"]),
  ],
  ignoreLayers: ["--ignore-layers <list>", "leave these layers out", wordList],
  gapTolerance: ["--gap-tolerance <mm>", "join ends this close", inMillimetres(distance)],
  curveTolerance: [
    "--curve-tolerance <mm>",
    "how far a polygon may lie outside its curve",
    inMillimetres(size),
  ],
} satisfies Partial<FlagTable<ReadOptions>>;

export function addReadOptions(command: Command): Command {
  addFlags(command, "Stock and rules, which override the job's:", Object.values(JOB_FLAGS));
  addFlags(command, "Shear or saw:", Object.values(GUILLOTINE_FLAGS));
  addFlags(command, "Cutting:", Object.values(CUTTING_FLAGS));
  return addFlags(command, "Drawings:", Object.values(DRAWING_FLAGS));
}

export function readOptionsOf(values: OptionValues): Written<ReadOptions> {
  const flags = { ...JOB_FLAGS, ...GUILLOTINE_FLAGS, ...CUTTING_FLAGS, ...DRAWING_FLAGS };
  return optionsOf<Written<ReadOptions>>(flags, values);
}

/** What the cutting flags that were given set, in a job's units. */
export function cuttingOf(values: OptionValues, units: Units): Cutting {
  return withLengthsIn<Cutting>(optionsOf<Omit<Written<Cutting>, MachineKey>>(CUTTING_FLAGS, values), units);
}
