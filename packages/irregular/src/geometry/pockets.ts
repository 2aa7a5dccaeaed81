import {
  between,
  boundsOf,
  convexHull,
  counterClockwise,
  signedArea,
  normalAngle,
  ringOf,
  sizeOf,
  angleOf,
  minus,
  type Point,
  type Rect,
  type Ring,
} from "@lamiera/geometry";

/** A vertex this near a side of the bounds, as a share of their size, lies on it. */
const ON_SIDE = 1e-12;

/**
 * What the outline leaves of its own bounds, as one ring for each stretch that parts from them. The rings reach beyond
 * the bounds by the share `overhang` of their size, so that the nearest way out of one leads into the outline.
 */
export function pocketsOf(outline: Ring, overhang: number): Ring[] {
  const ring = counterClockwise(outline);
  const box = boundsOf(ring);
  const center: Point = [box.x + box.width / 2, box.y + box.height / 2];
  const sidesOf = ([x, y]: Point): number =>
    [x - box.x, y - box.y, box.x + box.width - x, box.y + box.height - y].reduce(
      (bits, gap, side) => (gap <= ON_SIDE * sizeOf(box) ? bits | (1 << side) : bits),
      0,
    );
  const touches = ring.flatMap((point, i) => (sidesOf(point) ? [i] : []));
  return chainsOf(ring, touches).flatMap((chain) => {
    const [from, to] = [chain[0], chain[chain.length - 1]];
    if (chain.length === 2 && sidesOf(from) & sidesOf(to)) return [];
    const sweep = (point: Point): number =>
      normalAngle(angleOf(minus(point, center)) - angleOf(minus(from, center)));
    const corners = ringOf(box)
      .filter((corner) => sidesOf(corner) !== sidesOf(from) && sidesOf(corner) !== sidesOf(to))
      .filter((corner) => sweep(corner) < sweep(to))
      .sort((a, b) => sweep(a) - sweep(b));
    const outside = [from, ...corners, to].map((point) => between(center, point, 1 + 2 * overhang));
    return [[...outside, ...chain.reverse()]];
  });
}

/**
 * Whether a counter-clockwise ring has a notch of `leastArea` that another part may fit but not slide into: its sides
 * close in towards the mouth, or are parallel within `degrees` but not exactly, as after rounding.
 */
export function hasUndercut(ring: Ring, leastArea: number, degrees: number): boolean {
  const onHull = new Set(convexHull(ring));
  const stops = ring.flatMap((point, i) => (onHull.has(point) ? [i] : []));
  return chainsOf(ring, stops).some((chain) => {
    if (chain.length < 4 || Math.abs(signedArea(chain)) < leastArea) return false;
    const headings = chain.slice(1).map((point, i) => angleOf(minus(point, chain[i])));
    // The most that the boundary turns to the right, from one edge to a later one.
    let [turned, most] = [0, 0];
    for (let i = 1; i < headings.length; i++) {
      turned = Math.max(0, turned + normalAngle(headings[i - 1] - headings[i] + 180) - 180);
      most = Math.max(most, turned);
    }
    return most > 180 - degrees && Math.abs(most - 180) > 1e-9;
  });
}

/** The stretches of a ring from each of the vertices `stops` to the next. */
function chainsOf(ring: Ring, stops: number[]): Point[][] {
  return stops.map((first, i) => {
    const last = stops[(i + 1) % stops.length];
    return last > first ? ring.slice(first, last + 1) : [...ring.slice(first), ...ring.slice(0, last + 1)];
  });
}

/** Boxes that cover the ring: what lies within it of `count` upright slabs of equal width. Like neighbours are joined. */
export function slabsOf(ring: Ring, count: number): Rect[] {
  const box = boundsOf(ring);
  const width = box.width / count;
  const slabAt = (x: number): number => Math.min(count - 1, Math.max(0, Math.floor((x - box.x) / width)));
  const crossings = Array.from({ length: count }, (): Point[][] => []);
  ring.forEach((point, i) => {
    const next = ring[(i + 1) % ring.length];
    const [a, b] = point[0] <= next[0] ? [point, next] : [next, point];
    const at = (x: number): Point => between(a, b, (x - a[0]) / (b[0] - a[0]));
    for (let first = slabAt(a[0]), last = slabAt(b[0]), slab = first; slab <= last; slab++) {
      const left = box.x + slab * width;
      crossings[slab].push([slab === first ? a : at(left), slab === last ? b : at(left + width)]);
    }
  });
  const slabs: Rect[] = [];
  crossings.forEach((edges, slab) => {
    const { y, height } = boundsOf(edges.flat());
    const before = slabs.at(-1);
    if (before?.y === y && before.height === height) before.width += width;
    else slabs.push({ x: box.x + slab * width, y, width, height });
  });
  return slabs;
}
