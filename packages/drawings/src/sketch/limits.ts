import { InputError, type Segment } from "@lamiera/model";

/** What one drawing may hold. Each is far above real work, and keeps a hostile file from exhausting the machine. */
export const DRAWING_LIMITS = {
  /** Entities or elements, counted once for each time a block or `use` repeats them. */
  entities: 1_000_000,
  /** Group codes with their values in a DXF file. */
  tags: 12_000_000,
  /** Lines, arcs and control points of splines, counted in the same way. */
  curves: 1_000_000,
  /** Blocks within blocks; groups and `use` within each other. */
  depth: 256,
  splineDegree: 15,
  /** Points computed along curves, to tell what lies inside what and to make polygons. */
  points: 6_000_000,
  /** Places at which lines split each other, by crossing or lying over one another. */
  pieces: 1_000_000,
  /** Comparisons between things that lie near each other. Only a scribble needs so many... */
  comparisons: 10_000_000,
  /** ...with these more for each of its curves. */
  comparisonsPerCurve: 40,
} as const;

const EXCESS = {
  entities: "entities, with its blocks and clones expanded",
  curves: "lines, arcs and control points",
  points: "points along its curves",
  pieces: "places where its lines cross or lie over each other",
  comparisons: "comparisons between lines that lie over each other",
};

/** Counts what a drawing uses, and refuses it at a limit. */
export class Allowance {
  private readonly used = { entities: 0, curves: 0, points: 0, pieces: 0, comparisons: 0 };

  /** `share` is the part of each limit that may be used. */
  constructor(private readonly share = 1) {}

  /** For a spatial index, which tells of each search. */
  readonly comparisons = (count: number): void => this.spend("comparisons", count);

  spend(kind: keyof typeof EXCESS, count = 1): void {
    this.foresee(kind, count);
    this.used[kind] += count;
  }

  /** Refuses now what would be refused after all the work. */
  foresee(kind: keyof typeof EXCESS, count: number): void {
    const extra = kind === "comparisons" ? DRAWING_LIMITS.comparisonsPerCurve * this.used.curves : 0;
    const limit = this.share * DRAWING_LIMITS[kind] + Math.round(extra);
    if (this.used[kind] + count <= limit) return;
    throw new InputError({
      cause: `the drawing is over the limit of ${limit} ${EXCESS[kind]}`,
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

/**
 * Counts the entities that a block or clone expands to, without expanding it. `contentOf` gives what one holds, and how
 * many times. Cycles and excessive depth are left for the reader, which can say where they are.
 */
export function expansionCounter<T>(
  contentOf: (item: T) => [content: T[], times: number],
): (item: T) => number {
  const counts = new Map<T, number>();
  const count = (item: T, depth: number): number => {
    if (!counts.has(item) && depth < DRAWING_LIMITS.depth) {
      counts.set(item, 1);
      const [content, times] = contentOf(item);
      counts.set(
        item,
        times *
          Math.max(
            1,
            content.reduce((sum, inner) => sum + count(inner, depth + 1), 0),
          ),
      );
    }
    return counts.get(item) ?? 1;
  };
  return (item) => count(item, 0);
}

export function checkDepth(depth: number, place?: string): void {
  if (depth <= DRAWING_LIMITS.depth) return;
  throw new InputError({
    place,
    cause: `blocks or groups are nested over the limit of ${DRAWING_LIMITS.depth} levels`,
    remedy: "Explode or ungroup the drawing, and export it again",
  });
}
