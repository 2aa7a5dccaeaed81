/** The package `lamiera`. Whatever is exported here is public for good. */
export * from "./common";
export { exportPlan, renderPlan, type ExportOptions } from "./node/export";
export { inspect, readJob, readPlan, type ReadJobOptions } from "./node/read";
export type { FormatChoice, OutputFormat, RenderOptions } from "./node/render";
export { solve } from "./node/threads";

export type { InspectedPart, Inspection, ReadOptions } from "@lamiera/inputs";
export type { DxfVersion, OutputFile } from "@lamiera/outputs";
export type { Warning } from "@lamiera/model";
export type {
  Coil,
  CoilInput,
  Cut,
  Cutting,
  Dialect,
  Guillotine,
  Job,
  JobInput,
  LaserJob,
  LaserPart,
  Layout,
  Metal,
  MetalRules,
  MethodName,
  MethodOptions,
  Metrics,
  Part,
  PartInput,
  Placement,
  Plan,
  Point,
  Pose,
  Problem,
  Process,
  PunchingJob,
  PunchingPart,
  PunchingSheet,
  Rect,
  Remnant,
  Ring,
  ShapedJobInput,
  ShapedSheetInput,
  Sheet,
  SheetInput,
  Status,
  Units,
  Unplaced,
} from "@lamiera/model";
