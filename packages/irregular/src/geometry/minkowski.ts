import { ClipperFrame, convexHull, outermost, type Point, type Ring } from "@lamiera/geometry";
import ClipperLib from "clipper-lib";

type Points = readonly (readonly [number, number])[];

/** In Clipper's integers: covers the rounding of every level of unions. */
const ROUNDING = 12;

/**
 * A ring around the Minkowski sum of two rings, without its holes: the outer boundary of the parallelograms that each
 * pair of edges sweeps. Slow but sure, it stands in for a trace that fails.
 */
export function minkowskiSum(a: Points, b: Points): Ring {
  const edges = (ring: Points): Points[] => ring.map((point, i) => [point, ring[(i + 1) % ring.length]]);
  const sums = (p: Points, q: Points): Point[] =>
    p.flatMap(([x, y]) => q.map(([u, v]): Point => [x + u, y + v]));
  const all = sums(a, b);
  const frame = new ClipperFrame(all);
  // Each corner grows into a small square, so that thin pieces keep their area and neighbours overlap.
  const pad = ROUNDING / frame.scale;
  const square = [-pad, pad].flatMap((x) => [-pad, pad].map((y): Point => [x, y]));
  const pieces = edges(a).flatMap((p) =>
    edges(b).map((q) => frame.path(convexHull(sums(sums(p, q), square)))),
  );
  return outermost(unite(pieces).map((path) => frame.ring(path)));
}

/** Uniting in halves keeps each of Clipper's sweeps small. */
function unite(paths: ClipperLib.Paths): ClipperLib.Paths {
  if (paths.length < 2) return paths;
  const half = paths.length >> 1;
  const clipper = new ClipperLib.Clipper();
  clipper.AddPaths(
    [...unite(paths.slice(0, half)), ...unite(paths.slice(half))],
    ClipperLib.PolyType.ptSubject,
    true,
  );
  const united: ClipperLib.Paths = [];
  const { pftNonZero } = ClipperLib.PolyFillType;
  clipper.Execute(ClipperLib.ClipType.ctUnion, united, pftNonZero, pftNonZero);
  return united;
}
