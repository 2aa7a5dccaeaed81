import { distance, distanceToEdge, endOf, middleOf, sizeOf, startOf } from "@lamiera/geometry";
import type { Point, Segment } from "@lamiera/model";
import { figure, type Report } from "../sketch/report";
import type { Stroke } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";
import { dropDoubles } from "./doubles";
import { closeGaps } from "./gaps";
import { Graph, segmentsOf, type Dart, type Source } from "./graph";
import { healed } from "./heal";
import { Loop } from "./loop";
import { trace } from "./trace";

export interface Contours {
  loops: Loop[];
  /** What closes into no loop. */
  open: Stroke[];
  /** A point on each line that was dropped for being drawn twice. */
  doubles: Point[];
}

/** Chains the strokes that are to be cut into loops, across gaps of at most `gap`. */
export function findContours(strokes: Stroke[], gap: number, report: Report): Contours {
  const { allowance } = report;
  const graph = new Graph();
  const contours: Contours = { loops: [], open: [], doubles: [] };
  const addLoop = (given: Segment[], { pen, order }: Omit<Source, "segment">): void => {
    const segments = healed(given, true);
    const loop = new Loop(segments, pen, order, allowance);
    if (sizeOf(loop.box) < TOLERANCES.speck)
      report.warnAt(loop.start, "stray dots", "a stray dot is left out");
    else if (isFlat(loop))
      contours.open.push({ segments: segments.slice(0, Math.max(1, segments.length - 1)), pen });
    else contours.loops.push(loop);
  };

  // A stroke that closes by itself stays whole, so that parts which touch are not taken for one.
  strokes.forEach(({ segments, pen }, order) => {
    if (isSimplyClosed(segments)) addLoop(segments, { pen, order });
    else for (const segment of segments) graph.add({ segment, pen, order });
  });
  contours.doubles = dropDoubles(graph, gap, allowance);
  closeGaps(graph, gap, allowance);
  const { cycles, tied, chains } = trace(graph, allowance);
  for (const cycle of cycles) {
    const source = firstSource(cycle);
    if (source) addLoop(segmentsOf(cycle), source);
    warnOfWideGaps(cycle, report);
  }
  for (const chain of chains) {
    const source = firstSource(chain);
    if (source) contours.open.push({ segments: healed(segmentsOf(chain), false), pen: source.pen });
  }
  for (const [{ from }] of tied) {
    const message =
      "lines join this contour to the one around it. It is taken for a cut: check that it is one";
    report.warnAt(from.at, "contours joined by lines", message);
  }
  return contours;
}

/** Gaps within the default tolerance are rounding. Closing a wider one changes the part, so the user is told where. */
function warnOfWideGaps(cycle: Dart[], report: Report): void {
  for (const { from, twin, source } of cycle) {
    const width = source ? 0 : distance(from.at, twin.from.at);
    if (width > TOLERANCES.gap)
      report.warnAt(from.at, "closed gaps", `a gap of ${figure(width)} mm is closed`);
  }
}

/** Whether the segments end where they began, and pass no other joint twice. */
function isSimplyClosed(segments: Segment[]): boolean {
  if (distance(startOf(segments[0]), endOf(segments[segments.length - 1])) > TOLERANCES.snap) return false;
  if (segments.length === 1) return true;
  const joints = segments.map(startOf).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return joints.every((joint, i) => i === 0 || distance(joint, joints[i - 1]) > TOLERANCES.noise);
}

/** Whether the loop only runs out and back. A figure of eight has no area either, but is not flat. */
function isFlat(loop: Loop): boolean {
  if (loop.area > TOLERANCES.snap * sizeOf(loop.box)) return false;
  const points = loop.region.ring;
  const farthest = (from: Point): Point =>
    points.reduce((a, b) => (distance(from, b) > distance(from, a) ? b : a));
  const end = farthest(middleOf(loop.segments[0]));
  const otherEnd = farthest(end);
  return (
    loop.segments.length === 2 ||
    points.every((point) => distanceToEdge(point, end, otherEnd) <= TOLERANCES.speck)
  );
}

/** The segment that comes first in the file gives a contour its layer and its place among the parts. */
function firstSource(darts: Dart[]): Source | undefined {
  let first: Source | undefined;
  for (const { source } of darts) if (source && (!first || source.order < first.order)) first = source;
  return first;
}
