import Flatbush from "flatbush";
import { turn, type Point, type Ring } from "./geometry";

export interface Contact {
  rings: [number, number];
  at: Point;
}

/** Edges `first` up to `end` of a ring that all head into one quadrant, so that its two ends span its box. */
interface Run {
  ring: number;
  points: Ring;
  first: number;
  end: number;
}

/** Pairs of runs whose boxes meet, beyond which a shape counts as a scribble rather than a part. */
const MOST_PAIRS = 100_000_000;

/** Where two edges that are not neighbours meet, by monotone chains. The rings have no repeated points or spikes. */
export function findContact(rings: Ring[]): Contact | "too tangled" | undefined {
  const runs = runsOf(rings);
  const tree = new Flatbush(runs.length);
  for (const run of runs) tree.add(...boxOf(run));
  tree.finish();
  let pairs = 0;

  /** Halves the longer of two stretches until their boxes part, or both are single edges. */
  const meet = (a: Run, i: number, iEnd: number, b: Run, j: number, jEnd: number): Point | undefined => {
    const p = a.points[i];
    const q = a.points[iEnd % a.points.length];
    const r = b.points[j];
    const s = b.points[jEnd % b.points.length];
    if (++pairs > MOST_PAIRS || areApart(p[0], q[0], r[0], s[0]) || areApart(p[1], q[1], r[1], s[1]))
      return undefined;
    if (iEnd - i < jEnd - j) return meet(b, j, jEnd, a, i, iEnd);
    if (iEnd - i === 1) return a.ring === b.ring && (q === r || s === p) ? undefined : crossing(p, q, r, s);
    const middle = (i + iEnd) >> 1;
    return meet(a, i, middle, b, j, jEnd) ?? meet(a, middle, iEnd, b, j, jEnd);
  };
  for (const [index, a] of runs.entries()) {
    for (const other of tree.search(...boxOf(a))) {
      const b = runs[other];
      const at = other > index && meet(a, a.first, a.end, b, b.first, b.end);
      if (at) return { rings: [a.ring, b.ring], at };
    }
    if (pairs > MOST_PAIRS) return "too tangled";
  }
  return undefined;
}

function runsOf(rings: Ring[]): Run[] {
  const runs: Run[] = [];
  rings.forEach((points, ring) => {
    let heading = -1;
    points.forEach((from, i) => {
      const to = points[(i + 1) % points.length];
      const quadrant = (to[0] < from[0] ? 1 : 0) + (to[1] < from[1] ? 2 : 0);
      if (quadrant === heading) runs[runs.length - 1].end++;
      else runs.push({ ring, points, first: i, end: i + 1 });
      heading = quadrant;
    });
  });
  return runs;
}

function boxOf({ points, first, end }: Run): [number, number, number, number] {
  const from = points[first];
  const to = points[end % points.length];
  return [
    Math.min(from[0], to[0]),
    Math.min(from[1], to[1]),
    Math.max(from[0], to[0]),
    Math.max(from[1], to[1]),
  ];
}

function areApart(a: number, b: number, c: number, d: number): boolean {
  return Math.max(a, b) < Math.min(c, d) || Math.max(c, d) < Math.min(a, b);
}

/** For edges whose boxes meet. */
function crossing(p: Point, q: Point, r: Point, s: Point): Point | undefined {
  const [before, after] = [turn(r, s, p), turn(r, s, q)];
  if (before * after > 0 || turn(p, q, r) * turn(p, q, s) > 0) return undefined;
  const t = before === after ? 0 : before / (before - after);
  return [p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])];
}
