export const DIALECTS = ["linuxcnc", "qtplasmac", "grbl"] as const;
export type Dialect = (typeof DIALECTS)[number];

/** How a laser or plasma table cuts. Lengths are in the job's units, and rates in those units a minute. */
export interface Cutting {
  dialect?: Dialect;
  kerf?: number;
  leadIn?: number;
  leadOut?: number;
  feed?: number;
  rapid?: number;
  /** In seconds. */
  pierceTime?: number;
  /** The `S` word. */
  power?: number;
  /** The length left uncut, to hold a small part. */
  microJoint?: number;
  /** Whether marks are traced. True by default. */
  marks?: boolean;
}
