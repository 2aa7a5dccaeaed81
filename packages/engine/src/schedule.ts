import { vertexCount, type Job } from "@lamiera/model";

/** A run may end 0.5 s + 2% late. These share that out, with room to spare for a busy machine. */
const TIMING = {
  /** Seconds that workers get after their deadline to report a last solution. */
  grace: 0.12,
  /** Seconds, and the share of the time limit, that verifying and writing may run over it. */
  freeSeconds: 0.1,
  freeShare: 0.01,
  /** The search keeps this share of the time, however long verifying and writing take. */
  leastSearchShare: 0.3,
  /** Seconds to verify a copy, and a vertex of a copy. */
  verifyCopy: 15e-6,
  verifyVertex: 1.5e-6,
};

/** What the caller spends of the time limit outside `solve`. */
export interface Overhead {
  /** When the clock started, in milliseconds since the epoch. */
  startedAt?: number;
  /** How long writing the plan will take. */
  writingSeconds?: number;
}

/** In milliseconds since the epoch. */
export interface Schedule {
  /** When the workers' budget is spent. */
  deadline: number;
  /** When the workers that are still running are stopped. */
  cutoff: number;
}

/** Ends the search early enough for a large plan to be verified and written on time. */
export function scheduleOf(job: Job, seconds: number, startedAt: number, writingSeconds = 0): Schedule {
  const free = TIMING.freeSeconds + TIMING.freeShare * seconds;
  const reserve = Math.max(0, verifyingSeconds(job) + writingSeconds - free);
  const deadline = startedAt + 1000 * Math.max(seconds - reserve, TIMING.leastSearchShare * seconds);
  return { deadline, cutoff: deadline + 1000 * TIMING.grace };
}

function verifyingSeconds(job: Job): number {
  let seconds = 0;
  for (const part of job.parts) {
    const vertices = job.process === "laser" ? vertexCount(part) : 0;
    seconds += (part.quantity + part.optionalQuantity) * (TIMING.verifyCopy + TIMING.verifyVertex * vertices);
  }
  return seconds;
}
