/** The part of a sheet that is still free, as directed edges with the gap on their left. */
import type { Point } from "@lamiera/geometry";

export interface Edge {
  readonly from: Point;
  readonly to: Point;
  readonly length: number;
  /** In radians, from 0 to a full turn. */
  readonly heading: number;
}

/** A convex corner: the edge that leaves it, and the angle from that edge round to the one that arrives. */
export interface Corner {
  readonly edge: Edge;
  readonly arriving: Edge;
  readonly angle: number;
}

/** Headings that differ by less, in radians, are equal. */
export const ANGLE_SLACK = 1e-4;

const TURN = 2 * Math.PI;
const withinTurn = (angle: number): number => (angle + 2 * TURN) % TURN;

export function edgesOf(ring: readonly Point[]): Edge[] {
  return ring.map((from, i) => {
    const to = ring[(i + 1) % ring.length];
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    return { from, to, length: Math.hypot(dx, dy), heading: withinTurn(Math.atan2(dy, dx)) };
  });
}

export function areParallel(a: number, b: number): boolean {
  return withinTurn(a - b + ANGLE_SLACK) < 2 * ANGLE_SLACK;
}

/** Points less than `slack` apart are one. */
export function cornersOf(edges: readonly Edge[], slack: number): Corner[] {
  const corners: Corner[] = [];
  for (const edge of edges) {
    let corner: Corner | undefined;
    for (const arriving of edges) {
      if (Math.abs(arriving.to[0] - edge.from[0]) + Math.abs(arriving.to[1] - edge.from[1]) > slack) continue;
      const angle = withinTurn(arriving.heading + Math.PI - edge.heading);
      if (angle < (corner?.angle ?? Math.PI - ANGLE_SLACK)) corner = { edge, arriving, angle };
    }
    if (corner) corners.push(corner);
  }
  return corners;
}

/** What is left of the gap around a piece inside it. Where their edges run together, both vanish. */
export function without(gap: readonly Edge[], piece: readonly Edge[], slack: number): Edge[] {
  const [left, sides] = [[...gap], [...piece]];
  const exposed: Edge[] = [];
  for (let side = sides.pop(); side; side = sides.pop()) {
    const own = side;
    const shared = left.findIndex((edge) => runTogether(edge, own, slack));
    if (shared < 0) {
      exposed.push({ ...own, from: own.to, to: own.from, heading: withinTurn(own.heading + Math.PI) });
      continue;
    }
    const edge = left[shared];
    left.splice(shared, 1, ...beyond(edge, own, slack));
    sides.push(...beyond(own, edge, slack));
  }
  return [...left, ...exposed];
}

/** How far along the edge, and how far to its left, a point lies. */
function measured({ from, to, length }: Edge, [x, y]: Point): Point {
  const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  return [dx * (x - from[0]) + dy * (y - from[1]), dx * (y - from[1]) - dy * (x - from[0])];
}

function runTogether(a: Edge, b: Edge, slack: number): boolean {
  if (!areParallel(a.heading, b.heading)) return false;
  const [start, aside] = measured(a, b.from);
  return Math.abs(aside) <= slack && start < a.length - slack && start + b.length > slack;
}

/** The stretches of `edge` before and after `other`, which runs along it. */
function beyond(edge: Edge, other: Edge, slack: number): Edge[] {
  const [start] = measured(edge, other.from);
  const stretches = [
    { ...edge, to: other.from, length: start },
    { ...edge, from: other.to, length: edge.length - start - other.length },
  ];
  return stretches.filter(({ length }) => length > slack);
}
