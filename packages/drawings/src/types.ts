import type { Drawing, DrawingColour, InputUnits, Ring, Segment, Units, Warning } from "@lamiera/model";

export interface DrawingOptions {
  /** Overrides what a drawing says of its units. */
  inputUnits?: InputUnits;
  /** Only these layers are cut. */
  cutLayers?: string[];
  /** These layers ride along as marks, whatever their names suggest. */
  markLayers?: string[];
  ignoreLayers?: string[];
  /** These hold whatever else says otherwise, and leave the roles of other pens alone. */
  pens?: PenRole[];
  /** Whether a contour around all the others is a part (`keep`), or a bed or frame (`drop`). By default, a guess. */
  frame?: "keep" | "drop";
  /** Ends this close are joined. In mm. */
  gapTolerance?: number;
  /** How far outside a true curve its polygon may lie. In mm. */
  curveTolerance?: number;
}

/** What becomes of the lines that share a layer, a colour and whether they are dashed. */
export interface PenRole {
  layer: string;
  /** By the name that `surveyDrawing` gives it. */
  colour?: string;
  dashed?: boolean;
  role: "cut" | "mark" | "ignore";
}

export interface PenSurvey extends PenRole {
  ink?: DrawingColour;
  /** In the file's own units, with y up. */
  strokes: Segment[][];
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
