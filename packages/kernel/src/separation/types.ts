import type { Tuning } from "../../generated/separation";

/** Lengths are in the kernel's scale, in which the mean part's area is 100. */
export type Vertex = readonly [x: number, y: number];

export interface Bounds {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

export interface Outline {
  /** The outer ring counter-clockwise, then the holes clockwise. At most `MAX_CORNERS` vertices in all. */
  rings: readonly (readonly Vertex[])[];
  /** The area of each ring. */
  areas: readonly number[];
  /** The area of the largest hole, or pocket of the convex hull. Only a smaller body is tried inside. */
  cavity: number;
}

/** A part or an obstacle, with its origin inside its bounds. */
export interface Body {
  coarse: Outline;
  fine: Outline;
  /** What counts against an obstacle. */
  bare: Outline;
  isObstacle: boolean;
  /** The square root of the convex hull's area. */
  size: number;
  /** Its factor in the cost of an overlap. */
  bulk: number;
  /** The cell of the lattice on which its positions are rated. Cells should differ by powers of two. */
  cell: number;
}

/** A body in one orientation. Its bounds must stay inside the walls. The links are indices of other shapes. */
export interface Orientation extends Bounds {
  body: number;
  /** In degrees, after mirroring. */
  rotation: number;
  mirrored: boolean;
  /** A copy in this shape may jump to the `choices` shapes from `firstChoice` on. */
  firstChoice: number;
  choices: number;
  /** One small turn away; this shape itself if there is none. */
  turnedLeft: number;
  turnedRight: number;
  /** A like shape with the same cell. It stands in for this one on cost maps, which keeps their rasters few. */
  standIn: number;
}

/** A shape with its origin at a point. */
export interface Copy {
  readonly shape: number;
  readonly x: number;
  readonly y: number;
}

export interface MovableCopy extends Copy {
  /** The region it lies in, or -1 if it is yet to be given one. */
  readonly region: number;
  /** The regions it may enter, a bit each. */
  readonly allowed: number;
}

/** An edge of a no-fit polygon, with the overlap on its left, and its exact line: `normal . point = offset`. */
export interface NoFitEdge {
  from: Vertex;
  to: Vertex;
  normal: Vertex;
  offset: number;
}

/** The kernel's constants, as `assembly/separation/tuning.ts` declares them. */
export type SeparationTuning = Tuning;

export interface SeparatorSettings {
  bodies: readonly Body[];
  shapes: readonly Orientation[];
  tuning: SeparationTuning;
  seed: number;
  /** Copies that count as apart may overlap by three times this, which is what lets exact fits through. */
  inset: number;
  cacheBytes: number;
  /** A convolution with more segments goes to `minkowskiSum`. */
  mostSegments?: number;
  /** For a trace that fails: a counter-clockwise ring that contains the sum of two rings. */
  minkowskiSum(a: Vertex[], b: Vertex[]): readonly Vertex[];
  /** Told of the moves made after each round of a separation; false ends it. */
  spend(moves: number): boolean;
}

/** As in the kernel. */
export const SEPARATOR_LIMITS = {
  copies: 8192,
  movable: 512,
  regions: 32,
  bodies: 65_536,
  corners: 1024,
} as const;
