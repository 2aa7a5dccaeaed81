import { cross, dot, minus, moved, turn, type Point, type Ring } from "@lamiera/geometry";

export interface Allowance {
  /** The area that may be added. */
  area: number;
  /** With this few vertices, only changes that add nothing are made. */
  fewest: number;
  /** With more vertices than this, the area is no object. */
  most: number;
}

interface Corner {
  point: Point;
  previous: Corner;
  next: Corner;
  /** The area that the cheapest change here adds. */
  cost: number;
  /** Where this corner and the next would merge; undefined if this one would just be dropped. */
  merged?: Point;
}

/** A merged corner may stand out by this many lengths of the edge it replaces. */
const MOST_PROTRUSION = 1;

/**
 * Simplifies a ring that has its material on the left, only ever adding to it: drop the cheapest reflex vertex, or
 * extend the two edges beside a short one until they meet. Gives a ring for each allowance, from least to most
 * generous, and each contains the one before.
 */
export function simplifyOutward(ring: Ring, allowances: readonly Allowance[], negligible: number): Ring[] {
  const corners = ring.map((point) => ({ point, cost: 0 }) as Corner);
  corners.forEach((corner, i) => {
    corner.next = corners[(i + 1) % corners.length];
    corner.next.previous = corner;
  });
  corners.forEach(price);
  let added = 0;
  return allowances.map(({ area, fewest, most }) => {
    while (corners.length > 3) {
      const cheapest = corners.reduce((best, corner) => (corner.cost < best.cost ? corner : best));
      const affordable = corners.length > fewest && added + cheapest.cost <= area;
      if (cheapest.cost === Infinity) break;
      if (!affordable && cheapest.cost > negligible && corners.length <= most) break;
      if (isBlocked(cheapest, corners)) {
        cheapest.cost = Infinity;
        continue;
      }
      added += cheapest.cost;
      corners.splice(corners.indexOf(cheapest), 1);
      remove(cheapest);
    }
    return corners.map(({ point }) => point);
  });
}

function price(corner: Corner): void {
  const [a, b, c, d] = [corner.previous.point, corner.point, corner.next.point, corner.next.next.point];
  const bend = turn(a, b, c);
  corner.merged = undefined;
  corner.cost = bend <= 0 ? -bend / 2 : Infinity;
  if (bend <= 0 || turn(b, c, d) <= 0) return;

  const [into, edge, out] = [minus(b, a), minus(c, b), minus(d, c)];
  if (cross(into, out) <= 0) return;
  const merged = moved(b, into, cross(edge, out) / cross(into, out));
  const twiceArea = Math.abs(turn(b, merged, c));
  if (twiceArea > MOST_PROTRUSION * dot(edge, edge)) return;
  corner.merged = merged;
  corner.cost = twiceArea / 2;
}

/** Whether the triangle that the change adds would run into another stretch of the ring. */
function isBlocked(corner: Corner, corners: Corner[]): boolean {
  if (corner.cost === 0) return false;
  const { previous, next, point, merged } = corner;
  const [a, b, c] = merged ? [point, merged, next.point] : [previous.point, next.point, point];
  const crosses = (p: Point, q: Point, r: Point, s: Point): boolean =>
    turn(p, q, r) * turn(p, q, s) < 0 && turn(r, s, p) * turn(r, s, q) < 0;
  const [left, right] = [Math.min(a[0], b[0], c[0]), Math.max(a[0], b[0], c[0])];
  return corners.some((other) => {
    if (other === corner || other === next || other === previous) return false;
    const p = other.point;
    const q = other.next.point;
    if ((p[0] < left && q[0] < left) || (p[0] > right && q[0] > right)) return false;
    if (turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0) return true;
    return merged !== undefined && crosses(a, b, p, q);
  });
}

function remove({ previous, next, merged }: Corner): void {
  if (merged) next.point = merged;
  previous.next = next;
  next.previous = previous;
  [previous.previous, previous, next, next.next].forEach(price);
}
