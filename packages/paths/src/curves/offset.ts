/**
 * The offset of a loop of lines and arcs, in lines and arcs. Every edge is shifted, and every outer corner gets an arc.
 * These are cut where they meet each other, and the slices that keep their distance from the loop are stitched.
 */
import { distance, moved, type Point } from "@lamiera/geometry";
import {
  arcAbout,
  areaOf,
  backwards,
  headingAt,
  leftOf,
  line,
  shareOf,
  sliceOf,
  turnBetween,
  type Edge,
} from "./edge";
import { EdgeSet } from "./edge-set";
import { stitched } from "./loops";
import { meetings } from "./meet";

/** Drawings are full of slots and fillets of exactly the kerf. A hair more settles each such tie. */
const HAIRS = [1.3e-5, 1.7e-4, 7.1e-4];
const ROUNDING = 1e-8;
/** Less than this is no offset. */
const LEAST_OFFSET = 0.001;
/** A corner's arc between two lines gives way to their meeting point, if that is this near. */
const MITRE = { reach: 0.002, sweep: 0.5 };

/**
 * The loops at `by` to the left of a loop: round an outline that runs clockwise, or in a hole that runs anticlockwise.
 * A hole may vanish or split, and a bay may close into a loop of its own. Undefined if the loop is too tangled.
 */
export function offsetLoop(loop: Edge[], by: number): Edge[][] | undefined {
  if (by < LEAST_OFFSET) return [loop];
  const source = new EdgeSet(loop);
  const isHole = areaOf(loop) > 0;
  for (const [attempt, hair] of HAIRS.entries()) {
    const reach = by + hair;
    // Where a loop crosses itself, its right side faces the scrap too.
    const isTwisted = attempt > 0;
    const raw = new EdgeSet(
      [loop, ...(isTwisted ? [backwards(loop)] : [])].flatMap((way) => shifted(way, reach)),
    );
    const keeps = (point: Point): boolean =>
      !source.isWithin(reach - ROUNDING, point) && (!isTwisted || source.contains(point) === isHole);
    const loops = stitched(raw.edges.flatMap((edge) => raw.clip(edge, keeps)));
    const outer = loops?.filter((found) => areaOf(found) < 0).length;
    if (loops && outer === (isHole ? 0 : 1)) return loops.map((found) => mitred(found, reach));
  }
  return undefined;
}

function shifted(loop: Edge[], by: number): Edge[] {
  const copies = loop.map((edge) => {
    const from = beside(edge, edge.from, by);
    const to = beside(edge, edge.to, by);
    if (!edge.sweep) return line(from, to);
    return edge.sweep < 0 || edge.radius > by ? arcAbout(edge.center, from, to, edge.sweep) : undefined;
  });
  const corners: Edge[] = [];
  const spans = loop.map(() => ({ start: 0, end: 1 }));
  loop.forEach((edge, i) => {
    const j = (i + 1) % loop.length;
    const turn = turnBetween(edge, loop[j]);
    const [before, after] = [copies[i], copies[j]];
    if (Math.abs(turn) * by < ROUNDING) return;
    // A cusp may point either way. An arc too many does no harm.
    if (turn < 0 || turn > Math.PI - 1e-6) {
      corners.push(
        arcAbout(edge.to, beside(edge, edge.to, by), beside(loop[j], edge.to, by), -Math.abs(turn)),
      );
    } else if (before && after && turn < 1) {
      // What a slight inner corner leaves over is too near the offset to be told from it by distance.
      const cut = meetings(before, after).find((point) => distance(point, before.to) <= turn * by);
      if (cut) [spans[i].end, spans[j].start] = [shareOf(before, cut), shareOf(after, cut)];
    }
  });
  const trimmed = copies.flatMap((copy, i) =>
    copy && spans[i].start < spans[i].end ? sliceOf(copy, spans[i].start, spans[i].end) : [],
  );
  return [...trimmed, ...corners].filter(({ length }) => length > ROUNDING);
}

function beside(edge: Edge, point: Point, by: number): Point {
  return moved(point, leftOf(headingAt(edge, point)), by);
}

/** A finely divided polygon would otherwise get a tiny arc at every vertex. */
function mitred(loop: Edge[], radius: number): Edge[] {
  const at = (i: number): number => (i + loop.length) % loop.length;
  const tips = loop.map((edge, i) => {
    const [before, after, half] = [loop[at(i - 1)], loop[at(i + 1)], -edge.sweep / 2];
    if (half <= 0 || 2 * half > MITRE.sweep || before.sweep || after.sweep) return undefined;
    if (edge.radius > radius + MITRE.reach || edge.radius * (1 / Math.cos(half) - 1) > MITRE.reach)
      return undefined;
    if (Math.abs(turnBetween(before, edge)) + Math.abs(turnBetween(edge, after)) > 0.01) return undefined;
    return moved(edge.from, headingAt(before, before.to), edge.radius * Math.tan(half));
  });
  return loop.flatMap((edge, i) => {
    if (tips[i]) return [];
    return edge.sweep ? edge : line(tips[at(i - 1)] ?? edge.from, tips[at(i + 1)] ?? edge.to);
  });
}
