import { GRID_STEPS, type Job, type Layout } from "@lamiera/model";

/** Laser rules hold to within this share of the stock's shorter side. */
const LASER_PRECISION = 1e-6;

export function laserTolerance({ width, height }: Layout): number {
  return LASER_PRECISION * Math.min(width, height);
}

/** A length as a whole number of steps of the punching grid. */
export function gridSteps(job: Job, length: number): number {
  return Math.round(length * GRID_STEPS[job.units]);
}
