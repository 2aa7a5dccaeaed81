import type { DrawingColour, DrawingText, Segment } from "@lamiera/model";

/** What a file says about a stroke or a text, apart from its shape. */
export interface Pen {
  layer: string;
  /** Set for dashed, dotted and centre lines only. */
  lineType?: string;
  /** The name of its colour, by which options and messages know it. */
  colour?: string;
  ink?: DrawingColour;
  /** It draws the edge of a fill that has no stroke. */
  isFill?: boolean;
  /** Its layer's name says that it is cut, among layers that are not. */
  isForCutting?: boolean;
  /** The layer is frozen or switched off. */
  hidden?: boolean;
  /** Of the block or group that it belongs to, if a person chose it. */
  name?: string;
}

/** One entity or subpath: segments joined end to start. */
export interface Stroke {
  segments: Segment[];
  pen: Pen;
  /** It leaves the plane of the drawing, and `segments` is its shadow. */
  tilted?: boolean;
}

export interface Lettering {
  text: DrawingText;
  pen: Pen;
}

export interface FileUnit {
  millimetres: number;
  /** The unit's name and how it is known, in a few words. */
  label: string;
  /** The file does not state it. */
  assumed?: boolean;
  /** It is the scale of a page rather than a unit that someone picked from a list. */
  isPageScale?: boolean;
}

/** A drawing of any format, with blocks and transforms resolved: in the file's own units, with y up. */
export interface Sketch {
  strokes: Stroke[];
  letterings: Lettering[];
  unit: FileUnit;
  /** The file's own y runs down, so places are reported with y negated. */
  yDown: boolean;
}
