import { between, cross, distanceToEdge, dot, type Point } from "@lamiera/geometry";

export type Segment = [from: Point, to: Point];

export function edgesOf(ring: readonly Point[]): Segment[] {
  return ring.map((from, i) => [from, ring[(i + 1) % ring.length]]);
}

export function distanceToNearest(segments: readonly Segment[], point: Point): number {
  let least = Infinity;
  for (const segment of segments) least = Math.min(least, distanceToEdge(point, segment[0], segment[1]));
  return least;
}

/** The stretches inside a polygon of `lines` parallel lines at `angle` (in radians), spread evenly across it. */
export function chordsOf(edges: readonly Segment[], angle: number, lines: number): Segment[] {
  const along: Point = [Math.cos(angle), Math.sin(angle)];
  const levels = edges.map(([from]) => cross(along, from));
  const [low, high] = [levels.reduce((a, b) => Math.min(a, b)), levels.reduce((a, b) => Math.max(a, b))];
  return Array.from({ length: lines }, (_, line) => {
    const level = low + ((line + 0.5) / lines) * (high - low);
    const cuts = crossings(edges, along, level).sort((a, b) => dot(a, along) - dot(b, along));
    return Array.from({ length: cuts.length / 2 }, (_, i): Segment => [cuts[2 * i], cuts[2 * i + 1]]);
  }).flat();
}

/** Where the edges cross the line that has the given direction, and lies `level` left of the origin. */
function crossings(edges: readonly Segment[], along: Point, level: number): Point[] {
  const cuts: Point[] = [];
  for (const [a, b] of edges) {
    const [from, to] = [cross(along, a) - level, cross(along, b) - level];
    if (from > 0 !== to > 0) cuts.push(between(a, b, from / (from - to)));
  }
  return cuts;
}
