import { boundsOf, sizeOf } from "./box";
import { BoxIndex } from "./box-index";
import type { Point, Rect, Ring } from "./types";
import { turn } from "./vector";

export interface Contact {
  rings: [number, number];
  at: Point;
}

/** Edges `first` up to `end` of a ring that all head into one quadrant, so that its two ends span its box. */
interface MonotoneChain {
  ring: number;
  points: Ring;
  first: number;
  end: number;
}

/** Pairs of chains whose boxes meet, beyond which a shape counts as a scribble rather than a part. */
const MOST_PAIRS = 100_000_000;

/** So many chains of a ring share a box in the index: comparing them pairwise costs less than a search for each. */
const CHAINS_IN_BOX = 8;

/** A box is kept as a corner and a size, whose sum may fall this share short of the far corner. */
const ROUNDING = 1e-14;

/** Where two edges that are not neighbours meet, by monotone chains. The rings have no repeated points or spikes. */
export function findContact(rings: Ring[]): Contact | "too tangled" | undefined {
  const groups = rings.flatMap(groupsOf);
  const boxes = groups.map(boxOfGroup);
  const tree = new BoxIndex(boxes);
  let pairs = 0;

  /** Halves the longer of two stretches until their boxes part, or both are single edges. */
  const meet = (
    a: MonotoneChain,
    i: number,
    iEnd: number,
    b: MonotoneChain,
    j: number,
    jEnd: number,
  ): Point | undefined => {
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
  for (const [index, own] of groups.entries()) {
    const box = boxes[index];
    for (const other of tree.meeting(box, ROUNDING * (Math.abs(box.x) + Math.abs(box.y) + sizeOf(box)))) {
      for (let i = 0; other >= index && i < own.length; i++) {
        for (let j = other === index ? i + 1 : 0; j < groups[other].length; j++) {
          const a = own[i];
          const b = groups[other][j];
          const at = meet(a, a.first, a.end, b, b.first, b.end);
          if (at) return { rings: [a.ring, b.ring], at };
        }
      }
    }
    if (pairs > MOST_PAIRS) return "too tangled";
  }
  return undefined;
}

/** The ring's chains in order, a few to a group. */
function groupsOf(points: Ring, ring: number): MonotoneChain[][] {
  const groups: MonotoneChain[][] = [];
  let group: MonotoneChain[] = [];
  let heading = -1;
  points.forEach((from, i) => {
    const to = points[(i + 1) % points.length];
    const quadrant = (to[0] < from[0] ? 1 : 0) + (to[1] < from[1] ? 2 : 0);
    if (quadrant === heading) return void group[group.length - 1].end++;
    if (group.length % CHAINS_IN_BOX === 0) groups.push((group = []));
    group.push({ ring, points, first: i, end: i + 1 });
    heading = quadrant;
  });
  return groups;
}

function boxOfGroup(group: MonotoneChain[]): Rect {
  const { points, end } = group[group.length - 1];
  return boundsOf([...group.map(({ first }) => points[first]), points[end % points.length]]);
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
