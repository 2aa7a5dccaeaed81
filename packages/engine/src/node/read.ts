import { sep } from "node:path";
import * as inputs from "@lamiera/inputs";
import type { Inspection, Reading, ReadOptions, Written } from "@lamiera/inputs";
import {
  DIALECTS,
  InputError,
  MILLIMETRES,
  resolveJob,
  type EditedPlan,
  type Job,
  type Plan,
  type Warning,
} from "@lamiera/model";
import { callback, checkValues, flag, listOf, ofType, oneOf, whole, type Rule } from "../option-rules";
import { checkDrawings } from "../plan";
import { diskSource } from "./disk-source";

export interface ReadJobOptions extends ReadOptions {
  /** Hears of what was doubtful or mended in the files. `console.warn` by default. */
  onWarning?: (warning: Warning) => void;
}

const amount: Rule = {
  expected: "a number, 0 or more",
  accepts: (value) => typeof value === "number" && value >= 0 && value < Infinity,
};
const positive: Rule = {
  expected: "a number above 0",
  accepts: (value) => value !== 0 && amount.accepts(value),
};
const orText = (rule: Rule, example: string, parse = inputs.parseLength): Rule => ({
  expected: `${rule.expected}, or text such as "${example}"`,
  accepts: (value) => rule.accepts(typeof value === "string" ? parse(value, "mm") : value),
});
const distance = orText(amount, "4 mm");
const size = orText(positive, "4 mm");
const stock = listOf(ofType("object", "an object with its size"));
const path = ofType("string", "the path of a file");
const names = listOf(ofType("string", "a name"));
const angles = listOf(ofType("number", "an angle"));

const READ_RULES: Record<keyof ReadOptions, Rule> = {
  stock: path,
  shop: path,
  sheets: stock,
  coils: stock,
  process: oneOf(["punching", "laser"]),
  units: oneOf(["mm", "in"]),
  spacing: distance,
  edgeMargin: distance,
  safetyMargin: distance,
  material: ofType("string", "a name"),
  thickness: distance,
  minRemnant: size,
  setupShare: amount,
  guillotine: flag,
  stages: whole(1),
  kerf: distance,
  maxCut: size,
  minWidth: distance,
  dialect: oneOf(DIALECTS),
  leadIn: distance,
  leadOut: distance,
  feed: orText(positive, "6 m/min", inputs.parseRate),
  pierceTime: amount,
  microJoint: distance,
  marks: flag,
  rotations: {
    expected: 'a list of angles, or "any"',
    accepts: (value) => value === "any" || angles.accepts(value),
  },
  quantity: whole(1),
  mirror: flag,
  sameGrain: flag,
  precedence: oneOf(["soft", "hard"]),
  inputUnits: oneOf(Object.keys(MILLIMETRES)),
  cutLayers: names,
  markLayers: names,
  frame: oneOf(["keep", "drop"]),
  ignoreLayers: names,
  gapTolerance: amount,
  curveTolerance: positive,
};

const slashed = (path: string): string => path.replaceAll(sep, "/");

/** With `keepGoing`, the parts that can be read are given with the problems of the rest. */
export function readFiles(
  paths: string | string[],
  options: Written<ReadOptions> = {},
  keepGoing = false,
): Promise<Reading> {
  const read = keepGoing ? inputs.readGoodParts : inputs.readInputs;
  const [stock, shop] = [options.stock, options.shop].map((file) => file && slashed(file));
  return read([paths].flat().map(slashed), diskSource, { ...options, stock, shop });
}

/** Reads a job, a benchmark instance, a part list, drawings or a folder of drawings into a checked job. */
export async function readJob(paths: string | string[], options: Written<ReadJobOptions> = {}): Promise<Job> {
  checkValues(options, { ...READ_RULES, onWarning: callback });
  const { onWarning = (warning) => console.warn(warningText(warning)), ...readOptions } = options;
  const { input, warnings } = await readFiles(paths, readOptions);
  for (const warning of warnings) onWarning(warning);
  const [file] = [paths].flat();
  const job = resolveJob(input, file);
  checkDrawings(job, file);
  for (const warning of inputs.nestingWarnings(input)) onWarning(warning);
  return job;
}

/**
 * What the inputs hold, part by part, with the warnings of reading them. It needs no stock.
 * With `keepGoing` it throws only if no part can be read, and otherwise lists the `problems` beside the good parts.
 */
export async function inspect(
  paths: string | string[],
  options: Written<ReadOptions> & { keepGoing?: boolean } = {},
): Promise<Inspection> {
  checkValues(options, { ...READ_RULES, keepGoing: flag });
  return inputs.inspect(await readFiles(paths, options, options.keepGoing));
}

/** Reads a saved plan and checks its form. Whether it is valid is for `verify` to say. */
export async function readPlan(path: string): Promise<Plan> {
  return inputs.readPlan(await planBytes(path), path);
}

/** Reads what counts of a plan that is resumed. */
export async function readEditedPlan(path: string): Promise<EditedPlan> {
  return inputs.readEditedPlan(await planBytes(path), path);
}

async function planBytes(path: string): Promise<Uint8Array> {
  const bytes = await diskSource.read(path);
  if (bytes) return bytes;
  const cause = (await diskSource.list(path)) ? "this is a folder" : "there is no such file";
  throw new InputError({ file: path, cause, remedy: "Give the plan.json that solve wrote" });
}

export function warningText({ file, message }: Warning): string {
  return file ? `${file}: ${message}` : message;
}
