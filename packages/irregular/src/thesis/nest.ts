import type { Placement, Solution } from "@lamiera/model";
import type { Form, Item, Problem } from "./problem";
import type { Spot } from "./spot";

/** A partial solution: its latest copy and the nest before it. Nests never change, so a beam's nodes share them. */
export interface Nest extends Spot {
  form: Form;
  before: Nest | undefined;
  copies: number;
  /** The size of the box around all the copies. */
  length: number;
  height: number;
}

export function extend(before: Nest | undefined, form: Form, { x, y, cost }: Spot): Nest {
  return {
    x,
    y,
    cost,
    form,
    before,
    copies: (before?.copies ?? 0) + 1,
    length: Math.max(before?.length ?? 0, x + form.width),
    height: Math.max(before?.height ?? 0, y + form.height),
  };
}

/** The copies that a nest still lacks, in the order of `items`. */
export function remainingCopies(items: readonly Item[], nest: Nest | undefined): Item[] {
  const placed = new Int32Array(items.length);
  for (let copy = nest; copy; copy = copy.before) placed[copy.form.item.index]++;
  return items.flatMap((item) => Array<Item>(item.part.quantity - placed[item.index]).fill(item));
}

export function solutionOf({ job, coil, unplaced }: Problem, nest: Nest | undefined): Solution {
  if (!nest) return { layouts: [], unplaced };
  const placements: Placement[] = [];
  for (let copy: Nest | undefined = nest; copy; copy = copy.before) {
    const { item, left, bottom, rotation, mirrored } = copy.form;
    const [x, y] = [job.edgeMargin + copy.x - left, job.edgeMargin + copy.y - bottom];
    placements.push({ part: item.part.id, x, y, rotation, ...(mirrored && { mirrored }), optional: false });
  }
  const width = nest.length + 2 * job.edgeMargin;
  return {
    layouts: [{ stock: coil.id, width, height: coil.width, placements: placements.reverse() }],
    unplaced,
  };
}
