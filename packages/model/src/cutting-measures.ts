import {
  boundsOf,
  boundsOfSegments,
  boxHolds,
  distance,
  endOf,
  lengthOf,
  linesThrough,
  ringOf,
  sizeOf,
  startOf,
  type Segment,
  type Shape,
} from "@lamiera/geometry";
import type { Drawing } from "./drawing";
import { sumOf } from "./lists";

/** A part of either process, resolved or as read. */
type Drawn = Partial<Shape> & { width?: number; height?: number; drawing?: Drawing };

/** What is cut of a part, in its own coordinates. */
export interface PartCuts {
  outline: Segment[];
  holes: Segment[][];
  open: Segment[][];
}

/** As shares of a part's size: ends this near close a path, and a closed path this near the bounds is the outline. */
const [CLOSING_GAP, OUTLINE_GAP] = [1e-6, 0.05];

/** The drawing's true curves. The polygons stand in for what it lacks. */
export function cutsOf(part: Drawn): PartCuts {
  const { width = 0, height = 0, outline = ringOf({ x: 0, y: 0, width, height }), holes = [] } = part;
  const bounds = boundsOf(outline);
  const [closed, open]: Segment[][][] = [[], []];
  for (const { role, segments, closed: isClosed } of part.drawing?.paths ?? []) {
    if (role !== "cut") continue;
    const gap = distance(startOf(segments[0]), endOf(segments[segments.length - 1]));
    (isClosed || gap <= CLOSING_GAP * sizeOf(bounds) ? closed : open).push(segments);
  }
  const boxes = closed.map(boundsOfSegments);
  const spans = boxes.map((box) => box.width + box.height);
  const largest = spans.reduce((best, span, index) => (span > spans[best] ? index : best), 0);
  if (closed.length > 0 && boxHolds(boxes[largest], bounds, OUTLINE_GAP * sizeOf(bounds)))
    return { outline: closed[largest], holes: closed.toSpliced(largest, 1), open };
  return {
    outline: linesThrough(outline, true),
    holes: closed.length > 0 ? closed : holes.map((hole) => linesThrough(hole, true)),
    open,
  };
}

/** Of one copy as drawn: without kerf, leads or marks. */
export function cuttingMeasures(part: Drawn): { cutLength: number; pierces: number } {
  const { outline, holes, open } = cutsOf(part);
  const paths = [outline, ...holes, ...open];
  return { cutLength: sumOf(paths, (path) => sumOf(path, lengthOf)), pierces: paths.length };
}
