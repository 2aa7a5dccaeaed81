import {
  between,
  boundsOf,
  boxAt,
  BoxIndex,
  boxOfEdge,
  clockwise,
  counterClockwise,
  distance,
  distanceToEdge,
  minus,
  moved,
  rayCrosses,
  turn,
} from "@lamiera/geometry";
import type { Point, Rect, Ring, Shape } from "@lamiera/model";

/** The metal is on its left. */
export type Edge = [from: Point, to: Point];

/** Fewer edges than this are quicker to walk than to index. */
const FEW_EDGES = 24;

/** A region that a copy takes up or must keep out of. */
export class Solid {
  readonly edges: Edge[];
  /** Around its edges. */
  readonly box: Rect;
  private index?: BoxIndex;

  private constructor(
    readonly rings: Ring[],
    readonly isEndless: boolean,
  ) {
    this.edges = rings.flatMap((ring) => ring.map((from, i): Edge => [from, ring[(i + 1) % ring.length]]));
    this.box = boundsOf(rings[0]);
  }

  static of({ outline, holes }: Shape): Solid {
    return new Solid([counterClockwise(outline), ...holes.map(clockwise)], false);
  }

  /** All that is not the shape: what lies beyond a sheet's border, and its holes. */
  static around({ outline, holes }: Shape): Solid {
    return new Solid([clockwise(outline), ...holes.map(counterClockwise)], true);
  }

  edgesNear(box: Rect, reach: number): Edge[] {
    const { edges } = this;
    if (!boxesMeet(box, this.box, reach)) return [];
    if (edges.length < FEW_EDGES) return edges.filter((edge) => boxesMeet(box, boxOfEdge(...edge), reach));
    this.index ??= new BoxIndex(edges.map((edge) => boxOfEdge(...edge)));
    return this.index.meeting(box, reach).map((i) => edges[i]);
  }

  contains(point: Point): boolean {
    if (!boxesMeet(boxAt(point), this.box, 0)) return this.isEndless;
    const edges = this.edgesNear({ ...boxAt(point), width: Infinity }, 0);
    return (edges.filter(([a, b]) => rayCrosses(point, a, b)).length % 2 === 1) !== this.isEndless;
  }
}

export function boxesMeet(a: Rect, b: Rect, reach: number): boolean {
  return (
    a.x <= b.x + b.width + reach &&
    b.x <= a.x + a.width + reach &&
    a.y <= b.y + b.height + reach &&
    b.y <= a.y + a.height + reach
  );
}

/** Whether the two overlap, or are nearer than `gap`, by more than the tolerance. With no gap they may touch. */
export function areTooClose(copy: Solid, other: Solid, gap: number, tolerance: number): boolean {
  const least = gap - tolerance;
  const clashes = ([a, b]: Edge, [c, d]: Edge): boolean =>
    least > 0
      ? Math.min(distanceToEdge(a, c, d), distanceToEdge(b, c, d)) < least ||
        Math.min(distanceToEdge(c, a, b), distanceToEdge(d, a, b)) < least ||
        (straddles([a, b], [c, d], 0) && straddles([c, d], [a, b], 0))
      : straddles([a, b], [c, d], tolerance) && straddles([c, d], [a, b], tolerance);
  const near = other.edgesNear(copy.box, gap);
  if (near.some((edge) => copy.edgesNear(boxOfEdge(...edge), gap).some((own) => clashes(own, edge))))
    return true;
  // Boundaries that keep apart are each wholly inside or outside. Those that touch must be probed all along.
  const probes = ({ rings }: Solid, edges: Edge[]): Point[] =>
    least > 0 ? rings.map(([first]) => first) : edges.flatMap((edge) => justInside(edge, tolerance));
  return (
    probes(copy, copy.edges).some((point) => other.contains(point)) ||
    probes(other, near).some((point) => copy.contains(point))
  );
}

/** Whether the ends of an edge lie on either side of a line, each by more than `depth`. */
function straddles([a, b]: Edge, line: Edge, depth: number): boolean {
  const [first, second] = [turn(...line, a), turn(...line, b)];
  return first * second < 0 && Math.min(Math.abs(first), Math.abs(second)) > depth * distance(...line);
}

/** Near the ends of an edge, and at its middle. */
const PROBES = [0.01, 0.5, 0.99];

function justInside([from, to]: Edge, depth: number): Point[] {
  const [[x, y], length] = [minus(to, from), distance(from, to)];
  if (length * PROBES[0] <= 2 * depth) return [];
  return PROBES.map((share) => moved(between(from, to, share), [-y, x], (2 * depth) / length));
}
