import {
  between,
  boundsOf,
  boxAt,
  boxHolds,
  BoxIndex,
  distance,
  isCircle,
  lengthOf,
  middleOf,
  Region,
  signedArea,
  sizeOf,
} from "@lamiera/geometry";
import type { Point, Rect } from "@lamiera/model";
import type { Contours } from "../contours";
import { pairNearest } from "../contours/gaps";
import type { Loop } from "../contours/loop";
import { pointsAlong } from "../sketch/points";
import { figure, type Report } from "../sketch/report";
import type { Stroke } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";

/** Lines with more gaps than this, around a contour that fills this share of their box, are its exploded dimensions. */
const DIMENSIONS = { gaps: 4, fill: 0.35 } as const;

interface Gap {
  from: Point;
  to: Point;
  width: number;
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
 */
export function checkOpenLines(contours: Contours, report: Report): void {
  if (contours.open.length === 0) return;
  const { loops } = contours;
  const index = new BoxIndex(
    loops.map(({ box }) => box),
    report.allowance.comparisons,
  );
  const loopsAt = (point: Point): Loop[] => index.meeting(boxAt(point), TOLERANCES.twin).map((i) => loops[i]);
  const isOnLoop = (point: Point): boolean =>
    loopsAt(point).some(({ region, tolerance }) => region.isOn(point, tolerance));

  const lines = contours.open.flatMap((stroke) => {
    const points = pointsAlong(stroke.segments, TOLERANCES.twin / 4, report.allowance);
    const middles = stroke.segments.map(middleOf);
    if (!middles.every(isOnLoop) || !points.every(isOnLoop)) return [{ stroke, points }];
    contours.doubles.push(middles[0]);
    return [];
  });
  contours.open = lines.map(({ stroke }) => stroke);

  const largest = loops.reduce((size, { box }) => Math.max(size, sizeOf(box)), 0);
  const broken = brokenContours(lines, report).map((contour) => ({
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
    const isInPart = loopsAt(probe).filter(({ region }) => region.contains(probe)).length % 2 === 1;
    if (isInPart && missing > TOLERANCES.brokenShareInPart) continue;
    const region = new Region(ring, report.allowance.comparisons);
    const enclosed = index
      .meeting(box)
      .map((i) => loops[i])
      .filter((loop) => boxHolds(box, loop.box) && region.contains(loop.start));
    if (gaps.length > DIMENSIONS.gaps && enclosed.some((loop) => fills(loop, box))) continue;
    const isOutline =
      enclosed.length > 0 || (!isInPart && sizeOf(box) >= TOLERANCES.brokenSizeShare * largest);
    reportGaps(gaps, isOutline, report);
  }
}

function fills(loop: Loop, box: Rect): boolean {
  return (
    !isCircle(loop.segments[0]) && loop.box.width * loop.box.height > DIMENSIONS.fill * box.width * box.height
  );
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
function brokenContours(lines: { stroke: Stroke; points: Point[] }[], report: Report): BrokenContour[] {
  const ends = lines.flatMap(({ points }) => [points[0], points[points.length - 1]]);
  const partners = pairNearest(ends, Infinity, report.allowance);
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
      contour.gaps.push({ from, to, width: distance(from, to) });
    }
    return contour.strokes.length > 0 ? [contour] : [];
  });
}
