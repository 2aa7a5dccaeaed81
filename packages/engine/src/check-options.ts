import {
  LASER_METHODS,
  nearestWord,
  PLACEMENT_CRITERIA,
  PUNCHING_METHODS,
  SORT_KEYS,
  type MethodName,
  type Process,
} from "@lamiera/model";
import { OptionError } from "./errors";
import type { SolveOptions } from "./options";

interface Rule {
  expected: string;
  accepts(value: unknown): boolean;
  /** The methods that honour the option, if not all do. */
  methods?: readonly MethodName[];
}

const METHODS: Record<Process, readonly MethodName[]> = { punching: PUNCHING_METHODS, laser: LASER_METHODS };
const PUNCHING_HEURISTICS = ["greedy", "pilot", "bs", "bs-dse"] as const;
const LASER_BEAMS = ["ibs", "ibsge", "ibs-dse", "ibsge-dse"] as const;

/** Timers overflow a little above this. */
const MAX_SECONDS = 2_000_000;
const MAX_THREADS = 256;

const whole = (least: number, most = Number.MAX_SAFE_INTEGER): Rule => ({
  expected: `a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : " up"}`,
  accepts: (value) => typeof value === "number" && Number.isInteger(value) && value >= least && value <= most,
});
const oneOf = (words: readonly string[]): Rule => ({
  expected: `one of ${words.join(", ")}`,
  accepts: (value) => words.includes(value as string),
});
const ofType = (type: string, expected: string): Rule => ({
  expected,
  accepts: (value) => typeof value === type && value !== null,
});
const seconds: Rule = {
  expected: `a number of seconds above 0, up to ${MAX_SECONDS}`,
  accepts: (value) => typeof value === "number" && value > 0 && value <= MAX_SECONDS,
};
const callback = ofType("function", "a function");
const flag = ofType("boolean", "true or false");

const RULES: Record<keyof SolveOptions, Rule> = {
  method: oneOf([...new Set([...PUNCHING_METHODS, ...LASER_METHODS])]),
  time: seconds,
  threads: whole(1, MAX_THREADS),
  seed: whole(0, 2 ** 32 - 1),
  iterations: whole(1),
  resume: { ...ofType("object", "a plan"), methods: ["auto"] },
  signal: { expected: "an AbortSignal", accepts: (value) => value instanceof AbortSignal },
  onImprove: callback,
  improveInterval: seconds,
  onProgress: callback,
  onModel: callback,
  onWarning: callback,
  beamWidth: { ...whole(1), methods: ["bs", "ibs", "ibsge"] },
  filterWidth: { ...whole(1), methods: ["bs", "bs-dse", ...LASER_BEAMS] },
  sort: { ...oneOf(SORT_KEYS), methods: PUNCHING_HEURISTICS },
  sortOrder: { ...oneOf(["ascending", "descending"]), methods: PUNCHING_HEURISTICS },
  placement: { ...oneOf(PLACEMENT_CRITERIA), methods: PUNCHING_HEURISTICS },
  redeem: { ...flag, methods: ["iga", ...LASER_BEAMS] },
  writeModels: { ...flag, methods: ["lexicographic", "iterative"] },
};

/** Refuses, by name, an option that is unknown, out of range, or of no use to the method or the process. */
export function checkOptions(options: SolveOptions, process: Process): void {
  const { method = "auto" } = options;
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) checkValue(name, value);
  if (!METHODS[process].includes(method)) {
    const cause = `${method} is not a ${process} method, and this is a ${process} job`;
    throw new OptionError("method", cause, `Use ${oneOf(METHODS[process]).expected}`);
  }
  for (const [name] of given) {
    const { methods } = RULES[name as keyof SolveOptions];
    if (!methods || methods.includes(method)) continue;
    const remedy = `Leave it out, or use a method that has it: ${methods.join(", ")}`;
    throw new OptionError(name, `it does not apply to the method ${method}`, remedy);
  }
  if (options.writeModels && !options.onModel) {
    throw new OptionError("writeModels", "nothing would receive the models", "Pass onModel too");
  }
}

function checkValue(name: string, value: unknown): void {
  if (!Object.hasOwn(RULES, name)) {
    const near = nearestWord(name, Object.keys(RULES));
    throw new OptionError(name, "there is no such option", near ? `Did you mean ${near}?` : "Leave it out");
  }
  const rule = RULES[name as keyof SolveOptions];
  if (rule.accepts(value)) return;
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new OptionError(name, `${shown} is not allowed`, `Give ${rule.expected}`);
}
