export const DIALECTS = ["linuxcnc", "qtplasmac", "grbl"] as const;
export type Dialect = (typeof DIALECTS)[number];

/** Lines of G-code that stand in for the dialect's own. */
export interface CustomLines {
  header?: string[];
  footer?: string[];
  on?: string[];
  off?: string[];
  markOn?: string[];
  markOff?: string[];
}

/** How a laser or plasma table cuts. Lengths are in the job's units, and rates in those units a minute. */
export interface Cutting extends CustomLines {
  dialect?: Dialect;
  kerf?: number;
  leadIn?: number;
  leadOut?: number;
  feed?: number;
  rapid?: number;
  /** In the job's units a second squared. Like `rapid`, it serves the estimate of time alone. */
  acceleration?: number;
  /** In seconds. */
  pierceTime?: number;
  /** The `S` word. */
  power?: number;
  /** The length left uncut, to hold a small part. */
  microJoint?: number;
  /** Whether marks are traced. True by default. */
  marks?: boolean;
  markPower?: number;
  markFeed?: number;
}

/** The keys that describe a machine, and so belong in a job or a shop's file rather than in flags. */
export type MachineKey = keyof CustomLines | "rapid" | "acceleration" | "power" | "markPower" | "markFeed";
