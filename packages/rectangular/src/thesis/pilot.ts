import { compareScores } from "@lamiera/model";
import type { Demand } from "../core/demand";
import { scorePlan } from "../core/score";
import type { Pattern } from "../core/types";
import type { PartialLayout } from "./extreme-points";
import { onSmallestSheet, type Greedy } from "./greedy";

/**
 * The pilot method (thesis, 6.3.2): the greedy algorithm, with each placement judged by the whole plan that the
 * greedy algorithm makes of it, optional copies included. `onPlan` sees each of those plans.
 */
export function pilot(greedy: Greedy, onPlan: (plan: Pattern[]) => void): Pattern[] {
  const finished: Pattern[] = [];
  const lookAhead = (layout: PartialLayout, demand: Demand): number[] => {
    const current = onSmallestSheet(greedy.fill(layout, demand), demand);
    const plan = greedy.plan([...finished, current]);
    onPlan(plan);
    return scorePlan(greedy.problem, plan).slice(0, 3);
  };
  const fill = (empty: PartialLayout, demand: Demand): PartialLayout =>
    greedy.fill(empty, demand, greedy.order, (layout, ranked) => {
      if (ranked.length === 1) return ranked[0];
      let [best, least] = [ranked[0], [Infinity]];
      for (const piece of ranked) {
        if (greedy.mustStop()) break;
        const score = lookAhead(layout.with(piece), demand);
        if (compareScores(score, least) < 0) [best, least] = [piece, score];
      }
      return best;
    });
  return greedy.plan([], fill, (pattern) => finished.push(pattern));
}
