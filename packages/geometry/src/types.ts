export type Point = [x: number, y: number];

/** A closed polygon in either direction. The first point is not repeated at the end. */
export type Ring = Point[];

/** A polygon with holes. */
export interface Shape {
  outline: Ring;
  holes: Ring[];
}

/** An axis-aligned rectangle by its lower-left corner. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Negate x if `mirrored`, rotate counter-clockwise about the origin by `rotation` degrees, then add `x`, `y`. */
export interface Pose {
  x: number;
  y: number;
  rotation: number;
  mirrored?: boolean;
}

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
  /** As its drawing flagged it. Neither changes the curve, which its knots and control points give in full. */
  closed?: boolean;
  periodic?: boolean;
}

export type Segment = LineSegment | ArcSegment | EllipseSegment | SplineSegment;
