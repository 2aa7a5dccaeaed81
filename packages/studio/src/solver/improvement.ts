import {
  groupBy,
  metalJobOfLayout,
  remnantAreaOf,
  stockAreaOf,
  type Layout,
  type Plan,
} from "@lamiera/model";
import { groupsOf, hasPins } from "../edit/layouts";
import type { Improvement } from "../work/types";

export function improvementOf({ job, ...plan }: Plan): Improvement {
  const ofMetals = groupBy(plan.layouts, (layout) => metalJobOfLayout(job, layout));
  const last = [...ofMetals.values()].flatMap((layouts) => layouts.slice(-1));
  const stock = stockAreaOf(job, plan.layouts);
  return {
    plan: { ...plan, layouts: shared(plan.layouts) },
    density: last.length > 0 ? (plan.metrics.utilization * stock) / (stock - remnantAreaOf(last)) : 0,
  };
}

/** Repeats become one object, which is copied between threads and saved only once. */
function shared(layouts: Layout[]): Layout[] {
  const all = [...layouts];
  for (const { sheets, layout } of groupsOf(layouts)) {
    const text = sheets.length > 1 && !hasPins(layout) && JSON.stringify(layout);
    for (const sheet of text ? sheets : []) if (JSON.stringify(layouts[sheet]) === text) all[sheet] = layout;
  }
  return all;
}
