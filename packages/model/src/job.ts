import type { Rect, Ring } from "@lamiera/geometry";
import type { Drawing } from "./drawing";
import type { Units } from "./units";

export const FORMAT_VERSION = 1;

export type Process = "punching" | "laser";

/** A checked job with its defaults filled in and its drawings resolved. It is also a valid `JobInput`. */
export type Job = PunchingJob | LaserJob;
export type Part = PunchingPart | LaserPart;

interface JobBase {
  version: typeof FORMAT_VERSION;
  name: string;
  units: Units;
  /** The least gap between two parts. In punching it acts as a margin on every side of every part. */
  spacing: number;
  /** The least gap between a part and the stock's border. */
  edgeMargin: number;
}

export interface PunchingJob extends JobBase {
  process: "punching";
  sheets: PunchingSheet[];
  parts: PunchingPart[];
}

/** Has `coils` or `sheets`, never both. */
export interface LaserJob extends JobBase {
  process: "laser";
  coils?: Coil[];
  sheets?: Sheet[];
  parts: LaserPart[];
}

export interface Sheet {
  id: string;
  width: number;
  height: number;
  /** Unlimited if left out. */
  quantity?: number;
  thickness?: number;
  /** No part may enter these, though it may touch them. */
  defects: Rect[];
}

export interface PunchingSheet extends Sheet {
  /** The least gap between two parts that share no cut. */
  safetyMargin: number;
}

/** `width` lies along y, and the coil unrolls along x. */
export interface Coil {
  id: string;
  width: number;
  maxLength?: number;
  thickness?: number;
}

export type Rotations = number[] | "any";

export interface Margins {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

interface PartBase {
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
