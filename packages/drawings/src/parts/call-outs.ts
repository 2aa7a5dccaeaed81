import {
  between,
  boxAt,
  BoxIndex,
  boxOfEdge,
  cross,
  distance,
  distanceToEdge,
  dot,
  endOf,
  isCircle,
  minus,
  reversed,
  sizeOf,
  startOf,
} from "@lamiera/geometry";
import type { Point } from "@lamiera/model";
import type { Contours } from "../contours";
import type { Loop } from "../contours/loop";
import { endsOf } from "../sketch/points";
import type { Stroke } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";

/** Takes the leaders and the dimensions' arrows that were exploded into plain lines out of the contours, and gives them. */
export function takeCallOuts(contours: Contours): Set<Stroke> {
  if (contours.open.length === 0) return new Set();
  const callOuts = new Set([...arrowsAmong(contours), ...pointersAmong(contours)]);
  contours.open = contours.open.filter((stroke) => !callOuts.has(stroke));
  contours.loops = contours.loops.filter((loop) => !callOuts.has(loop));
  return callOuts;
}

/** Small pointed triangles on the end of a line that runs along their axis and out through their base, with that line. */
function arrowsAmong({ open, loops }: Contours): Stroke[] {
  const heads = loops.flatMap((loop) => axisOf(loop).map((axis) => ({ loop, ...axis })));
  const index = new BoxIndex(heads.map(({ tip, base }) => boxOfEdge(tip, base)));
  return open.flatMap((stroke) => {
    const met = [stroke.segments[0], reversed(stroke.segments[stroke.segments.length - 1])].flatMap((shaft) =>
      index
        .meeting(boxAt(startOf(shaft)), TOLERANCES.gap)
        .map((i) => heads[i])
        .filter(({ tip, base }) => {
          const [from, to] = [startOf(shaft), endOf(shaft)];
          const [along, axis] = [minus(to, from), minus(base, tip)];
          const isAlong = Math.abs(cross(along, axis)) < 0.05 * dot(along, axis);
          return isAlong && distanceToEdge(from, tip, base) <= TOLERANCES.gap;
        }),
    );
    return met.length > 0 ? [stroke, ...met.map(({ loop }) => loop)] : [];
  });
}

/** The tip and the middle of the base, if the loop has the shape of an arrowhead. */
function axisOf({ segments, box }: Loop): { tip: Point; base: Point }[] {
  if (segments.length !== 3 || sizeOf(box) > TOLERANCES.arrowhead) return [];
  if (segments.some(({ kind }) => kind !== "line")) return [];
  const corners = segments.map(startOf);
  return corners.flatMap((tip, i) => {
    const [left, right] = [corners[(i + 1) % 3], corners[(i + 2) % 3]];
    const side = distance(tip, left);
    const isPointed = Math.abs(side / distance(tip, right) - 1) < 0.05 && distance(left, right) < 0.9 * side;
    return isPointed ? { tip, base: between(left, right) } : [];
  });
}

/**
 * The straight lines that start at the very centre of a round hole and leave it: they point at it, for a note. So do
 * the other lines of their layer, if it has no contour.
 */
function pointersAmong({ open, loops }: Contours): Stroke[] {
  const circles = loops.map(({ segments }) => segments[0]).filter(isCircle);
  const index = new BoxIndex(circles.map(({ center }) => boxAt(center)));
  const pointers = open.filter((stroke) => {
    if (stroke.segments.some(({ kind }) => kind !== "line")) return false;
    const ends = endsOf(stroke);
    return ends.some((end, i) =>
      index.nearest(end, 1, TOLERANCES.gap).some((k) => distance(end, ends[1 - i]) > circles[k].radius),
    );
  });
  const layers = new Set(pointers.map(({ pen }) => pen.layer));
  for (const { pen } of loops) layers.delete(pen.layer);
  return [...pointers, ...open.filter(({ pen }) => layers.has(pen.layer))];
}
