import {
  compose,
  distance,
  endOf,
  mapPoint,
  scaling,
  sizeOf,
  startOf,
  transformSegment,
  translation,
  type Matrix,
} from "@lamiera/geometry";
import {
  JOB_LIMITS,
  MILLIMETRES,
  transformText,
  type DrawingPath,
  type Point,
  type Segment,
  type Units,
} from "@lamiera/model";
import type { Report } from "../sketch/report";
import type { Stroke } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";
import type { DrawnPart } from "../types";
import type { FoundPart } from "./nesting";
import { polygonsOf } from "./polygons";

/** From the drawing in mm to the part's own coordinates, in which its outline's bounds start at the origin. */
export function matrixToPart({ outline: { box } }: FoundPart, units: Units): Matrix {
  return compose(scaling(1 / MILLIMETRES[units]), translation(-box.x, -box.y));
}

export function shapeAndDrawingOf(
  part: FoundPart,
  units: Units,
  curveTolerance: number,
  report: Report,
): Omit<DrawnPart, "id" | "quantity"> {
  if (sizeOf(part.outline.box) > JOB_LIMITS.length) {
    report.refuse(
      part.outline.start,
      `a part is larger than the limit of ${JOB_LIMITS.length} mm`,
      "Check the units",
    );
  }
  const matrix = matrixToPart(part, units);
  const pathOf = (
    role: DrawingPath["role"],
    { segments, pen: { layer, lineType } }: Stroke,
  ): DrawingPath => ({
    role,
    layer,
    ...(lineType && { lineType }),
    closed:
      role === "cut" ||
      distance(startOf(segments[0]), endOf(segments[segments.length - 1])) <= TOLERANCES.snap,
    segments: segments.map((segment) => tidySegment(transformSegment(segment, matrix))),
  });
  const cuts = [part.outline, ...part.holes].map((loop) => pathOf("cut", loop));
  return {
    ...polygonsOf(part, curveTolerance, (point) => tidyPoint(mapPoint(matrix, point)), report),
    drawing: {
      paths: [...cuts, ...part.marks.map((mark) => pathOf("mark", mark))],
      texts: part.texts.map((text) => transformText(text, matrix)),
    },
  };
}

/** Without the noise of arithmetic, so that a part drawn 100 wide is 100 wide, and its job is short. */
function tidy(value: number): number {
  return Math.round(value * 1e8) / 1e8 + 0;
}

function tidyPoint(point: Point): Point {
  return [tidy(point[0]), tidy(point[1])];
}

function tidySegment(segment: Segment): Segment {
  switch (segment.kind) {
    case "line":
      return { kind: "line", from: tidyPoint(segment.from), to: tidyPoint(segment.to) };
    case "arc":
      return { ...segment, center: tidyPoint(segment.center), radius: tidy(segment.radius) };
    case "ellipse":
      return { ...segment, center: tidyPoint(segment.center) };
    case "spline":
      return { ...segment, controlPoints: segment.controlPoints.map(tidyPoint) };
  }
}
