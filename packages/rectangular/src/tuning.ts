/** Every tuning constant of the punching methods. */
export const TUNING = {
  /** After a report, none follows for this many times as long as it took. */
  reportSpacing: 12,
  /** Seconds after which a method of the thesis that has no plan yet reports a quick one to stand in. */
  standInAfter: 0.5,
  /** The beam width of `bs` when none is given. */
  beamWidth: 10,
} as const;
