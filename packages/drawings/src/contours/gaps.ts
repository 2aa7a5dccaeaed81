import { boxAt, BoxIndex, distance, lengthOf } from "@lamiera/geometry";
import type { Point } from "@lamiera/model";
import type { Allowance } from "../sketch/limits";
import { link, type Graph, type Node, type Source } from "./graph";

/** Each point looks for a partner among so many neighbours; those left single look again, so many times. */
const NEIGHBOURS = 6;
const ROUNDS = 8;

/** Pairs points within `reach` of each other, the nearest first. Gives each point's partner, or -1. */
export function pairNearest(
  points: readonly Point[],
  reach: number,
  allowance: Allowance,
  mayPair: (a: number, b: number) => boolean = () => true,
): number[] {
  const partners = points.map(() => -1);
  let singles = points.map((_, i) => i);
  for (let round = 0; round < ROUNDS; round++) {
    const index = new BoxIndex(
      singles.map((i) => boxAt(points[i])),
      allowance.comparisons,
    );
    const pairs = singles.flatMap((a) =>
      index
        .nearest(points[a], NEIGHBOURS, reach)
        .map((found) => singles[found])
        .filter((b) => a < b && mayPair(a, b))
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

/** Joins free ends to each other, and then those that remain to any junction, across gaps of at most `gap`. */
export function closeGaps(graph: Graph, gap: number, allowance: Allowance): void {
  const ends = graph.nodes.filter(({ darts }) => darts.length === 1);
  const mayJoin = (end: Node, other: Node): boolean => {
    const [{ twin, source }] = end.darts;
    return other !== end && (twin.from !== other || isNearlyClosed(source, gap));
  };
  const partners = pairNearest(
    ends.map(({ at }) => at),
    gap,
    allowance,
    (a, b) => mayJoin(ends[a], ends[b]),
  );
  partners.forEach((partner, i) => partner > i && link(ends[i], ends[partner]));

  const singles = ends.filter((_, i) => partners[i] < 0);
  if (singles.length === 0) return;
  const junctions = graph.nodes.filter(({ darts }) => darts.length > 1);
  const index = new BoxIndex(
    junctions.map(({ at }) => boxAt(at)),
    allowance.comparisons,
  );
  for (const end of singles) {
    const near = index.nearest(end.at, NEIGHBOURS, gap).map((i) => junctions[i]);
    const junction = near.find((node) => mayJoin(end, node) && !leadsTo(end, node));
    if (junction) link(end, junction);
  }
}

/** Whether the two ends of this one segment may be joined: it must be a curve that goes somewhere between them. */
function isNearlyClosed(source: Source | undefined, gap: number): boolean {
  return source !== undefined && lengthOf(source.segment) > 3 * gap;
}

/** Whether `node` is just the next few steps along the end's own chain of tiny segments. */
function leadsTo(end: Node, node: Node): boolean {
  let dart = end.darts[0];
  for (
    let step = 0;
    step < NEIGHBOURS && distance(dart.twin.from.at, end.at) <= distance(node.at, end.at);
    step++
  ) {
    const { twin } = dart;
    if (twin.from === node) return true;
    dart = twin.from.darts.find((next) => next !== twin) ?? dart;
  }
  return false;
}
