import { SEPARATOR_LIMITS, type Body, type Orientation, type Outline } from "@lamiera/kernel";
import { ringOf, signedArea, type Ring, type Shape } from "@lamiera/model";
import { ClipperFrame } from "../../geometry/clipper";
import { convexHull, largestPocket } from "../../geometry/hull";
import { inflate } from "../../geometry/offset";
import { simplifyOutward } from "../../geometry/simplify";
import { thinned } from "../../geometry/thin";
import type { Kind, Problem } from "./problem";
import { TUNING } from "../tuning";

/** Outward simplification is quadratic, so longer rings are thinned first. */
const LONGEST_RING = 1200;

/** The share of the tolerance that the rounding of an offset may take. */
const OFFSET_ROUNDING_SHARE = 0.15;

/** The kernel's bodies for a problem: its parts, then its defects. */
export function bodiesOf(problem: Problem): Body[] {
  const smallest = problem.kinds.reduce((least, kind) => Math.min(least, kind.area), Infinity);
  const parts = problem.kinds.map((kind) => partBody(problem, kind, smallest));
  return [...parts, ...problem.shapes.slice(problem.partShapeCount).map(defectBody)];
}

function partBody(problem: Problem, { part, center, size }: Kind, smallestPart: number): Body {
  const holds = (hole: Ring): boolean => Math.abs(signedArea(hole)) >= 0.999 * smallestPart;
  const outline = problem.scaled(part.outline, center);
  const holes = part.holes.map((hole) => problem.scaled(hole, center)).filter(holds);
  const { shape, error } = thinned({ outline, holes }, LONGEST_RING);
  const grown = (distance: number): Outline[] => {
    const rounding = 1 / new ClipperFrame(outline, 2 * distance).scale;
    const extra = distance > 0 ? Math.max(0, rounding - OFFSET_ROUNDING_SHARE * problem.tolerance) : 0;
    const result = inflate(shape, distance + extra);
    return simplified({ ...result, holes: result.holes.filter(holds) });
  };
  const [fine, coarse] = grown(problem.spacing / 2 + error);
  const meetsDefects = problem.shapes.length > problem.partShapeCount;
  const bare = meetsDefects && problem.spacing > 0 ? grown(error)[0] : fine;
  return { coarse, fine, bare, isDefect: false, ...measuresOf(size) };
}

function measuresOf(size: number): Pick<Body, "size" | "bulk" | "cell"> {
  const { least, most } = TUNING.cellsAcross;
  let { cell } = TUNING;
  while (size < least * cell) cell /= 2;
  while (size > most * cell) cell *= 2;
  return { size, bulk: size ** TUNING.bulkPower, cell };
}

/** The fine outline, then the coarse one. */
function simplified({ outline, holes }: Shape): Outline[] {
  const area = signedArea(outline);
  const fewest = TUNING.fewestVertices;
  const levels = (ring: Ring): Ring[] => {
    const base = Math.abs(signedArea(ring));
    const allowances = [
      { area: TUNING.fineGrowth * base, fewest, most: TUNING.fineVertices },
      { area: TUNING.coarseGrowth * base, fewest, most: TUNING.coarseVertices },
    ];
    return simplifyOutward(ring, allowances, 1e-12 * area);
  };
  const outer = levels(outline);
  if (outer[0].length > SEPARATOR_LIMITS.corners) outer.splice(0, 2, ...levels(convexHull(outline)));
  // The largest holes are kept, as far as the kernel has room.
  const rings = [outer];
  let room = SEPARATOR_LIMITS.corners - outer[0].length;
  for (const hole of holes.toSorted((a, b) => signedArea(a) - signedArea(b))) {
    const inner = levels(hole);
    room -= inner[0].length;
    if (room < 0) break;
    rings.push(inner);
  }
  return [0, 1].map((level) => outlineOf(rings.map((ring) => ring[level])));
}

function outlineOf(rings: Ring[]): Outline {
  const areas = rings.map((ring) => Math.abs(signedArea(ring)));
  return { rings, areas, cavity: Math.max(largestPocket(rings[0]), ...areas.slice(1)) };
}

function defectBody({ left, bottom, right, top }: Orientation): Body {
  const outline = outlineOf([ringOf({ x: left, y: bottom, width: right - left, height: top - bottom })]);
  // A defect never gives way, so even a speck weighs as much as a mean part.
  const size = Math.max(10, Math.sqrt(outline.areas[0]));
  return {
    coarse: outline,
    fine: outline,
    bare: outline,
    isDefect: true,
    ...measuresOf(size),
  };
}
