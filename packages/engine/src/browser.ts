import type { Plan, ShapedJobInput } from "@lamiera/model";
import { spawn } from "./browser/spawn";
import type { SolveOptions } from "./options";
import { solveOn } from "./solve";

export * from "./common";
export { DEFAULT_SECONDS } from "./options";
export { inShearOrder } from "./order/shear-order";
export { fitted } from "./order/stage";
export { unplacedOf } from "./order/tally";
export { planOf, withRemnants } from "./plan";
export { programsOf } from "./programs";

/** Nests a job in Web Workers, and gives a verified plan. */
export function solve(job: ShapedJobInput, options: SolveOptions = {}): Promise<Plan> {
  return solveOn({ cores: navigator.hardwareConcurrency || 1, spawn }, job, options);
}
