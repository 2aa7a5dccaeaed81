import { boundsOf, distance, dot, magnitude, minus, moved } from "@lamiera/geometry";
import type { Point } from "@lamiera/model";
import type { Edge, Solid } from "./solid";

/** Where a move is stopped: at this share of it, by something that pushes back along the unit vector `normal`. */
export interface Touch {
  share: number;
  normal: Point;
}

/** A move that is this near to parallel with an edge runs along it. */
const GRAZING = 1e-9;

/** The first point at which `copy`, moved by `by`, comes within `gap` of `other`. It may always move away. */
export function firstTouch(
  copy: Solid,
  by: Point,
  other: Solid,
  gap: number,
  tolerance: number,
): Touch | undefined {
  const back: Point = [-by[0], -by[1]];
  let first: Touch | undefined;
  const note = (touch: Touch | undefined, sign = 1): void => {
    if (touch && touch.share < (first?.share ?? 1))
      first = { share: touch.share, normal: [sign * touch.normal[0], sign * touch.normal[1]] };
  };
  for (const own of copy.edges) {
    const [a, b] = own;
    for (const edge of other.edgesNear(boundsOf([a, b, moved(a, by), moved(b, by)]), gap + tolerance)) {
      const [c, d] = edge;
      note(onFace(a, b, by, edge, gap, tolerance));
      note(onFace(b, a, by, edge, gap, tolerance));
      note(onFace(c, d, back, own, gap, tolerance), -1);
      note(onFace(d, c, back, own, gap, tolerance), -1);
      if (gap > tolerance) note(onCorner(a, by, c, gap));
    }
  }
  return first;
}

/** A corner against the outside of an edge. At the edge's very end it only counts if its own edge, to `next`, follows. */
function onFace(
  corner: Point,
  next: Point,
  by: Point,
  [from, to]: Edge,
  gap: number,
  tolerance: number,
): Touch | undefined {
  const length = distance(from, to);
  const along: Point = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const normal: Point = [along[1], -along[0]];
  const [height, approach] = [dot(minus(corner, from), normal), -dot(by, normal)];
  if (!(approach > GRAZING * magnitude(by)) || height < -tolerance) return undefined;
  const share = Math.max(0, (height - gap) / approach);
  const at = dot(minus(moved(corner, by, share), from), along);
  const onward = dot(minus(next, corner), along);
  const isPast = (inside: number, inward: number): boolean =>
    inside < -tolerance || (inside <= tolerance && inward <= tolerance);
  return isPast(at, onward) || isPast(length - at, -onward) ? undefined : { share, normal };
}

function onCorner(corner: Point, by: Point, other: Point, gap: number): Touch | undefined {
  const away = minus(corner, other);
  const [speed, approach] = [dot(by, by), -dot(away, by)];
  const room = approach * approach - speed * (dot(away, away) - gap * gap);
  if (approach <= 0 || room <= GRAZING * speed * gap * gap) return undefined;
  const share = Math.max(0, (approach - Math.sqrt(room)) / speed);
  const [x, y] = moved(away, by, share);
  const length = Math.hypot(x, y);
  return { share, normal: [x / length, y / length] };
}
