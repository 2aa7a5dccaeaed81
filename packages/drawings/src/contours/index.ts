import { distance, distanceToEdge, endOf, middleOf, sizeOf, startOf } from "@lamiera/geometry";
import { InputError, type Point, type Segment } from "@lamiera/model";
import { Allowance } from "../sketch/limits";
import { figure, type Report } from "../sketch/report";
import type { Stroke } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";
import { arrange, type Arranging } from "./arrange";
import { isCredible, isSliver, isTight, type Candidate } from "./credible";
import { Graph, segmentsOf, type Dart, type Node } from "./graph";
import { healed } from "./heal";
import { Loop, LoopIndex } from "./loop";
import { chainsOf, takeRings, trace } from "./trace";
import { isCurl } from "./unite";
import { loopOf, strokeOf } from "./walks";

export interface Contours {
  loops: Loop[];
  /** What closes into no loop. */
  open: Stroke[];
  /** A point on each line that was dropped for being drawn twice. */
  doubles: Point[];
}

/** The share of a drawing's limits that may go into searching its stray lines. They may be a hatch, or a scribble. */
const SEARCH_SHARE = 0.05;

/**
 * Makes loops of the strokes that are to be cut, from the surest to the least sure: those that close by themselves,
 * rings of lines that meet exactly, the faces of the other lines' arrangement, and last those of any that only cross.
 */
export function findContours(strokes: Stroke[], gap: number, report: Report): Contours {
  const { allowance } = report;
  const graph = new Graph(allowance);
  const contours: Contours = { loops: [], open: [], doubles: graph.doubles };
  // A stroke that closes by itself stays whole, so that parts which touch are not taken for one.
  strokes.forEach(({ segments, pen }, order) => {
    const loop = isSimplyClosed(segments) && new Loop(healed(segments, true), pen, order, allowance, true);
    if (loop && (isDot(loop) || !isFlat(loop))) contours.loops.push(loop);
    else graph.add(segments, pen, order);
  });
  for (const ring of takeRings(graph)) {
    const loop = loopOf(ring, allowance);
    if (isDot(loop) || !isFlat(loop)) contours.loops.push(loop);
    else contours.open.push(strokeOf(ring));
  }

  arrange(graph, { gap, crossings: "at loose ends" });
  const { attached, stray } = takeFaces(graph, contours.loops, "at loose ends", gap, report);
  contours.open = [
    ...contours.open,
    ...attached,
    ...searchStrays(stray, strokes.length, contours.loops, gap, report),
  ];
  for (const { start } of contours.loops.filter(isDot))
    report.warnAt(start, "stray dots", "a stray dot is left out");
  return { ...contours, loops: contours.loops.filter((loop) => !isDot(loop)) };
}

/** Adds to `loops` any that the strokes make by crossing, and gives the lines that remain. */
function searchStrays(strays: Stroke[], order: number, loops: Loop[], gap: number, report: Report): Stroke[] {
  const graph = new Graph(new Allowance(SEARCH_SHARE));
  try {
    strays.forEach(({ segments, pen }, i) => graph.add(segments, pen, order + i));
    arrange(graph, { gap, crossings: "all" });
    const known = loops.length;
    const { attached, stray } = takeFaces(graph, loops, "all", gap, report);
    return loops.length > known ? [...attached, ...stray] : strays;
  } catch (error) {
    if (error instanceof InputError) return strays;
    throw error;
  }
}

/** Adds the graph's contours to `loops`, and gives its other lines: those that end on one of them, and the rest. */
function takeFaces(
  graph: Graph,
  loops: Loop[],
  crossings: Arranging["crossings"],
  gap: number,
  report: Report,
): { attached: Stroke[]; stray: Stroke[] } {
  const junctions = new Set(graph.nodes.filter(({ darts }) => darts.length > 2));
  const { cycles, rest } = trace(graph);
  const branched: Candidate[] = [];
  const taken: Candidate[] = [];
  for (const cycle of cycles) {
    const candidate = { ...cycle, loop: loopOf(cycle.darts, report.allowance) };
    const isBranched = cycle.darts.some(({ from }) => junctions.has(from));
    (isBranched || isFlat(candidate.loop) ? branched : taken).push(candidate);
  }
  const sure = new LoopIndex(
    branched.length > 0 ? [...loops, ...taken.map(({ loop }) => loop)] : [],
    report.allowance,
  );
  const isLast = crossings === "all";
  for (const candidate of branched) {
    const { loop, darts, tied } = candidate;
    const mayBe = isLast ? !tied : isTight(candidate, gap);
    if (mayBe && !isCurl(loop) && !isSliver(loop) && isCredible(candidate, sure, gap)) taken.push(candidate);
    else for (const dart of darts) rest.push(dart);
  }

  const trimmed = new Set(
    taken.flatMap(({ tails }) =>
      tails.flatMap(({ darts, length }) => (length <= TOLERANCES.overshoot ? darts : [])),
    ),
  );
  const corners = new Set<Node>(taken.flatMap(({ darts }) => darts.map(({ from }) => from)));
  const [attached, stray]: Stroke[][] = [[], []];
  for (const chain of chainsOf(rest.filter((dart) => !trimmed.has(dart) && !trimmed.has(dart.twin)))) {
    const stroke = strokeOf(chain);
    if (![chain[0], chain[chain.length - 1].twin].some(({ from }) => corners.has(from))) stray.push(stroke);
    else if (!isCurl(stroke)) attached.push(stroke);
  }
  for (const candidate of taken) {
    loops.push(candidate.loop);
    warnOfMending(candidate, gap, report);
  }
  return { attached, stray };
}

/** Within the default tolerance, a gap or an overshoot is rounding. Beyond it the part changes, so the user is told where. */
function warnOfMending({ darts, tails, tied }: Candidate, gap: number, report: Report): void {
  if (gap > TOLERANCES.gap) warnOfWideGaps(darts, report);
  for (const {
    darts: [first],
    length,
  } of tails) {
    if (length > TOLERANCES.gap)
      report.warnAt(
        first.from.at,
        "trimmed overshoots",
        `a line that runs ${figure(length)} mm past a corner is trimmed`,
      );
  }
  if (!tied) return;
  const message = "lines join this contour to the one around it. It is taken for a cut: check that it is one";
  report.warnAt(darts[0].from.at, "contours joined by lines", message);
}

function warnOfWideGaps(cycle: Dart[], report: Report): void {
  segmentsOf(cycle).forEach((segment, i, all) => {
    const [from, to] = [endOf(segment), startOf(all[(i + 1) % all.length])].sort((a, b) => a[0] - b[0]);
    const width = distance(from, to);
    if (width > TOLERANCES.gap) report.warnAt(from, "closed gaps", `a gap of ${figure(width)} mm is closed`);
  });
}

function isDot({ box }: Loop): boolean {
  return sizeOf(box) < TOLERANCES.speck;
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
