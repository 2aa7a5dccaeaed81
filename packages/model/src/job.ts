import type { Rect, Ring } from "@lamiera/geometry";
import type { Cutting } from "./cutting";
import type { Drawing } from "./drawing";
import type { Guillotine } from "./guillotine";
import type { Units } from "./units";

export const FORMAT_VERSION = 1;

export type Process = "punching" | "laser";

/** A checked job with its defaults filled in and its drawings resolved. It is also a valid `JobInput`. */
export type Job = PunchingJob | LaserJob;
export type Part = PunchingPart | LaserPart;

export type Stock = Sheet | Coil;

/** A part goes only on stock of its metal. What either leaves unsaid matches anything. */
export interface Metal {
  material?: string;
  thickness?: number;
}

/** What holds for the metals that match all that the entry says of `material` and `thickness`. */
export interface MetalRules extends Metal {
  /** In kg/m³. That of common metals is known by their names. */
  density?: number;
  pricePerKg?: number;
  spacing?: number;
  edgeMargin?: number;
  cutting?: Cutting;
}

interface JobBase {
  version: typeof FORMAT_VERSION;
  name: string;
  units: Units;
  /** The least gap between two parts. In punching it acts as a margin on every side of every part. */
  spacing: number;
  /** The least gap between a part and the stock's border. */
  edgeMargin: number;
  metals?: MetalRules[];
  /** The shortest side of an offcut worth keeping. 200 mm by default. */
  minRemnant?: number;
  /** What one more distinct layout is worth, as a share of a sheet. 0.02 by default. */
  setupShare?: number;
  /** The rack's stock that this job cannot use. It is never nested on, and goes into the stock that is left. */
  idleStock?: { sheets?: Sheet[]; coils?: Coil[] };
}

export interface PunchingJob extends JobBase {
  process: "punching";
  sheets: PunchingSheet[];
  parts: PunchingPart[];
  guillotine?: boolean | Guillotine;
}

/** Each metal has `coils` or `sheets`, never both. */
export interface LaserJob extends JobBase {
  process: "laser";
  coils?: Coil[];
  sheets?: Sheet[];
  parts: LaserPart[];
  cutting?: Cutting;
}

export interface Sheet extends Metal {
  id: string;
  width: number;
  height: number;
  /** Unlimited if left out. */
  quantity?: number;
  /** Of one sheet. */
  price?: number;
  /** An offcut. Without a price it costs half of what its area would cost new. */
  remnant?: boolean;
  /** Laser stock of any shape. Its bounds start at the origin, and are `width` and `height`. */
  outline?: Ring;
  holes?: Ring[];
  /** No part may enter these, though it may touch them. */
  defects: Rect[];
  /** Of use in punching only. Other jobs carry it for the sheets of a rack, to write it back. */
  safetyMargin?: number;
}

export interface PunchingSheet extends Sheet {
  /** The least gap between two parts that share no cut. */
  safetyMargin: number;
  /** That gap is also at least this many thicknesses of the metal that the sheet is used for. */
  safetyThicknesses?: number;
}

/** `width` lies along y, and the coil unrolls along x. */
export interface Coil extends Metal {
  id: string;
  width: number;
  maxLength?: number;
  /** Coils on the rack. At 0 it is not used; any other count leaves its length unlimited. */
  quantity?: number;
}

export type Rotations = number[] | "any";

export interface Margins {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

interface PartBase extends Metal {
  id: string;
  quantity: number;
  optionalQuantity: number;
  hardPrecedence?: number;
  softPrecedence?: number;
  drawing?: Drawing;
}

export interface PunchingPart extends PartBase {
  width: number;
  height: number;
  /** Distinct right angles in [0, 360). */
  rotations: number[];
  margins: Margins;
  minBorderDistance?: number;
  maxBorderDistance?: number;
  forbiddenZones: Rect[];
  mandatoryZone?: Rect;
  /** The real shape, for pictures and CAM only. Its bounds are the part's rectangle. */
  outline?: Ring;
  holes?: Ring[];
}

export interface LaserPart extends PartBase {
  outline: Ring;
  holes: Ring[];
  /** Distinct angles in [0, 360), or any angle. */
  rotations: Rotations;
  /** Copies may be flipped over. */
  mirror: boolean;
  /** All copies lie along one direction, whichever nests better: their rotations differ by 0 or 180 degrees. */
  sameGrain?: boolean;
}
