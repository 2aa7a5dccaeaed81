import { distance, endOf, reversedPath, startOf } from "@lamiera/geometry";
import { partBounds, partShape, type DrawingPath, type Part, type Point, type Rect } from "@lamiera/model";
import { labelSpot, type LabelSpot } from "./label-spot";
import { partColor } from "./palette";
import { PathData } from "./path-data";

/**
 * A part ready to draw, as SVG path data with y up. Its origin is the corner of the part's bounds, because
 * renderers work in single precision and a drawing may lie far from its own origin.
 */
export interface Figure {
  id: string;
  /** The part's place in the job, from 1. It stands for a name that does not fit. */
  number: number;
  color: string;
  /** In the part's own coordinates. */
  bounds: Rect;
  /** The outline and holes, to fill by the even-odd rule. */
  cut: string;
  /** Bend lines and etching. */
  marks: string;
  /** A punching part with a real shape takes up its whole rectangle. */
  hasBlank: boolean;
  /** In the part's own coordinates. */
  spot: LabelSpot;
}

/** How far a spline's picture may stray from it, as a fraction of the part's size. */
const SPLINE_TOLERANCE = 2e-5;

const CLOSING_GAP = 1e-3;

export function figureOf(part: Part, index: number): Figure {
  const bounds = partBounds(part);
  const origin: Point = [bounds.x, bounds.y];
  const tolerance = SPLINE_TOLERANCE * Math.max(bounds.width, bounds.height);
  const [cut, marks] = [new PathData(origin, tolerance), new PathData(origin, tolerance)];
  const { outline, holes } = partShape(part);
  const paths = part.drawing?.paths ?? [];
  for (const path of paths)
    (path.role === "cut" ? cut : marks).curves(path.role === "cut" ? unfilled(path) : path);
  if (!paths.some((path) => path.role === "cut"))
    for (const ring of [outline, ...holes]) cut.polyline(ring, true);
  return {
    id: part.id,
    number: index + 1,
    color: partColor(index),
    bounds,
    cut: cut.toString(),
    marks: marks.toString(),
    hasBlank: "width" in part && part.outline !== undefined,
    spot: part.outline ? labelSpot(outline, holes) : rectangleSpot(bounds),
  };
}

/** A slit runs there and back, so that it encloses nothing to fill. */
function unfilled(cut: DrawingPath): DrawingPath {
  const { segments, closed } = cut;
  if (closed || distance(startOf(segments[0]), endOf(segments[segments.length - 1])) < CLOSING_GAP)
    return cut;
  return { ...cut, segments: [...segments, ...reversedPath(segments)] };
}

function rectangleSpot({ width, height }: Rect): LabelSpot {
  return { at: [width / 2, height / 2], height: 0.65 * Math.min(width, height), lengths: [width, height] };
}
