import type { Plan } from "@lamiera/model";

/** A run may end 0.5 s + 2% late. These share that out, with room to spare for a busy machine. In milliseconds. */
export const TIMING = {
  /** What workers get after their deadline to report a last solution. */
  grace: 120,
  /** The time, and the share of the limit, that verifying and writing may run over it. */
  free: 100,
  freeShare: 0.01,
  /** The search keeps this share of the time, however long verifying and writing take. */
  leastSearchShare: 0.3,
  /** Verifying and writing are timed once this share of the limit is over, or this long, so that a quick proof need not wait. */
  rehearsalShare: 0.15,
  latestRehearsal: 3000,
  /** A usable estimate is not refined once the timings have taken this share of the limit. */
  longestRehearsal: 0.2,
  /** A deadline is not moved by less. */
  leastMove: 40,
};

/** What the caller spends of the time limit outside `solve`. */
export interface Overhead {
  /** When the clock started, in milliseconds since the epoch. */
  startedAt?: number;
  /** Does what the caller will do with the plan, to be timed. It gets pieces of plans, and must keep nothing. */
  rehearse?: (sample: Plan) => Promise<unknown>;
}

/** When the search must end for the run to end on time, if verifying and writing take `reserve` milliseconds. */
export function searchEnd(startedAt: number, seconds: number, reserve: number): number {
  const limit = 1000 * seconds;
  const over = Math.max(0, reserve - TIMING.free - TIMING.freeShare * limit);
  return startedAt + Math.max(limit - over, TIMING.leastSearchShare * limit);
}
