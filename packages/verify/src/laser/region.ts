import { boxAround, Axis, type Edge, type XY } from "./edges";
import { indexBoxes, type Box, type BoxSearch } from "../boxes";

/** Heights, as shares of a region's own, at which to look for inner points. No drawing has an edge on all three. */
const PROBE_HEIGHTS = [Math.SQRT1_2 - 0.5, Math.SQRT2 - 1, Math.SQRT1_2];

/** A run shorter than this share of the tolerance is the rounding between two stretches that meet. */
const SLIVER = 1e-3;

/** The material of a part or a defect, in its own coordinates. All its copies share it. */
export class Region {
  readonly outline: XY[];
  /** Ring by ring, each in its order. */
  readonly edges: Edge[];
  readonly box: Box;
  private search?: BoxSearch;
  private probes?: XY[];

  constructor(outline: XY[], holes: XY[][] = []) {
    this.outline = outline;
    this.edges = [outline, ...holes].flatMap((ring) =>
      ring.map((from, i) => ({ from, to: ring[(i + 1) % ring.length] })),
    );
    this.box = boxOfPoints(outline);
  }

  /** The indexes of the edges whose boxes meet `box`. */
  edgesIn(box: Box): number[] {
    this.search ??= indexBoxes(this.edges.map((edge) => boxAround(edge)));
    return this.search(box);
  }

  /** By the even-odd rule, so not in a hole. Reliable for points off the boundary. */
  contains([x, y]: XY): boolean {
    return this.crossings(x, y).length % 2 === 1;
  }

  /** Whether the point is inside, and farther than `depth` from the boundary. */
  buries(point: XY, depth: number): boolean {
    const dot = { from: point, to: point };
    const isNear = (index: number): boolean => new Axis(this.edges[index]).leastDistanceTo(dot) <= depth;
    return this.contains(point) && !this.edgesIn(boxAround(dot, depth)).some(isNear);
  }

  /**
   * A point of `edges` on the given side of the boundary, and farther than `depth` from it. What remains of the edges
   * without all that is within `depth` falls into runs that cannot cross the boundary, so one point tells for each.
   */
  pointBeyond(edges: Edge[], side: "inside" | "outside", depth: number): XY | undefined {
    let endOfLastRun: XY | undefined;
    let last: XY | undefined;
    for (const edge of edges) {
      const axis = new Axis(edge);
      const near = this.edgesIn(boxAround(edge, depth))
        .map((index) => axis.stretchNear(this.edges[index], depth))
        .filter(({ start, end }) => start <= end)
        .sort((a, b) => a.start - b.start);
      const continuesRun = edge.from[0] === endOfLastRun?.[0] && edge.from[1] === endOfLastRun[1];
      let reached = 0;
      for (const { start, end } of [...near, { start: axis.length, end: 0 }]) {
        const isNewRun = start > reached + depth * SLIVER && !(reached === 0 && continuesRun);
        if (isNewRun) {
          const point = axis.pointAt((reached + start) / 2);
          // A step from the last point meets far fewer edges than a ray through a perforated part.
          if (last ? this.separates(last, point) : this.contains(point) === (side === "inside")) return point;
          last = point;
        }
        reached = Math.max(reached, end);
      }
      endOfLastRun = near.length === 0 && axis.length > depth * SLIVER ? edge.to : undefined;
    }
    return undefined;
  }

  /** A few points well inside: the middle of the widest span of material at each of some heights. */
  innerPoints(): XY[] {
    this.probes ??= PROBE_HEIGHTS.map((share): XY => {
      const y = this.box.bottom + share * (this.box.top - this.box.bottom);
      const xs = this.crossings(-Infinity, y).sort((a, b) => a - b);
      let widest = 0;
      for (let i = 2; i < xs.length; i += 2) if (xs[i + 1] - xs[i] > xs[widest + 1] - xs[widest]) widest = i;
      return [(xs[widest] + xs[widest + 1]) / 2, y];
    });
    return this.probes;
  }

  /** Whether the boundary passes an odd number of times between two points that are off it. */
  private separates(from: XY, to: XY): boolean {
    const axis = new Axis({ from, to });
    const crossed = this.edgesIn(boxAround({ from, to })).filter((index) => {
      const edge = this.edges[index];
      const [y0, y1] = [axis.across(edge.from), axis.across(edge.to)];
      const x = (axis.along(edge.to) * y0 - axis.along(edge.from) * y1) / (y0 - y1);
      return y0 > 0 !== y1 > 0 && x > 0 && x < axis.length;
    });
    return crossed.length % 2 === 1;
  }

  /** Where the boundary crosses the ray that runs right from a point. */
  private crossings(x: number, y: number): number[] {
    const xs: number[] = [];
    for (const index of this.edgesIn({ left: x, right: Infinity, bottom: y, top: y })) {
      const { from, to } = this.edges[index];
      if (from[1] > y === to[1] > y) continue;
      const crossing = from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]);
      if (crossing > x) xs.push(crossing);
    }
    return xs;
  }
}

export function boxOfPoints(points: readonly XY[]): Box {
  const box = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  for (const point of points) {
    box.left = Math.min(box.left, point[0]);
    box.right = Math.max(box.right, point[0]);
    box.bottom = Math.min(box.bottom, point[1]);
    box.top = Math.max(box.top, point[1]);
  }
  return box;
}

export function cornersOf({ left, bottom, right, top }: Box): XY[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}
