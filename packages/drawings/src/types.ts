import type { Drawing, InputUnits, Ring, Units, Warning } from "@lamiera/model";

export interface DrawingOptions {
  /** Overrides what a drawing says of its units. */
  inputUnits?: InputUnits;
  /** Only these layers are cut. */
  cutLayers?: string[];
  /** These layers ride along as marks, whatever their names suggest. */
  markLayers?: string[];
  ignoreLayers?: string[];
  /** Whether a contour around all the others is a part (`keep`), or a bed or frame (`drop`). By default, a guess. */
  frame?: "keep" | "drop";
  /** Ends this close are joined. In mm. */
  gapTolerance?: number;
  /** How far outside a true curve its polygon may lie. In mm. */
  curveTolerance?: number;
}

/** One distinct part of a drawing, in the units asked for. */
export interface DrawnPart {
  id: string;
  /** How often the drawing has it. */
  quantity: number;
  outline: Ring;
  holes: Ring[];
  drawing: Drawing;
}

export interface DrawingReading {
  parts: DrawnPart[];
  /** The units that the file's numbers were taken in, and why, in a few words. */
  fileUnits: string;
  warnings: Warning[];
}

/** Reads one DXF or SVG file, told apart by content, into parts in `units`. */
export type DrawingReader = (
  file: string,
  bytes: Uint8Array,
  units: Units,
  options: DrawingOptions,
) => DrawingReading;
