import type { Point } from "./geometry";

export interface LineSegment {
  kind: "line";
  from: Point;
  to: Point;
}

/** In degrees; a negative `sweep` runs clockwise, and a circle sweeps 360. */
export interface ArcSegment {
  kind: "arc";
  center: Point;
  radius: number;
  start: number;
  sweep: number;
}

/**
 * The points `center + cos(t) * major + sin(t) * minor`, for t from `start` through `sweep` degrees, where `minor`
 * is `major` turned 90 degrees counter-clockwise and multiplied by `ratio`.
 */
export interface EllipseSegment {
  kind: "ellipse";
  center: Point;
  major: Point;
  ratio: number;
  start: number;
  sweep: number;
}

/** A B-spline over its whole domain, rational if it has `weights`. */
export interface SplineSegment {
  kind: "spline";
  degree: number;
  knots: number[];
  controlPoints: Point[];
  weights?: number[];
}

export type Segment = LineSegment | ArcSegment | EllipseSegment | SplineSegment;

/** Segments joined end to start. A `cut` is the outline or a hole; a `mark` (bend line, etching) rides along. */
export interface DrawingPath {
  role: "cut" | "mark";
  layer: string;
  lineType?: string;
  closed: boolean;
  segments: Segment[];
}

export interface DrawingText {
  text: string;
  layer: string;
  /** The left end of the baseline. */
  at: Point;
  height: number;
  rotation: number;
}

/** A part's true curves, in the coordinates of its `outline`. Solvers never look at them; writers give them back. */
export interface Drawing {
  paths: DrawingPath[];
  texts: DrawingText[];
}
