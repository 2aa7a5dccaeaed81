import type { Pose } from "@lamiera/geometry";
import type { FORMAT_VERSION, Job } from "./job";

/** In punching, `x`, `y` is the lower-left corner of the rectangle as placed. In laser, this is a `Pose`. */
export interface Placement extends Pose {
  part: string;
  optional: boolean;
}

/** One sheet, or one length of coil: there `width` is the length used and `height` the coil's width. */
export interface Layout {
  stock: string;
  width: number;
  height: number;
  placements: Placement[];
}

/** Compulsory copies that the plan leaves out. */
export interface Unplaced {
  part: string;
  quantity: number;
  reason: string;
}

export interface Metrics {
  /** The layouts' area less the parts' net area. */
  waste: number;
  /** The parts' net area as a fraction of the layouts' area. */
  utilization: number;
  softViolations: number;
  /** No plan that places the same compulsory copies wastes less. */
  wasteLowerBound?: number;
  seconds: number;
}

export type Status = "optimal" | "feasible" | "partial";

export interface Plan {
  version: typeof FORMAT_VERSION;
  status: Status;
  method: string;
  seed: number;
  /** In cutting order. */
  layouts: Layout[];
  unplaced: Unplaced[];
  metrics: Metrics;
  /** Counts that the method kept, by name. */
  stats?: Record<string, number>;
  job: Job;
}

/** What a solver finds. The engine makes a `Plan` of it. */
export interface Solution {
  layouts: Layout[];
  unplaced: Unplaced[];
  /** Both objectives are proven. */
  optimal?: boolean;
  wasteLowerBound?: number;
  stats?: Record<string, number>;
}
