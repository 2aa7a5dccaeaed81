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
export * from "./cost";
export * from "./cutting";
export * from "./cutting-measures";
export * from "./cutting-settings";
export * from "./densities";
export * from "./drawing";
export * from "./errors";
export * from "./guillotine";
export * from "./guillotine-pieces";
export * from "./job";
export type * from "./job-input";
export { parseJobInput, parseShapedJobInput } from "./job-schema";
export * from "./limits";
export * from "./lists";
export * from "./metals";
export * from "./metrics";
export * from "./objective";
export * from "./once-per";
export * from "./outline";
export * from "./placed";
export type * from "./plan";
export * from "./plan-files";
export * from "./plan-schema";
export * from "./random";
export * from "./repeats";
export * from "./resolve-job";
export { shapeOf } from "./resolve-part";
export * from "./search";
export * from "./stock";
export * from "./units";
