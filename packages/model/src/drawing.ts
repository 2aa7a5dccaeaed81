import {
  angleOf,
  determinant,
  direction,
  magnitude,
  mapPoint,
  mapVector,
  moved,
  normalAngle,
  type Matrix,
  type Point,
  type Segment,
} from "@lamiera/geometry";

/** The colour that something shows in, whether its own or its layer's. */
export interface DrawingColour {
  /** In AutoCAD's palette, from 1 to 255. */
  index?: number;
  /** As `#rrggbb`. It overrules the index where a format can hold it. */
  rgb?: string;
}

/**
 * Segments joined end to start. A `cut` is the outline, which comes first, a hole, or a slit if it is not closed. A
 * `mark` (bend line, etching) rides along.
 */
export interface DrawingPath {
  role: "cut" | "mark";
  layer: string;
  lineType?: string;
  colour?: DrawingColour;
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
  colour?: DrawingColour;
  /** Along the baseline, where the drawing fixes it. Otherwise it depends on the font: see `textWidth`. */
  width?: number;
  /** Stretches the letters along the baseline. */
  widthFactor?: number;
  /** The point that stays put whatever the font: see `textAnchor`. A text that is to `fit` fills its `width`. */
  align?: "left" | "center" | "right" | "fit";
  verticalAlign?: "baseline" | "bottom" | "middle" | "top";
}

/** A part's true curves, in the coordinates of its `outline`. Solvers never look at them; writers give them back. */
export interface Drawing {
  /** The name of the file that it was read from, without its folder. */
  file?: string;
  paths: DrawingPath[];
  texts: DrawingText[];
}

/** The width of an average letter, as a share of its height. */
const LETTER_WIDTH = 0.75;

/** Where the anchor lies, as shares of a text's width and height. */
const ALONG = { left: 0, center: 0.5, right: 1, fit: 1 };
const ABOVE = { bottom: -1 / 3, baseline: 0, middle: 0.5, top: 1 };

const MIRRORED = { left: "right", center: "center", right: "left", fit: "fit" } as const;

/** The text's own width, or else an estimate. */
export function textWidth({ text, height, width, widthFactor = 1 }: DrawingText): number {
  return width ?? text.length * height * LETTER_WIDTH * widthFactor;
}

/** The point that the text is aligned on: group 11 of a DXF. */
export function textAnchor(text: DrawingText): Point {
  const { at, height, rotation, align = "left", verticalAlign = "baseline" } = text;
  const onBaseline = moved(at, direction(rotation), ALONG[align] * textWidth(text));
  return moved(onBaseline, direction(rotation + 90), ABOVE[verticalAlign] * height);
}

/** The text moved so that it is aligned on `anchor`. */
export function anchoredAt(text: Omit<DrawingText, "at">, anchor: Point): DrawingText {
  return { ...text, at: moved(anchor, textAnchor({ ...text, at: [0, 0] }), -1) };
}

/** Letters are never mirrored: under a mirror, the text covers the mirror image of its place, and reads forwards. */
export function transformText(text: DrawingText, matrix: Matrix): DrawingText {
  const baseline = mapVector(matrix, direction(text.rotation));
  const area = determinant(matrix);
  const mapped = {
    ...text,
    height: (text.height * Math.abs(area)) / magnitude(baseline),
    rotation: normalAngle(angleOf(baseline) + (area < 0 ? 180 : 0)),
    ...(text.width !== undefined && { width: text.width * magnitude(baseline) }),
    ...(area < 0 && { align: MIRRORED[text.align ?? "left"] }),
  };
  // The far end of a text that is to fit is, under a mirror, where its start was.
  const anchor = area < 0 && text.align === "fit" ? textAnchor({ ...text, align: "left" }) : textAnchor(text);
  return anchoredAt(mapped, mapPoint(matrix, anchor));
}
