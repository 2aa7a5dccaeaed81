import { partsById, stocksById, sumOf, type Job, type Layout, type Plan, type Warning } from "@lamiera/model";
import { countText } from "@lamiera/outputs";

/** An earlier plan, less the parts and the stock that have left the job since. Nothing, if that is all of it. */
export function withinJob(plan: Plan, job: Job, warn: (warning: Warning) => void): Plan | undefined {
  const [parts, stocks] = [partsById(job), stocksById(job)];
  const layouts = plan.layouts
    .filter(({ stock }) => stocks.has(stock) && plan.job.process === job.process)
    .map((layout) => ({ ...layout, placements: layout.placements.filter(({ part }) => parts.has(part)) }))
    .filter(({ placements }) => placements.length > 0);
  const pinsOn = (all: Layout[]): number =>
    sumOf(all, ({ placements }) => placements.filter(({ pinned }) => pinned).length);
  const lost = pinsOn(plan.layouts) - pinsOn(layouts);
  if (lost > 0)
    warn({
      message: `${countText(lost, "pin was", "pins were")} dropped, since the part, the stock or the process has changed.`,
    });
  return layouts.length > 0 ? { ...plan, layouts } : undefined;
}
