import type { Pose, Rect, Ring } from "@lamiera/geometry";
import type { Cut } from "./guillotine";
import type { FORMAT_VERSION, Job, Metal } from "./job";

/** In punching, `x`, `y` is the lower-left corner of the rectangle as placed. In laser, this is a `Pose`. */
export interface Placement extends Pose {
  part: string;
  optional: boolean;
  /** A resumed run leaves this copy where it is, and nests around it. */
  pinned?: boolean;
}

/** An offcut worth keeping, in its layout's coordinates: its bounds, and its shape. */
export interface Remnant extends Rect {
  outline: Ring;
  holes?: Ring[];
}

/** One sheet, or one length of coil: there `width` is the length used and `height` the coil's width. */
export interface Layout extends Metal {
  stock: string;
  width: number;
  height: number;
  placements: Placement[];
  remnants?: Remnant[];
  /** Guillotine jobs: in cutting order. */
  cuts?: Cut[];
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
  /** What the stock costs, if all of it has a price. */
  cost?: number;
  /** No plan that places the same compulsory copies costs less. */
  costLowerBound?: number;
  distinctLayouts?: number;
  /** The utilisation of the stock that is not kept as remnants. */
  netUtilization?: number;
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
  /** Cost, waste and soft violations are proven least. */
  optimal?: boolean;
  /** Only where stock costs its area. */
  wasteLowerBound?: number;
  /** Only where it does not. In the units of `stockCost`. */
  costLowerBound?: number;
  stats?: Record<string, number>;
}
