import { boxAt, BoxIndex, distance, turn, type Point, type Rect } from "@lamiera/geometry";
import { boxOf, distanceTo, pointAt, shareOf, sliceOf, type Edge } from "./edge";
import { gapBetween, meetings, ON_EDGE } from "./meet";

/** Edges with an index. Where they form loops, they bound a region. */
export class EdgeSet {
  private readonly index: BoxIndex;

  constructor(readonly edges: readonly Edge[]) {
    this.index = new BoxIndex(edges.map(boxOf));
  }

  near(box: Rect, reach: number): Edge[] {
    return this.index.meeting(box, reach).map((i) => this.edges[i]);
  }

  isWithin(reach: number, point: Point): boolean {
    return this.index.meeting(boxAt(point), reach).some((i) => distanceTo(this.edges[i], point) < reach);
  }

  nears(edge: Edge, reach: number): boolean {
    return this.near(boxOf(edge), reach).some((other) => gapBetween(edge, other) < reach);
  }

  /** By the even-odd rule: that of the chords, reversed between each chord and its arc. */
  contains(point: Point): boolean {
    let inside = false;
    for (const { from, to, sweep, center, radius } of this.near({ ...boxAt(point), width: Infinity }, 0)) {
      // A point on a chord counts as a little to the right, and then a little above.
      const isLeft = (turn(from, to, point) || from[1] - to[1] || to[0] - from[0]) > 0;
      const rises = to[1] > point[1];
      if (from[1] > point[1] !== rises && isLeft === rises) inside = !inside;
      if (sweep && isLeft === sweep < 0 && distance(point, center) < radius) inside = !inside;
    }
    return inside;
  }

  /** The parts of `edge` whose middles pass the test, which may change only where the edge meets this set. */
  clip(edge: Edge, keeps: (middle: Point, slice: Edge) => boolean): Edge[] {
    const least = ON_EDGE / edge.length;
    const shares = [1];
    for (const other of this.near(boxOf(edge), ON_EDGE)) {
      if (other === edge) continue;
      const points = meetings(edge, other);
      if (distanceTo(edge, other.from) <= ON_EDGE) points.push(other.from);
      if (distanceTo(edge, other.to) <= ON_EDGE) points.push(other.to);
      for (const point of points) {
        const share = shareOf(edge, point);
        if (share >= least && share <= 1 - least) shares.push(share);
      }
    }
    if (shares.length === 1) return keeps(pointAt(edge, 0.5), edge) ? [edge] : [];
    const kept: [start: number, end: number][] = [];
    let start = 0;
    for (const end of shares.sort((a, b) => a - b)) {
      if (end !== 1 && end < start + least) continue;
      const slice = sliceOf(edge, start, end);
      if (keeps(pointAt(slice, 0.5), slice)) {
        const last = kept.at(-1);
        if (last?.[1] === start) last[1] = end;
        else kept.push([start, end]);
      }
      start = end;
    }
    return kept.map(([first, last]) => sliceOf(edge, first, last));
  }
}
