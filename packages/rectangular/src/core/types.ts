import type { PunchingJob, PunchingPart, PunchingSheet } from "@lamiera/model";

// Every length here is a whole number of grid steps, so all geometry is exact.

/** By its edges, which is how the inner loops compare it. */
export interface GridBox {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

/** A part at one rotation: its size, and the margin that faces each way. */
export interface Footprint {
  width: number;
  height: number;
  left: number;
  right: number;
  bottom: number;
  top: number;
  rotation: number;
}

/** The compulsory copies of a part, or its optional copies. */
export interface GridPart {
  /** Its place in `GridJob.parts`. */
  index: number;
  source: PunchingPart;
  optional: boolean;
  count: number;
  area: number;
  shortSide: number;
  longSide: number;
  /** Precedence levels as ranks from 0, or `NO_LEVEL`. */
  hard: number;
  soft: number;
  /** One for each allowed rotation that makes a difference. */
  footprints: Footprint[];
  /** Left out when the part may lie anywhere on a sheet. */
  limits?: PlacementLimits;
}

export interface PlacementLimits {
  minBorder: number;
  maxBorder: number;
  mandatory?: GridBox;
  forbidden: GridBox[];
}

/** A sheet type. */
export interface GridStock {
  /** Its place in `GridJob.stocks`. */
  index: number;
  source: PunchingSheet;
  width: number;
  height: number;
  /** What a sheet holds. */
  area: number;
  /** What it adds to a draft's stock: nothing if it has fixed copies. */
  addedArea: number;
  /** What it adds to the score's cost: its `stockCost` if the job is priced, and else 0. Proofs go by this. */
  price: number;
  /**
   * What steers the search, in units of area: `addedArea`, or if the job is priced, the area that the price buys of
   * the cheapest stock, and a trace of `addedArea` to break ties.
   */
  cost: number;
  /** Infinite when unlimited. */
  quantity: number;
  safety: number;
  /** The sheet less the job's edge margin. */
  usable: GridBox;
  defects: GridBox[];
  /** Copies that are on the sheet already. They are in no layout, but every gap to them is kept. */
  fixed: readonly FixedCopy[];
}

/** A footprint on a sheet, by its lower-left corner. */
export interface FixedCopy {
  readonly footprint: Footprint;
  readonly x: number;
  readonly y: number;
}

export interface PlacedCopy extends FixedCopy {
  readonly part: GridPart;
}

/** One sheet with its copies.  */
export interface GridLayout {
  readonly stock: GridStock;
  readonly copies: readonly PlacedCopy[];
}

/** A plan inside a search: layouts in cutting order. A pattern is listed once for each sheet cut from it. */
export type GridDraft = readonly GridLayout[];

/** The job in whole numbers. */
export interface GridJob {
  source: PunchingJob;
  /** Only those that fit some sheet, largest first. */
  parts: GridPart[];
  /** Only those in stock, largest first. */
  stocks: GridStock[];
  /** Whether some stock costs other than its area. Cost then comes first, and waste breaks ties. */
  priced: boolean;
  /** Parts with compulsory copies that fit no sheet. */
  misfits: GridPart[];
  /** How many levels there are, or 0 when they order nothing. */
  hardLevels: number;
  softLevels: number;
  /** The least short side of any part, and the widest gap that any pair needs. */
  shortestSide: number;
  widestGap: number;
  toGrid(length: number): number;
  toLength(steps: number): number;
}
