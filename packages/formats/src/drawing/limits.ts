import { InputError, type Segment } from "@lamiera/model";

/** What one drawing may hold. Each is far above real work, and keeps a hostile file from exhausting the machine. */
export const DRAWING_LIMITS = {
  /** Entities or elements, counted once for each time a block or `use` repeats them. */
  entities: 1_000_000,
  /** Lines, arcs and control points of splines, counted in the same way. */
  curves: 1_000_000,
  /** Blocks within blocks; groups and `use` within each other. */
  depth: 256,
  splineDegree: 15,
  /** Points computed along curves, to tell what lies inside what and to make polygons. */
  points: 8_000_000,
  /** Comparisons between things that lie near each other. Only a scribble needs so many. */
  comparisons: 60_000_000,
} as const;

const EXCESS = {
  entities: "entities, with its blocks and clones expanded",
  curves: "lines, arcs and control points",
  points: "points along its curves",
  comparisons: "comparisons between lines that lie over each other",
};

/** Counts what a drawing uses, and refuses it at a limit. */
export class Allowance {
  private readonly used = { entities: 0, curves: 0, points: 0, comparisons: 0 };

  spend(kind: keyof typeof EXCESS, count = 1): void {
    this.used[kind] += count;
    if (this.used[kind] <= DRAWING_LIMITS[kind]) return;
    throw new InputError({
      cause: `the drawing is over the limit of ${DRAWING_LIMITS[kind]} ${EXCESS[kind]}`,
      remedy: "Split the file, or remove from it what is not to be cut",
    });
  }

  /** The work on a spline grows with the square of its degree, so those above cubic count for more. */
  spendCurves(segments: readonly Segment[]): void {
    for (const segment of segments) {
      if (segment.kind !== "spline") this.spend("curves");
      else this.spend("curves", segment.controlPoints.length * Math.max(1, (segment.degree / 3) ** 2));
    }
  }
}

export function checkDepth(depth: number, place?: string): void {
  if (depth <= DRAWING_LIMITS.depth) return;
  throw new InputError({
    place,
    cause: `blocks or groups are nested over the limit of ${DRAWING_LIMITS.depth} levels`,
    remedy: "Explode or ungroup the drawing, and export it again",
  });
}
