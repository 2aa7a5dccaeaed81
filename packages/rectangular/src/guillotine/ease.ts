import type { CutContext } from "./context";
import { TreeDraft } from "./draft";
import type { TreeLayout } from "./layout";
import { handlingOf } from "./tree";
import { TUNING } from "./tuning";

/** The same copies on the same sheet, laid out for fewer turns and settings of the gauge, and for larger leftovers. */
export function eased(
  { rebuilder, spend, mustStop }: CutContext,
  start: TreeLayout,
  isLast: boolean,
): TreeLayout {
  const effortOf = ({ root, leftovers, stock }: TreeLayout): number =>
    (root ? handlingOf(root) : 0) - (TUNING.easeLeftoverWorth * leftovers) / stock.grid.area ** 1.5;
  let [best, least] = [start, effortOf(start)];
  const copies = start.root?.copies ?? 0;
  for (
    let steps = Math.min(TUNING.easeSteps * (copies - 1), TUNING.easeStepsCap);
    steps > 0 && !mustStop();
  ) {
    const next = new TreeDraft([best], []);
    rebuilder.ruin(next);
    const work = rebuilder.recreate(next, rebuilder.sizeRank(), -Infinity, () => true);
    spend(work);
    steps -= work;
    const [layout] = next.layouts;
    if (next.loose.length > 0 || (isLast && layout.usedShare > start.usedShare)) continue;
    const effort = effortOf(layout);
    if (effort <= least) [best, least] = [layout, effort];
  }
  return best;
}
