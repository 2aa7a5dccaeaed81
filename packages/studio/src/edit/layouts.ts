/** Changes to the list of a plan's layouts. Sheets are counted from 0, in cutting order. */
import { fitted } from "@lamiera/engine/browser";
import {
  metalJobOfLayout,
  repeatsOf,
  sumOf,
  type Job,
  type Layout,
  type Placement,
  type Plan,
} from "@lamiera/model";
import { countText } from "@lamiera/outputs";
import { roughBoxes } from "./rough-boxes";

/** The `method` of a plan that has been edited. */
export const BY_HAND = "manual";

export const hasPins = ({ placements }: Layout): boolean => placements.some(({ pinned }) => pinned);

export const unplacedCopies = ({ unplaced }: Pick<Plan, "unplaced">): number =>
  sumOf(unplaced, ({ quantity }) => quantity);

export const unplacedText = (plan: Pick<Plan, "unplaced">): string =>
  `${countText(unplacedCopies(plan), "copy is", "copies are")} not placed`;

/** A distinct layout. */
export interface Group {
  sheets: number[];
  /** The sheet that stands for all of them. It is the last, so that an edit of it alone leaves the others their letter. */
  sheet: number;
  layout: Layout;
}

export function groupsOf(layouts: readonly Layout[]): Group[] {
  return repeatsOf(layouts).map(({ numbers }) => {
    const sheets = numbers.map((number) => number - 1);
    // Pins do not set a layout apart, but must be seen.
    const sheet = sheets.findLast((index) => hasPins(layouts[index])) ?? sheets[sheets.length - 1];
    return { sheets, sheet, layout: layouts[sheet] };
  });
}

/** The layout with other copies. Its remnants no longer hold, and a coil's length follows. */
export function withCopies(job: Job, layout: Layout, placements: Placement[]): Layout {
  const edited = { ...layout, placements };
  delete edited.remnants;
  if (placements.length === 0) return edited;
  const own = metalJobOfLayout(job, edited).job;
  // Only the copies near the far end can set the length.
  const boxes = roughBoxes(own, placements);
  const least = boxes.reduce((most, { x }) => Math.max(most, x), -Infinity);
  const farthest = placements.filter((_, index) => boxes[index].x + boxes[index].width >= least);
  return { ...fitted(own, { ...edited, placements: farthest }), placements };
}

export function withLayout(layouts: readonly Layout[], sheets: readonly number[], layout: Layout): Layout[] {
  const changed = new Set(sheets);
  return layouts.map((old, sheet) => (changed.has(sheet) ? layout : old));
}

export function withPin(placement: Placement, pinned: boolean): Placement {
  const copy: Placement = { ...placement, pinned };
  if (!pinned) delete copy.pinned;
  return copy;
}
