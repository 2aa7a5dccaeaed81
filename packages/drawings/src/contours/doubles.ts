import {
  angleOf,
  boundsOfSegments,
  boxAt,
  BoxIndex,
  distance,
  distanceToEdge,
  lengthOf,
  linesThrough,
  middleOf,
  minus,
  normalAngle,
  shareAlong,
} from "@lamiera/geometry";
import type { Point, Segment } from "@lamiera/model";
import type { Allowance } from "../sketch/limits";
import { TOLERANCES } from "../sketch/tolerances";
import { unlink, type Dart, type Graph, type Node, type Source } from "./graph";

/**
 * Leaves one of each set of segments that are drawn over each other, wholly or in part, and gives a point on each one
 * that it drops.
 */
export function dropDoubles(graph: Graph, gap: number, allowance: Allowance): Point[] {
  const exact = dropRepeats(graph, allowance);
  // Where every end meets exactly one other, nothing is left to mend.
  if (graph.nodes.every(({ darts }) => darts.length === 2)) return exact;
  const index = new BoxIndex(
    graph.nodes.map(({ at }) => boxAt(at)),
    allowance.comparisons,
  );
  const strays = dropStrayCopies(graph, index, Math.min(gap, TOLERANCES.twin), allowance);
  splitOverlaps(graph, index, allowance);
  return [...exact, ...strays, ...dropRepeats(graph, allowance)];
}

function segmentOf(dart: Dart): Segment {
  return (dart.source as Source).segment;
}

function areAlike(a: Dart, b: Dart, tolerance: number): boolean {
  return distance(middleOf(segmentOf(a)), middleOf(segmentOf(b))) <= tolerance;
}

/** Segments between the same two nodes, by the same way. */
function dropRepeats(graph: Graph, allowance: Allowance): Point[] {
  const dropped: Point[] = [];
  for (const node of graph.nodes) {
    allowance.spend("comparisons", node.darts.length ** 2);
    for (let i = node.darts.length - 1; i > 0; i--) {
      const dart = node.darts[i];
      const repeats = (other: Dart, j: number): boolean =>
        j < i &&
        other !== dart.twin &&
        other.twin.from === dart.twin.from &&
        areAlike(dart, other, 10 * TOLERANCES.snap);
      if (!dart || !node.darts.some(repeats)) continue;
      dropped.push(middleOf(segmentOf(dart)));
      unlink(dart);
    }
  }
  return dropped;
}

/** Segments with a free end that lie a hair beside another. The two sides of a fine slit have no free end, and stay. */
function dropStrayCopies(graph: Graph, index: BoxIndex, tolerance: number, allowance: Allowance): Point[] {
  const dropped: Point[] = [];
  for (const node of graph.nodes) {
    if (node.darts.length !== 1) continue;
    const [dart] = node.darts;
    const reach = Math.min(tolerance, lengthOf(segmentOf(dart)) / 4);
    const beside = index.meeting(boxAt(node.at), reach).flatMap((i) => graph.nodes[i].darts);
    allowance.spend("comparisons", beside.length);
    const isOriginal = (other: Dart): boolean =>
      other.source !== dart.source &&
      distance(other.twin.from.at, dart.twin.from.at) <= reach &&
      other.twin.from.darts.length >= dart.twin.from.darts.length &&
      areAlike(dart, other, reach);
    if (!beside.some(isOriginal)) continue;
    dropped.push(middleOf(segmentOf(dart)));
    unlink(dart);
  }
  return dropped;
}

/** Cuts each line and arc where another that runs along it ends, so that what they share becomes a plain repeat. */
function splitOverlaps(graph: Graph, index: BoxIndex, allowance: Allowance): void {
  const splits = graph.edges.flatMap((dart) => {
    const segment = segmentOf(dart);
    const endsOnIt = (node: Node): boolean => {
      if (node === dart.from || node === dart.twin.from || !isOnCarrier(node.at, segment)) return false;
      allowance.spend("comparisons", node.darts.length);
      return node.darts.some((other) => runsAlong(other, segment));
    };
    const near = index.meeting(boundsOfSegments([segment]), TOLERANCES.snap).map((i) => graph.nodes[i]);
    const pieces = splitAt(
      segment,
      near.filter(endsOnIt).map(({ at }) => at),
    );
    allowance.spend("curves", pieces.length - 1);
    return pieces.length > 1 ? [{ dart, pieces }] : [];
  });
  for (const { dart, pieces } of splits) {
    unlink(dart);
    for (const segment of pieces) graph.add({ ...(dart.source as Source), segment });
  }
}

/** Whether the point lies on the line, or on the arc's circle. */
function isOnCarrier(point: Point, segment: Segment): boolean {
  if (segment.kind === "line") return distanceToEdge(point, segment.from, segment.to) <= TOLERANCES.snap;
  return (
    segment.kind === "arc" && Math.abs(distance(point, segment.center) - segment.radius) <= TOLERANCES.snap
  );
}

function runsAlong(dart: Dart, carrier: Segment): boolean {
  const segment = segmentOf(dart);
  if (segment.kind === "arc" && carrier.kind === "arc")
    return distance(segment.center, carrier.center) <= TOLERANCES.snap;
  if (segment.kind !== "line" || carrier.kind !== "line") return false;
  const isOnOther = (point: Point, other: Segment): boolean =>
    distance(point, dart.from.at) > 2 * TOLERANCES.snap && isOnCarrier(point, other);
  return (
    isOnOther(dart.twin.from.at, carrier) ||
    isOnOther(carrier.from, segment) ||
    isOnOther(carrier.to, segment)
  );
}

function splitAt(segment: Segment, points: Point[]): Segment[] {
  if (points.length === 0) return [segment];
  if (segment.kind === "line") {
    const { from, to } = segment;
    points.sort((a, b) => shareAlong(a, from, to) - shareAlong(b, from, to));
    return linesThrough([from, ...points, to], false);
  }
  if (segment.kind !== "arc") return [segment];
  const { center, start, sweep } = segment;
  const sense = Math.sign(sweep);
  const turns = points.map((point) => normalAngle(sense * (angleOf(minus(point, center)) - start)));
  const stops = [0, ...turns.filter((turn) => turn < sense * sweep).sort((a, b) => a - b), sense * sweep];
  return stops.slice(1).map((stop, i) => ({
    ...segment,
    start: normalAngle(start + sense * stops[i]),
    sweep: sense * (stop - stops[i]),
  }));
}
