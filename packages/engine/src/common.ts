/** What the library offers in Node and in a browser alike. */
import { parsePlan, type Plan } from "@lamiera/model";
import { verify as verifyResolved, type Verdict } from "@lamiera/verify";

export { CollisionEngine, type CollisionPose, type CollisionShape } from "@lamiera/kernel";
export { InputError } from "@lamiera/model";
export type { Verdict, Violation } from "@lamiera/verify";
export { PlanError } from "./errors";
export type { Progress, SolveOptions } from "./options";

/** Checks a plan against the job it carries, and names every broken rule. Throws if it has not a plan's form. */
export function verify(plan: Plan): Verdict {
  return verifyResolved(parsePlan(plan));
}
