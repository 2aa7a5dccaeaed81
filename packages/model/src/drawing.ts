import {
  angleOf,
  determinant,
  direction,
  magnitude,
  mapPoint,
  mapVector,
  normalAngle,
  type Matrix,
  type Point,
  type Segment,
} from "@lamiera/geometry";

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
  /** The name of the file that it was read from, without its folder. */
  file?: string;
  paths: DrawingPath[];
  texts: DrawingText[];
}

/** Letters are never mirrored: under a mirror, the text keeps its anchor and its line, and reads forwards. */
export function transformText(text: DrawingText, matrix: Matrix): DrawingText {
  const baseline = mapVector(matrix, direction(text.rotation));
  const area = determinant(matrix);
  return {
    ...text,
    at: mapPoint(matrix, text.at),
    height: (text.height * Math.abs(area)) / magnitude(baseline),
    rotation: normalAngle(angleOf(baseline) + (area < 0 ? 180 : 0)),
  };
}
