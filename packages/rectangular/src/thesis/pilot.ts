import { compareScores, SCORE } from "@lamiera/model";
import type { Demand } from "../core/demand";
import { scoreDraft } from "../core/score";
import type { GridLayout } from "../core/types";
import type { PartialLayout } from "./extreme-points";
import { onSmallestSheet, type Greedy } from "./greedy";

/**
 * The pilot method (thesis, 6.3.2): the greedy algorithm, with each placement judged by the whole draft that the
 * greedy algorithm makes of it, optional copies included. `onDraft` sees each of those drafts.
 */
export function pilot(greedy: Greedy, onDraft: (draft: GridLayout[]) => void): GridLayout[] {
  const finished: GridLayout[] = [];
  const lookAhead = (layout: PartialLayout, demand: Demand): number[] => {
    const current = onSmallestSheet(greedy.fill(layout, demand), demand);
    const draft = greedy.draft([...finished, current]);
    onDraft(draft);
    return scoreDraft(greedy.job, draft).slice(0, SCORE.finish);
  };
  const fill = (empty: PartialLayout, demand: Demand): PartialLayout =>
    greedy.fill(empty, demand, greedy.order, (layout, ranked) => {
      if (ranked.length === 1) return ranked[0];
      let [best, least] = [ranked[0], [Infinity]];
      for (const copy of ranked) {
        if (greedy.mustStop()) break;
        const score = lookAhead(layout.with(copy), demand);
        if (compareScores(score, least) < 0) [best, least] = [copy, score];
      }
      return best;
    });
  return greedy.draft([], fill, (pattern) => finished.push(pattern));
}
