import type { Point, Segment } from "@lamiera/model";
import { endOf, isCircle, middleOf, startOf } from "../../curves";
import type { Piece } from "./nesting";

/** Coordinates are compared in steps of this many mm... */
const STEP = 0.005;
/** ...shifted by this share of a step, so that round numbers do not fall where rounding is in doubt. */
const SHIFT = 0.37;

/**
 * Groups pieces that are the same but for where they lie: in name, contours, marks and texts. A turned or mirrored
 * copy stays a part of its own, since its grain or its face differs.
 */
export function groupIdentical(pieces: Piece[]): Piece[][] {
  if (pieces.length === 1) return [pieces];
  const groups = new Map<string, Piece[]>();
  for (const piece of pieces) {
    const key = signatureOf(piece);
    const group = groups.get(key) ?? [];
    group.push(piece);
    groups.set(key, group);
  }
  return [...groups.values()];
}

function signatureOf({ outline, holes, marks, texts }: Piece): string {
  const steps = (length: number): number => Math.floor(length / STEP + SHIFT);
  const spot = ([x, y]: Point): string => `${steps(x - outline.box.x)},${steps(y - outline.box.y)}`;
  const shape = (segment: Segment): string =>
    isCircle(segment)
      ? `${spot(segment.center)} r${steps(segment.radius)}`
      : `${[startOf(segment), endOf(segment)].map(spot).sort().join(" ")} ${spot(middleOf(segment))}`;
  const curves = [outline, ...holes, ...marks].flatMap(({ segments, pen }) =>
    segments.map((segment) => `${shape(segment)} ${pen.layer} ${pen.lineType}`),
  );
  const words = texts.map(({ text, at }) => `${spot(at)} ${text}`);
  // Ends and middles do not pin down a spline; with the area they do.
  const areas = [outline, ...holes].map(({ area }) => area.toPrecision(4));
  return [outline.pen.name, ...curves.sort(), ...words.sort(), ...areas.sort()].join("\n");
}
