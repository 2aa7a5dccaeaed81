import {
  LASER_METHODS,
  PLACEMENT_CRITERIA,
  PUNCHING_METHODS,
  SORT_KEYS,
  type MethodName,
  type Process,
} from "@lamiera/model";
import { OptionError } from "./errors";
import { callback, checkValues, flag, ofType, oneOf, whole, type Rule } from "./option-rules";
import type { SolveOptions } from "./options";

const METHODS: Record<Process, readonly MethodName[]> = { punching: PUNCHING_METHODS, laser: LASER_METHODS };
const PUNCHING_HEURISTICS = ["greedy", "pilot", "bs", "bs-dse"] as const;
const LASER_BEAMS = ["ibs", "ibsge", "ibs-dse", "ibsge-dse"] as const;

/** Timers overflow a little above this. */
const MAX_SECONDS = 2_000_000;
const MAX_THREADS = 256;

const seconds: Rule = {
  expected: `a number of seconds above 0, up to ${MAX_SECONDS}`,
  accepts: (value) => typeof value === "number" && value > 0 && value <= MAX_SECONDS,
};

/** `methods` are those that honour the option, if not all do. */
const RULES: Record<keyof SolveOptions, Rule & { methods?: readonly MethodName[] }> = {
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
  checkValues(options, RULES);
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
