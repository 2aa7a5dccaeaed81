import {
  boundsOf,
  distance,
  distanceToEdge,
  endOf,
  linesThrough,
  scaling,
  sizeOf,
  startOf,
  transformSegment,
} from "@lamiera/geometry";
import { InputError, JOB_LIMITS, transformText, type Point, type Segment } from "@lamiera/model";
import type { SortedStrokes } from "./layers";
import { counted, listed, type Report } from "./report";
import type { Stroke } from "./sketch";
import { TOLERANCES } from "./tolerances";

export function inMillimetres(
  { cuts, marks, texts }: SortedStrokes,
  millimetres: number,
  report: Report,
): SortedStrokes {
  const tilted = cuts.filter((stroke) => stroke.tilted).length;
  if (tilted > 0) {
    report.warn(
      `${counted(tilted, "curve")} out of the XY plane read as seen from above, which may shorten the part`,
    );
  }
  const scaled = texts.map((text) => transformText(text, scaling(millimetres)));
  return {
    cuts: cleanStrokes(cuts, millimetres),
    marks: cleanStrokes(marks, millimetres),
    texts: scaled.filter(({ height }) => height <= JOB_LIMITS.length),
  };
}

/** The strokes in mm, without curves of no size, and with curves that are straight turned into lines. */
function cleanStrokes(strokes: Stroke[], millimetres: number): Stroke[] {
  const matrix = scaling(millimetres);
  const cleaned = strokes.map((stroke) => {
    const segments: Segment[] = [];
    for (const given of stroke.segments) {
      const segment = millimetres === 1 ? given : transformSegment(given, matrix);
      if (!hullOf(segment).every(isInRange)) refuseFarCurve(stroke);
      for (const piece of simplest(segment)) if (!isPoint(piece)) segments.push(piece);
    }
    return { ...stroke, segments };
  });
  return cleaned.filter(({ segments }) => segments.length > 0);
}

function refuseFarCurve({ pen }: Stroke): never {
  throw new InputError({
    place: `layer ${listed([pen.layer])}`,
    cause: `a curve lies farther from the origin than the limit of ${JOB_LIMITS.coordinate} mm`,
    remedy: "Remove stray entities, move the drawing to the origin, and check its units",
  });
}

function isInRange([x, y]: Point): boolean {
  return Math.abs(x) <= JOB_LIMITS.coordinate && Math.abs(y) <= JOB_LIMITS.coordinate;
}

/** Points that bound where the segment's numbers reach. */
function hullOf(segment: Segment): Point[] {
  if (segment.kind === "spline") return segment.controlPoints;
  const ends = [startOf(segment), endOf(segment)];
  if (segment.kind === "line") return ends;
  return [...ends, segment.center, segment.kind === "arc" ? [segment.radius, 0] : segment.major];
}

function simplest(segment: Segment): Segment[] {
  if (segment.kind === "ellipse" && segment.ratio < TOLERANCES.noise) {
    return linesThrough([startOf(segment), endOf(segment)], false);
  }
  if (segment.kind !== "spline") return [segment];
  if (segment.degree === 1) return linesThrough(segment.controlPoints, false);
  const [from, to] = [startOf(segment), endOf(segment)];
  const isStraight = segment.controlPoints.every(
    (point) => distanceToEdge(point, from, to) < TOLERANCES.snap / 10,
  );
  return isStraight ? [{ kind: "line", from, to }] : [segment];
}

function isPoint(segment: Segment): boolean {
  if (segment.kind === "line") return distance(segment.from, segment.to) < TOLERANCES.snap / 10;
  if (segment.kind === "spline") return sizeOf(boundsOf(segment.controlPoints)) < TOLERANCES.snap / 10;
  const radius = segment.kind === "arc" ? segment.radius : Math.hypot(...segment.major);
  return radius * Math.abs(segment.sweep / 60) < TOLERANCES.snap / 10;
}
