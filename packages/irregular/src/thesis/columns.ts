import { extend, remainingCopies, type Nest } from "./nest";
import { fitsBelow, type Form, type Item, type Problem } from "./problem";

/**
 * Completes a nest at once, for when there is no time to do better: the remaining copies' boxes go in columns
 * behind it, by next fit in order of decreasing width.
 */
export function completeInColumns(
  { items, height, job }: Problem,
  start: Nest | undefined,
): Nest | undefined {
  const lengthPerCopy = (form: Form): number =>
    (form.width + job.spacing) /
    Math.max(1, Math.floor((height + job.spacing) / (form.height + job.spacing)));
  const bestForm = ({ forms }: Item): Form =>
    forms.reduce((a, b) => (lengthPerCopy(b) < lengthPerCopy(a) ? b : a));
  const formOf = items.map(bestForm);
  const forms = remainingCopies(items, start).map(({ index }) => formOf[index]);

  let nest = start;
  let [x, y] = [0, Infinity];
  for (const form of forms.sort((a, b) => b.width - a.width)) {
    if (!fitsBelow(height, form, y)) [x, y] = [nest ? nest.length + job.spacing : 0, 0];
    nest = extend(nest, form, { x, y, cost: 0 });
    y += form.height + job.spacing;
  }
  return nest;
}
