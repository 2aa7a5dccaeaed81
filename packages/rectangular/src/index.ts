import type { Method, PunchingJob, PunchingMethodName } from "@lamiera/model";
import { autoMethod } from "./auto";
import { iterativeMethod, lexicographicMethod } from "./milp";
import { beamSearchMethod, doubleEffortMethod, greedyMethod, pilotMethod } from "./thesis";

export { packBoxes, type BoxPacking, type BoxToPack, type PackedBox } from "./filler/pack-boxes";

export const punchingMethods: Record<PunchingMethodName, Method<PunchingJob>> = {
  auto: autoMethod,
  greedy: greedyMethod,
  pilot: pilotMethod,
  bs: beamSearchMethod,
  "bs-dse": doubleEffortMethod,
  lexicographic: lexicographicMethod,
  iterative: iterativeMethod,
};
