import { cross, distance, dot, minus, moved, type Point } from "@lamiera/geometry";
import { distanceTo, faces, headingAt, leftOf, type Edge } from "./edge";

/** A point this near an edge is on it. */
export const ON_EDGE = 1e-6;

/** Where two edges cross or touch, but for stretches that they share. */
export function meetings(a: Edge, b: Edge): Point[] {
  return carrierMeetings(a, b).filter((at) => distanceTo(a, at) <= ON_EDGE && distanceTo(b, at) <= ON_EDGE);
}

/** Where their whole lines or circles do. */
function carrierMeetings(a: Edge, b: Edge): Point[] {
  if (a.radius > b.radius || (a.sweep && !b.sweep)) return carrierMeetings(b, a);
  if (!b.sweep) {
    const along = minus(a.to, a.from);
    const other = minus(b.to, b.from);
    const share = cross(minus(b.from, a.from), other) / cross(along, other);
    return Number.isFinite(share) ? [moved(a.from, along, share)] : [];
  }
  if (!a.sweep) {
    const heading = headingAt(a, a.from);
    const foot = moved(a.from, heading, dot(minus(b.center, a.from), heading));
    return chordEnds(foot, heading, b.radius, distance(foot, b.center));
  }
  const apart = distance(a.center, b.center);
  if (apart < ON_EDGE) return [];
  const axis = moved([0, 0], minus(b.center, a.center), 1 / apart);
  const reach = ((apart - b.radius) * (apart + b.radius) + a.radius ** 2) / (2 * apart);
  return chordEnds(moved(a.center, axis, reach), leftOf(axis), a.radius, Math.abs(reach));
}

function chordEnds(middle: Point, heading: Point, radius: number, fromCenter: number): Point[] {
  if (fromCenter > radius) return [];
  const half = Math.sqrt((radius - fromCenter) * (radius + fromCenter));
  return [moved(middle, heading, half), moved(middle, heading, -half)];
}

/** The least distance: at an end of either, where they cross, or along a normal that they share. */
export function gapBetween(a: Edge, b: Edge): number {
  if (a.sweep && !b.sweep) return gapBetween(b, a);
  if (meetings(a, b).length > 0) return 0;
  let gap = Math.min(distanceTo(a, b.from), distanceTo(a, b.to), distanceTo(b, a.from), distanceTo(b, a.to));
  if (!b.sweep) return gap;
  const normal = a.sweep ? minus(a.center, b.center) : leftOf(minus(a.to, a.from));
  const scale = b.radius / distance(normal, [0, 0]);
  for (const sign of Number.isFinite(scale) ? [1, -1] : []) {
    if (faces(b, sign * normal[0], sign * normal[1]))
      gap = Math.min(gap, distanceTo(a, moved(b.center, normal, sign * scale)));
  }
  return gap;
}
