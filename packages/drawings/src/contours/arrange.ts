import { boxAt, BoxIndex, boxOfEdge, distance, distanceToEdge, pointAt, shareAlong } from "@lamiera/geometry";
import type { Point } from "@lamiera/model";
import { TOLERANCES } from "../sketch/tolerances";
import { chordsOf, crossingOf, footOn, SAG, touchOf, type Chord } from "./chords";
import { joinRoughNodes } from "./gaps";
import { isDeadEnd, type Dart, type Graph, type Node, type Stop } from "./graph";

export interface Arranging {
  /** Rough nodes meet what lies this close. */
  gap: number;
  /** By default, the nodes at which a line ends without meeting another. */
  isRough?: (node: Node) => boolean;
  /** Lines that cross far from a loose end may only pass over each other, as a leader does over an outline. */
  crossings: "all" | "at loose ends";
}

/** Splits the edges wherever they meet or cross, so that they only meet at nodes and the graph has faces. */
export function arrange(graph: Graph, { gap, isRough = isDeadEnd, crossings }: Arranging): void {
  splitAtNodes(graph, 0);
  const rough = graph.nodes.filter((node) => node.darts.length > 0 && isRough(node));
  for (const node of rough) {
    node.rough = true;
    for (const { edge } of node.darts) edge.rough = true;
  }
  if (rough.length > 0) {
    joinRoughNodes(graph, rough, gap);
    splitAtNodes(graph, gap);
  }
  if (crossings === "all") return splitAtCrossings(graph);
  const ends = graph.nodes.filter(isDeadEnd).map(({ at }) => boxAt(at));
  if (ends.length > 0) splitAtCrossings(graph, new BoxIndex(ends));
}

/** The graph's edges as indexed chords, and the stops that are found on them. */
class Splitter {
  readonly chords: (Chord & { dart: Dart })[];
  readonly index: BoxIndex;
  readonly stops = new Map<Dart, Stop[]>();

  constructor(private readonly graph: Graph) {
    this.chords = graph.edges.flatMap((dart) => {
      const chords = chordsOf(dart.edge.segment);
      graph.allowance.spend("points", chords.length - 1);
      return chords.map(({ from, to, start, end }) => ({ from, to, start, end, dart }));
    });
    const boxes = this.chords.map(({ from, to }) => boxOfEdge(from, to));
    this.index = new BoxIndex(boxes, graph.allowance.comparisons);
  }

  stop(dart: Dart, node: Node, share: number): void {
    this.graph.allowance.spend("pieces");
    const stops = this.stops.get(dart) ?? [];
    this.stops.set(dart, stops);
    stops.push({ node, share });
  }

  /** For each edge whose middle passes within `reach` of the point, where it comes closest. */
  passing(point: Point, reach: number): Map<Dart, { share: number; miss: number }> {
    const found = new Map<Dart, { share: number; miss: number }>();
    for (const i of this.index.meeting(boxAt(point), reach + 2 * SAG.length)) {
      const { from, to, start, end, dart } = this.chords[i];
      if (distanceToEdge(point, from, to) > reach + 2 * SAG.length) continue;
      const { share, at } = footOn(
        dart.edge.segment,
        point,
        start + shareAlong(point, from, to) * (end - start),
      );
      const miss = distance(at, point);
      const clearance = Math.min(distance(at, dart.from.at), distance(at, dart.twin.from.at));
      const isMidway = share > 0 && share < 1 && clearance > miss + TOLERANCES.snap;
      if (isMidway && miss <= (found.get(dart)?.miss ?? reach)) found.set(dart, { share, miss });
    }
    return found;
  }
}

/** Lines that lie over each other fall into equal pieces, of which the graph keeps one. */
function splitAtNodes(graph: Graph, gap: number): void {
  const splitter = new Splitter(graph);
  const { snap } = TOLERANCES;
  const near = Math.min(gap, TOLERANCES.gap);
  for (const node of graph.nodes) {
    if (node.darts.length === 0) continue;
    const passing = [...splitter.passing(node.at, Math.max(snap, isDeadEnd(node) ? gap : near))];
    passing.sort(([, a], [, b]) => a.miss - b.miss);
    // A tolerance wider than rounding only carries a loose end to the nearest line.
    passing.forEach(([dart, { share, miss }], rank) => {
      const meets = miss <= near ? node.rough || dart.edge.rough : rank === 0;
      if (miss <= snap || meets) splitter.stop(dart, node, share);
    });
  }
  graph.split(splitter.stops);
}

/** Everywhere, or only within an overshoot of one of the `ends`. */
function splitAtCrossings(graph: Graph, ends?: BoxIndex): void {
  const splitter = new Splitter(graph);
  const { snap, overshoot } = TOLERANCES;
  const isAt = (node: Node, at: Point): boolean => distance(node.at, at) <= snap;
  splitter.chords.forEach((a, i) => {
    const box = boxOfEdge(a.from, a.to);
    if (ends?.meeting(box, overshoot).length === 0) return;
    for (const j of splitter.index.meeting(box, 2 * SAG.length)) {
      const b = splitter.chords[j];
      if (j <= i || (j === i + 1 && a.dart === b.dart)) continue;
      const pair = [a.dart.edge.segment, a, b.dart.edge.segment, b] as const;
      const shares = touchOf(...pair) ?? crossingOf(...pair);
      if (!shares) continue;
      const at = pointAt(a.dart.edge.segment, shares[0]);
      if (ends?.nearest(at, 1, overshoot).length === 0) continue;
      [a, b].forEach(({ dart }, k) => {
        const isEnd =
          isAt(dart.from, at) || isAt(dart.twin.from, at) || shares[k] % 1 < 1e-9 || shares[k] > 1 - 1e-9;
        if (!isEnd) splitter.stop(dart, graph.nodeAt(at), shares[k]);
      });
    }
  });
  graph.split(splitter.stops);
}
