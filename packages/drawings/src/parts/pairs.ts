import { boxAt, BoxIndex, distance } from "@lamiera/geometry";
import type { Point } from "@lamiera/model";

/** Each point looks for a partner among so many neighbours; those left single look again, so many times. */
const NEIGHBOURS = 6;
const ROUNDS = 8;

/** Pairs points, the nearest first. Gives each point's partner, or -1. */
export function pairNearest(points: readonly Point[]): number[] {
  const partners = points.map(() => -1);
  let singles = points.map((_, i) => i);
  for (let round = 0; round < ROUNDS; round++) {
    const index = new BoxIndex(singles.map((i) => boxAt(points[i])));
    const pairs = singles.flatMap((a) =>
      index
        .nearest(points[a], NEIGHBOURS)
        .map((found) => singles[found])
        .filter((b) => a < b)
        .map((b) => ({ a, b, gap: distance(points[a], points[b]) })),
    );
    if (pairs.length === 0) break;
    for (const { a, b } of pairs.sort((p, q) => p.gap - q.gap)) {
      if (partners[a] < 0 && partners[b] < 0) [partners[a], partners[b]] = [b, a];
    }
    singles = singles.filter((i) => partners[i] < 0);
  }
  return partners;
}
