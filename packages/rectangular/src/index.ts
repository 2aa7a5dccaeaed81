import type { Method, PunchingJob, PunchingMethodName } from "@lamiera/model";
import { autoMethod } from "./auto";
import { iterativeMethod, lexicographicMethod } from "./milp";
import { beamSearchMethod, doubleEffortMethod, greedyMethod, pilotMethod } from "./thesis";

export const punchingMethods: Record<PunchingMethodName, Method<PunchingJob>> = {
  auto: autoMethod,
  greedy: greedyMethod,
  pilot: pilotMethod,
  bs: beamSearchMethod,
  "bs-dse": doubleEffortMethod,
  lexicographic: lexicographicMethod,
  iterative: iterativeMethod,
};
