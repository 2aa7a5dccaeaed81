import type { PunchingJob, PunchingPart, PunchingSheet } from "@lamiera/model";

// Every length here is a whole number of grid steps, so all geometry is exact.

export interface Box {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

/** A part at one rotation: its size, and the margin that faces each way. */
export interface Shape {
  width: number;
  height: number;
  left: number;
  right: number;
  bottom: number;
  top: number;
  rotation: number;
}

/** The level of an item that is in no precedence relation. */
export const NO_LEVEL = -1;

/** The compulsory copies of a part, or its optional copies. */
export interface Item {
  /** Its place in `Problem.items`. */
  index: number;
  part: PunchingPart;
  optional: boolean;
  count: number;
  area: number;
  shortSide: number;
  longSide: number;
  /** Precedence levels as ranks from 0, or `NO_LEVEL`. */
  hard: number;
  soft: number;
  /** One for each allowed rotation that makes a difference. */
  shapes: Shape[];
  /** Left out when the item may lie anywhere on a sheet. */
  limits?: Limits;
}

export interface Limits {
  minBorder: number;
  maxBorder: number;
  mandatory?: Box;
  forbidden: Box[];
}

/** A sheet type. */
export interface Stock {
  /** Its place in `Problem.stocks`. */
  index: number;
  sheet: PunchingSheet;
  width: number;
  height: number;
  area: number;
  /** Infinite when unlimited. */
  quantity: number;
  safety: number;
  /** The sheet less the job's edge margin. */
  usable: Box;
  defects: Box[];
}

/** A copy on a sheet, by its lower-left corner. */
export interface Piece {
  readonly item: Item;
  readonly shape: Shape;
  readonly x: number;
  readonly y: number;
}

/** One sheet's layout. A plan is a list of patterns in cutting order, and may hold the same one many times. */
export interface Pattern {
  readonly stock: Stock;
  readonly pieces: readonly Piece[];
}

export interface Problem {
  job: PunchingJob;
  /** Only those that fit some sheet, largest first. */
  items: Item[];
  /** Only those in stock, largest first. */
  stocks: Stock[];
  /** Parts with compulsory copies that fit no sheet. */
  misfits: Item[];
  /** How many levels there are, or 0 when they order nothing. */
  hardLevels: number;
  softLevels: number;
  /** The least short side of any item, and the widest gap that any pair needs. */
  shortestSide: number;
  widestGap: number;
  toGrid(length: number): number;
  toLength(steps: number): number;
}
