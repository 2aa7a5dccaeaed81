import { boundsOfSegments, boxAt, BoxIndex, sizeOf } from "@lamiera/geometry";
import type { Contours } from "../contours";
import { LoopIndex } from "../contours/loop";
import type { Allowance } from "../sketch/limits";
import { endsOf } from "../sketch/points";
import type { Stroke } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";

/**
 * The short solid marks that start where an outline breaks off: some programs put the edges of a bend's zone on the
 * bend's layer. Within a part, such a mark is the root of a lanced tab, and closes nothing.
 */
export function markedEdges(marks: Stroke[], { open, loops }: Contours, allowance: Allowance): Stroke[] {
  if (marks.length === 0 || open.length === 0) return [];
  const closed = new LoopIndex(loops, allowance);
  const breaks = open
    .flatMap(endsOf)
    .filter((end) => closed.around(end).length === 0 && closed.through(end).length === 0);
  const index = new BoxIndex(breaks.map((end) => boxAt(end)));
  return marks.filter(
    (mark) =>
      !mark.pen.lineType &&
      sizeOf(boundsOfSegments(mark.segments)) <= TOLERANCES.bendZone &&
      endsOf(mark).some((end) => index.nearest(end, 1, TOLERANCES.gap).length > 0),
  );
}
