import {
  between,
  boundsOf,
  boxHolds,
  distance,
  distanceToEdge,
  dot,
  magnitude,
  minus,
  lengthOf,
  middleOf,
  Region,
  signedArea,
  sizeOf,
} from "@lamiera/geometry";
import type { Point, Segment } from "@lamiera/model";
import type { Contours } from "../contours";
import { fills } from "../contours/credible";
import { LoopIndex } from "../contours/loop";
import { sidesAlong } from "../contours/relation";
import { pointsAlong } from "../sketch/points";
import { figure, type Report } from "../sketch/report";
import type { Stroke } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";
import { isRectangle } from "./frames";
import { pairNearest } from "./pairs";

/** Lines with more gaps than this, around a contour that fills their box, are its exploded dimensions. */
const MOST_GAPS = 4;

/** The tabs of a knockout differ in width by less than this share. */
const TAB_SPREAD = 0.1;

/** A gap is in line with the line before it from this cosine of their angle. */
const IN_LINE = 0.8;

interface Gap {
  from: Point;
  to: Point;
  width: number;
  /** The line before it points across it, and not round a corner or past another line. */
  isInLine: boolean;
}

/** Open lines that would make a contour if their gaps were closed. */
interface BrokenContour {
  strokes: Stroke[];
  ring: Point[];
  gaps: Gap[];
}

/**
 * Looks at what closed into no loop, before any loop is taken for a part. Lines that only retrace a loop go to the
 * doubles. A broken outline is refused, since its holes would become parts; a broken hole gets a warning.
 * Gives the lines of knockouts: contours in a part that tabs hold in place.
 */
export function checkOpenLines(contours: Contours, report: Report): Set<Stroke> {
  const knockouts = new Set<Stroke>();
  if (contours.open.length === 0) return knockouts;
  const { loops } = contours;
  const index = new LoopIndex(loops, report.allowance);
  const isOnLoop = (point: Point): boolean => index.through(point).length > 0;
  const crossesLoop = ({ segments }: Stroke): boolean => {
    const points = pointsAlong(segments, TOLERANCES.twin / 4, report.allowance);
    return index.meeting(boundsOf(points)).some(({ region, tolerance }) => {
      const sides = new Set(Array.from(sidesAlong(points, region, tolerance), ({ side }) => side));
      return sides.has("inside") && sides.has("outside");
    });
  };

  const lines = contours.open.flatMap((stroke) => {
    const points = pointsAlong(stroke.segments, TOLERANCES.twin / 4, report.allowance);
    const middles = stroke.segments.map(middleOf);
    if (!middles.every(isOnLoop) || !points.every(isOnLoop)) return [{ stroke, points }];
    contours.doubles.push(middles[0]);
    return [];
  });
  contours.open = lines.map(({ stroke }) => stroke);

  const largest = loops.reduce((size, { box }) => Math.max(size, sizeOf(box)), 0);
  const broken = brokenContours(lines).map((contour) => ({
    ...contour,
    box: boundsOf(contour.ring),
  }));
  for (const { strokes, ring, gaps: all, box } of broken.sort((a, b) => sizeOf(b.box) - sizeOf(a.box))) {
    // Between two ends that both lie on a loop, that loop closes the way.
    const gaps = all.filter(
      ({ from, to, width }) => width > TOLERANCES.snap && !(isOnLoop(from) && isOnLoop(to)),
    );
    const segments = strokes.flatMap((stroke) => stroke.segments);
    const length = segments.reduce((sum, segment) => sum + lengthOf(segment), 0);
    const missing = gaps.reduce((sum, { width }) => sum + width, 0) / length;
    const isRuled = segments.length < 3 && segments.every(({ kind }) => kind === "line");
    const hasArea = Math.abs(signedArea(ring)) > TOLERANCES.twin * length;
    if (gaps.length === 0 || missing > TOLERANCES.brokenShare || isRuled || !hasArea) continue;

    const probe = middleOf(segments[0]);
    const around = index.around(probe);
    const isInPart = around.length % 2 === 1;
    if (isInPart && isKnockout(segments, gaps, missing)) {
      for (const stroke of strokes) knockouts.add(stroke);
      continue;
    }
    // Lances and slits are open by design, and leaders run across contours, so either must be all but closed to count.
    if (missing > TOLERANCES.brokenShareInPart && (isInPart || strokes.some(crossesLoop))) continue;
    const region = new Region(ring, report.allowance.comparisons);
    const enclosed = index
      .meeting(box)
      .filter((loop) => boxHolds(box, loop.box) && region.contains(loop.start));
    if (gaps.length > MOST_GAPS && enclosed.some((loop) => fills(loop, box))) continue;
    // Where every gap lies along one of the lines, they meet and run on, as those of a dimension do.
    if (enclosed.length === 0 && gaps.length <= MOST_GAPS && gaps.every((gap) => isDrawn(gap, segments)))
      continue;
    // What seems the part around it may be a bed, if it is a rectangle and the gaps look like slips.
    const isOutline = isInPart
      ? enclosed.length > 0 && around.every(isRectangle) && !areRegular(gaps)
      : enclosed.length > 0 || sizeOf(box) >= TOLERANCES.brokenSizeShare * largest;
    reportGaps(gaps, isOutline, report);
  }
  return knockouts;
}

