export type Vertex = readonly [x: number, y: number];

export interface Segment {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

export function edgesOf(ring: readonly Vertex[]): Segment[] {
  return ring.map(([x0, y0], i) => {
    const [x1, y1] = ring[(i + 1) % ring.length];
    return { x0, y0, x1, y1 };
  });
}

export function lengthOf({ x0, y0, x1, y1 }: Segment): number {
  return Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2);
}

export function pointOn({ x0, y0, x1, y1 }: Segment, share: number): Vertex {
  return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
}

export function distanceToNearest(segments: readonly Segment[], x: number, y: number): number {
  let least = Infinity;
  for (const { x0, y0, x1, y1 } of segments) {
    const dx = x1 - x0;
    const dy = y1 - y0;
    const along = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy);
    const share = along > 0 ? Math.min(along, 1) : 0;
    const squared = (x - x0 - share * dx) ** 2 + (y - y0 - share * dy) ** 2;
    if (squared < least) least = squared;
  }
  return Math.sqrt(least);
}

/** The pieces inside a polygon of `lines` parallel lines at `angle` (in radians), spread evenly across it. */
export function chordsOf(edges: readonly Segment[], angle: number, lines: number): Segment[] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  let [low, high] = [Infinity, -Infinity];
  for (const { x0, y0 } of edges) {
    low = Math.min(low, y0 * cos - x0 * sin);
    high = Math.max(high, y0 * cos - x0 * sin);
  }
  return Array.from({ length: lines }, (_, line) => {
    const level = low + ((line + 0.5) / lines) * (high - low);
    const cuts = crossings(edges, cos, sin, level).sort((a, b) => a - b);
    return Array.from({ length: cuts.length / 2 }, (_, i) => ({
      x0: cuts[2 * i] * cos - level * sin,
      y0: cuts[2 * i] * sin + level * cos,
      x1: cuts[2 * i + 1] * cos - level * sin,
      y1: cuts[2 * i + 1] * sin + level * cos,
    }));
  }).flat();
}

/** By the even-odd rule. */
export function encloses(edges: readonly Segment[], x: number, y: number): boolean {
  return crossings(edges, 1, 0, y).filter((cut) => cut > x).length % 2 === 1;
}

/** How far along a line the edges cross it. The line has the given direction, and lies `level` left of the origin. */
function crossings(edges: readonly Segment[], cos: number, sin: number, level: number): number[] {
  const cuts: number[] = [];
  for (const { x0, y0, x1, y1 } of edges) {
    const from = y0 * cos - x0 * sin - level;
    const to = y1 * cos - x1 * sin - level;
    if (from > 0 === to > 0) continue;
    const share = from / (from - to);
    cuts.push((x0 + share * (x1 - x0)) * cos + (y0 + share * (y1 - y0)) * sin);
  }
  return cuts;
}
