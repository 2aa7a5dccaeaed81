/** From the covering programme to whole sheets, a series at a time. */
import { sumOf } from "@lamiera/model";
import { valueOf, type CoveringLp, type Use } from "@lamiera/patterns";
import type { RepeatedLayout } from "../job/draft";
import type { ScaledJob } from "../job/scaled-job";
import type { Order } from "../start/construct";
import { PRODUCTION_TUNING } from "./tuning";
import { trimmed, type LaserPattern } from "./workspace";

const DIVE = PRODUCTION_TUNING.pricing.dive;
/** Of a sheet. */
const ROUNDING = 1e-4;

export interface DiveStep {
  order: Order;
  lp: CoveringLp<LaserPattern>;
  patterns: readonly LaserPattern[];
  /** By how much the programme's cost may yet rise. */
  slack: number;
  /** The programme's cost for what the series leaves. */
  costAfter(series: RepeatedLayout): number;
}

/**
 * The longest series that raises the programme's cost by no more than its share of the slack: long series make few
 * distinct layouts. Failing that, the pattern that the programme uses most, rounded down.
 */
export function nextSeries(job: ScaledJob, step: DiveStep): (RepeatedLayout & { cost: number }) | undefined {
  const { order, lp, slack } = step;
  const uses = lp.uses();
  if (uses.length === 0) return undefined;
  const limitsFor = (times: number): number[] => order.quantities.map((count) => Math.floor(count / times));
  const seriesOf = ({ pattern, times }: Use<LaserPattern>): RepeatedLayout & { cost: number } => ({
    layout: trimmed(job, pattern.layout, limitsFor(times)),
    times,
    cost: times * pattern.cost,
  });
  const paid = sumOf(uses, ({ pattern, times }) => pattern.cost * times);
  const allowed = ({ pattern, times }: Use<LaserPattern>): number =>
    ROUNDING * pattern.cost + Math.max(0, slack) * Math.min(1, (DIVE.greed * times * pattern.cost) / paid);
  const leastLoss = ({ pattern, times }: Use<LaserPattern>): number =>
    times * (pattern.cost + lp.rents[pattern.stock] - valueOf(pattern, lp.values, limitsFor(times)));

  const mostUsed = uses.reduce((best, use) => (use.times > best.times ? use : best));
  const safe = Math.max(1, Math.floor(mostUsed.times + ROUNDING));
  const options = step.patterns
    .filter((pattern) => lp.reducedCost(pattern) <= allowed({ pattern, times: 1 }))
    .flatMap((pattern) => {
      const supply = order.supply.get(pattern.layout.stock) ?? 0;
      const ends = pattern.parts.map((part, i) =>
        Math.min(supply, Math.floor(order.quantities[part] / pattern.counts[i])),
      );
      return [...new Set(ends)]
        .filter((times) => times > safe)
        .map((times) => ({ pattern, times, loss: leastLoss({ pattern, times }) }));
    })
    .filter((option) => option.loss <= allowed(option))
    .sort((a, b) => b.times - a.times || a.loss - b.loss);

  for (let tries = 0, at = 0; tries < DIVE.tries && at >= 0 && at < options.length; tries++) {
    const option = options[at];
    const series = seriesOf(option);
    if (series.layout.copies.length > 0 && series.cost + step.costAfter(series) - lp.cost <= allowed(option))
      return series;
    at = tries % 2 === 0 ? at + 1 : options.findIndex(({ times }) => times < DIVE.shorter * option.times);
  }
  return [safe, 1]
    .map((times) => seriesOf({ ...mostUsed, times }))
    .find(({ layout }) => layout.copies.length > 0);
}
