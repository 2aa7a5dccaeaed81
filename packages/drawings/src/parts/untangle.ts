import { boundsOf, Region, signedArea, sizeOf } from "@lamiera/geometry";
import type { Point, Ring, Shape } from "@lamiera/model";
import ClipperLib from "clipper-lib";
import type { Allowance } from "../sketch/limits";
import { TOLERANCES } from "../sketch/tolerances";

/** Clipper works on whole numbers, and is fast while they stay below about this. */
const GRID = 4e7;

/** Clipper's time grows faster than the number of crossings, so a ring with more is not mended. */
const MOST_CROSSINGS = 2000;

/**
 * The shape without the microscopic twists that joints leave in a contour, and with overlapping holes united. The
 * outline runs counter-clockwise and the holes clockwise. A ring that is tangled in earnest stays as it is.
 */
export function untangled({ outline, holes }: Shape, allowance: Allowance): Shape {
  const openings = holes.map((hole) => untwisted(hole.toReversed(), allowance));
  const united = openings.every(Boolean) ? union(openings as Ring[]).map((hole) => hole.reverse()) : holes;
  return { outline: untwisted(outline, allowance) ?? outline, holes: united };
}

function untwisted(ring: Ring, allowance: Allowance): Ring | undefined {
  const given = new Region(ring, allowance.comparisons);
  let crossings = 0;
  for (const [i, from] of ring.entries()) {
    crossings += given.stopsAlong(from, ring[(i + 1) % ring.length]).length - 2;
    if (crossings > MOST_CROSSINGS) return undefined;
  }
  const [largest] = union([ring]).sort((a, b) => signedArea(b) - signedArea(a));
  if (!largest) return undefined;
  const change = Math.abs(signedArea(largest) - signedArea(ring));
  if (change > Math.min(TOLERANCES.twistArea, signedArea(largest) / 20)) return undefined;
  const mended = new Region(largest, allowance.comparisons);
  return ring.every((point) => mended.sideOf(point, TOLERANCES.twistReach) !== "outside")
    ? largest
    : undefined;
}

/** The outer boundaries of what the rings wind around counter-clockwise. Points that survive keep their exact values. */
function union(rings: Ring[]): Ring[] {
  const box = boundsOf(rings.flat());
  const scale = GRID / sizeOf(box);
  const exact = new Map<number, Point>();
  const keyOf = ({ X, Y }: ClipperLib.IntPoint): number => X * 2 * GRID + Y;
  const toGrid = (point: Point): ClipperLib.IntPoint => {
    const rounded = { X: Math.round((point[0] - box.x) * scale), Y: Math.round((point[1] - box.y) * scale) };
    exact.set(keyOf(rounded), point);
    return rounded;
  };
  const clipper = new ClipperLib.Clipper();
  clipper.StrictlySimple = rings.length === 1;
  clipper.AddPaths(
    rings.map((ring) => ring.map(toGrid)),
    ClipperLib.PolyType.ptSubject,
    true,
  );
  const tree = new ClipperLib.PolyTree();
  const { pftPositive } = ClipperLib.PolyFillType;
  clipper.Execute(ClipperLib.ClipType.ctUnion, tree, pftPositive, pftPositive);
  return tree
    .Childs()
    .map((outer) =>
      outer
        .Contour()
        .map((point): Point => exact.get(keyOf(point)) ?? [box.x + point.X / scale, box.y + point.Y / scale]),
    );
}
