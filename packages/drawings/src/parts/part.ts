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
  type Drawing,
  type DrawingPath,
  type Point,
  type Segment,
  type Units,
} from "@lamiera/model";
import { uncurled } from "../contours/unite";
import { PLAIN_INDEX } from "../sketch/colours";
import type { Report } from "../sketch/report";
import type { Stroke } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";
import type { DrawnPart } from "../types";
import type { FoundPart } from "./nesting";
import { plainPolygonsOf, polygonsOf } from "./polygons";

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
  const toPart = (): ((point: Point) => Point) => {
    const matrix = matrixToPart(part, units);
    return (point) => tidyPoint(mapPoint(matrix, point));
  };
  let shape = plainPolygonsOf(part, curveTolerance, toPart(), report);
  if (!shape) {
    // Looking for twists costs too much to do for every contour, and the polygons show where there may be one.
    [part.outline, ...part.holes] = [part.outline, ...part.holes].map((loop) => uncurled(loop, report));
    shape = polygonsOf(part, curveTolerance, toPart(), report);
  }
  return { ...shape, drawing: drawingOf(part, matrixToPart(part, units)) };
}

function drawingOf({ outline, holes, slits, marks, texts }: FoundPart, matrix: Matrix): Drawing {
  const cuts = [outline, ...holes, ...slits];
  const inks = [...[...cuts, ...marks].map(({ pen }) => pen.ink), ...texts.map(({ colour }) => colour)];
  // The default colour only says something beside another.
  const hasColours = inks.some((ink) => ink && (ink.rgb ?? ink.index !== PLAIN_INDEX));
  const pathOf = (
    role: DrawingPath["role"],
    { segments, pen: { layer, lineType, ink } }: Stroke,
  ): DrawingPath => ({
    role,
    layer,
    ...(lineType && { lineType }),
    ...(hasColours && ink && { colour: ink }),
    closed: distance(startOf(segments[0]), endOf(segments[segments.length - 1])) <= TOLERANCES.snap,
    segments: segments.map((segment) => tidySegment(transformSegment(segment, matrix))),
  });
  return {
    paths: [...cuts.map((cut) => pathOf("cut", cut)), ...marks.map((mark) => pathOf("mark", mark))],
    texts: texts.map(({ colour, ...text }) =>
      transformText({ ...text, ...(hasColours && colour && { colour }) }, matrix),
    ),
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
