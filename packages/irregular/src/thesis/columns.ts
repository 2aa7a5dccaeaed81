import { extend, remainingCopies, type StripDraft } from "./draft";
import { fitsBelow, type StripShape, type StripPart, type Strip } from "./strip";

/**
 * Completes a draft at once, for when there is no time to do better: the remaining copies' boxes go in columns
 * behind it, by next fit in order of decreasing width.
 */
export function completeInColumns(
  { parts, height, job }: Strip,
  start: StripDraft | undefined,
): StripDraft | undefined {
  const lengthPerCopy = (shape: StripShape): number =>
    (shape.width + job.spacing) /
    Math.max(1, Math.floor((height + job.spacing) / (shape.height + job.spacing)));
  const bestShape = ({ shapes }: StripPart): StripShape =>
    shapes.reduce((a, b) => (lengthPerCopy(b) < lengthPerCopy(a) ? b : a));
  const shapeOf = parts.map(bestShape);
  const shapes = remainingCopies(parts, start).map(({ index }) => shapeOf[index]);

  let draft = start;
  let [x, y] = [0, Infinity];
  for (const shape of shapes.sort((a, b) => b.width - a.width)) {
    if (!fitsBelow(height, shape, y)) [x, y] = [draft ? draft.length + job.spacing : 0, 0];
    draft = extend(draft, shape, { x, y, cost: 0 });
    y += shape.height + job.spacing;
  }
  return draft;
}
