import {
  boundsOf,
  compose,
  mapPoint,
  Region,
  ringOf,
  sampleSegment,
  sizeOf,
  type Matrix,
} from "@lamiera/geometry";
import { sidesAlong } from "../contours/relation";
import type { Report } from "../sketch/report";
import type { Sketch, Stroke } from "../sketch/sketch";
import { quoted } from "../text";
import type { Entity } from "./entity";

/** Curves are held against a boundary to this share of its size. */
const PRECISION = 1e-4;

/**
 * Removes what an insert has drawn, from the positions in `since` on, wholly outside its clip. What the boundary
 * crosses stays whole, since a contour cut open would make no part.
 */
export function clip(
  sketch: Sketch,
  since: { strokes: number; letterings: number },
  { boundary, matrix, name }: { boundary: Entity; matrix: Matrix; name: string },
  report: Report,
): void {
  if (boundary.number(71, 1) === 0) return;
  const corners = boundary.points(10);
  // Of its two 3 x 4 matrices, the first leads from the boundary's coordinates to the block's.
  const [a, c, , e, b, d, , f] = boundary.numbers(40).slice(-24);
  const said = `the block ${quoted(name)} is clipped`;
  if (corners.length < 2 || f === undefined)
    return report.warn(`${said}, and is read whole: check for parts that the clip hides`);
  const toDrawing = compose(matrix, [a, b, c, d, e, f]);
  const ring = (corners.length === 2 ? ringOf(boundsOf(corners)) : corners).map((point) =>
    mapPoint(toDrawing, point),
  );
  report.allowance.spend("points", ring.length);
  const [region, tolerance] = [
    new Region(ring, report.allowance.comparisons),
    PRECISION * sizeOf(boundsOf(ring)),
  ];
  const shows = ({ segments }: Stroke): boolean =>
    segments.some((segment) => {
      const points = sampleSegment(segment, tolerance);
      report.allowance.spend("points", points.length);
      return [...sidesAlong(points, region, tolerance)].some(({ side }) => side !== "outside");
    });
  for (const stroke of sketch.strokes.splice(since.strokes)) if (shows(stroke)) sketch.strokes.push(stroke);
  for (const lettering of sketch.letterings.splice(since.letterings))
    if (region.contains(lettering.text.at)) sketch.letterings.push(lettering);
  report.warn(`${said}: what lies outside its boundary is left out, and what crosses it is read whole`);
}
