export { Separator } from "./separator";
export { SEPARATOR_LIMITS } from "./types";
export type {
  Body,
  Bounds,
  Copy,
  MovableCopy,
  NoFitEdge,
  Orientation,
  Outline,
  SeparationTuning,
  SeparatorSettings,
  Vertex,
} from "./types";
