import { cuttingOf, MILLIMETRES, type LaserJob } from "@lamiera/model";

/** A metal's cutting settings, in mm and seconds. */
export interface Settings {
  /** The mm in one of the job's units. */
  scale: number;
  halfKerf: number;
  /** From a pierce to metal that must stay whole. */
  pierceRadius: number;
  leadIn: number;
  leadOut: number;
  microJoint: number;
  marks: boolean;
  /** Holes under this size are cut slowly. */
  slowHoles: number;
  feed?: number;
  markFeed?: number;
  rapid: number;
  acceleration: number;
  pierceTime: number;
}

/** A plasma's pierce is up to this many kerfs wide. */
const PIERCE_KERFS = 3;
/** QtPlasmaC's practice: holes under 32 mm are cut at 60% of the feed, or the arc lags and they taper. */
const SLOW_HOLE_SIZE = 32;
export const SLOW_HOLE_SHARE = 0.6;

export function settingsOf(job: LaserJob): Settings {
  const cutting = cuttingOf(job);
  const scale = MILLIMETRES[job.units];
  const speed = (rate: number): number => (rate * scale) / 60;
  return {
    scale,
    halfKerf: (cutting.kerf * scale) / 2,
    pierceRadius: (PIERCE_KERFS * cutting.kerf * scale) / 2,
    leadIn: cutting.leadIn * scale,
    leadOut: cutting.leadOut * scale,
    microJoint: cutting.microJoint * scale,
    marks: cutting.marks,
    slowHoles: cutting.dialect === "qtplasmac" ? SLOW_HOLE_SIZE : 0,
    feed: cutting.feed && speed(cutting.feed),
    markFeed: cutting.markFeed && speed(cutting.markFeed),
    rapid: speed(cutting.rapid),
    acceleration: cutting.acceleration * scale,
    pierceTime: cutting.pierceTime,
  };
}