function isDrawn({ from, to }: Gap, segments: Segment[]): boolean {
  const middle = between(from, to);
  return segments.some(
    (line) => line.kind === "line" && distanceToEdge(middle, line.from, line.to) <= TOLERANCES.snap,
  );
}

/** Gaps are meant if they interrupt a circle, or are several, all alike and in line. Bend lines leave theirs at corners. */
function isKnockout(segments: Segment[], gaps: Gap[], missing: number): boolean {
  const [first] = segments;
  const isRound = segments.every(
    (arc) =>
      arc.kind === "arc" && first.kind === "arc" && distance(arc.center, first.center) <= TOLERANCES.gap,
  );
  if (missing > (isRound && gaps.length > 1 ? TOLERANCES.roundTabShare : TOLERANCES.tabShare)) return false;
  return isRound || (areRegular(gaps) && gaps.every(({ isInLine }) => isInLine));
}

function areRegular(gaps: Gap[]): boolean {
  return gaps.length > 1 && gaps.every(({ width }) => Math.abs(width - gaps[0].width) <= TAB_SPREAD * width);
}

function reportGaps(gaps: Gap[], isOutline: boolean, report: Report): void {
  const { from, to, width } = gaps.reduce((a, b) => (b.width > a.width ? b : a));
  const others = gaps.length > 1 ? `, the widest of ${gaps.length}` : "";
  const gap = `a gap of ${figure(width)} mm between ${report.place(from)} and ${report.place(to)}${others}`;
  const remedy = `Close it in the drawing, or set --gap-tolerance ${figure(width * 1.02 + 0.001)}`;
  if (isOutline) {
    report.refuse(
      between(from, to),
      `an outline is open: it has ${gap}`,
      `${remedy}. If it is no outline, name its layer in --ignore-layers`,
    );
  }
  report.warnAt(
    between(from, to),
    "open contours",
    `a contour is open, so it is neither a hole nor a part: it has ${gap}. ${remedy}`,
  );
}

/** Pairs every free end with the nearest other, however far, and follows the rounds that this makes. */
function brokenContours(lines: { stroke: Stroke; points: Point[] }[]): BrokenContour[] {
  const ends = lines.flatMap(({ points }) => [points[0], points[points.length - 1]]);
  const partners = pairNearest(ends);
  const visited = new Set<number>();
  return lines.flatMap((_, first) => {
    const contour: BrokenContour = { strokes: [], ring: [], gaps: [] };
    // Line i has the ends 2i and 2i + 1.
    for (let entry = 2 * first; !visited.has(entry >> 1); entry = partners[entry ^ 1]) {
      const { stroke, points } = lines[entry >> 1];
      visited.add(entry >> 1);
      if (partners[entry ^ 1] < 0) return [];
      const [from, to] = [ends[entry ^ 1], ends[partners[entry ^ 1]]];
      contour.strokes.push(stroke);
      for (const point of entry % 2 ? points.toReversed() : points) contour.ring.push(point);
      const [heading, width] = [minus(from, contour.ring[contour.ring.length - 2]), distance(from, to)];
      const isInLine = dot(heading, minus(to, from)) > IN_LINE * magnitude(heading) * width;
      contour.gaps.push({ from, to, width, isInLine });
    }
    return contour.strokes.length > 0 ? [contour] : [];
  });
}
