export type {
  ArcSegment,
  EllipseSegment,
  LineSegment,
  Point,
  Pose,
  Rect,
  Ring,
  Segment,
  Shape,
  SplineSegment,
} from "@lamiera/geometry";
export * from "./budget";
export * from "./drawing";
export * from "./errors";
export * from "./job";
export type * from "./job-input";
export { parseJobInput } from "./job-schema";
export * from "./limits";
export * from "./lists";
export * from "./metrics";
export * from "./objective";
export * from "./outline";
export * from "./placed";
export type * from "./plan";
export * from "./plan-files";
export * from "./plan-schema";
export * from "./random";
export * from "./resolve-job";
export { shapeOf } from "./resolve-part";
export * from "./search";
export * from "./units";
