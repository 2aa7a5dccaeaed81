import type { Stage } from "./build";
import type { Context } from "./context";
import type { Rounding } from "./dive";
import { mostTimes, stocksLeft } from "./order";
import { trimmed, valueOf, type Batch, type Pattern } from "./pattern";
import type { PatternLp, Pricing } from "./pricing";
import { TUNING } from "./tuning";

/**
 * Rounds towards few layouts (after Haessler, 1975): cuts the pattern that can be repeated most often for a part of
 * the slack, since each cut loses its reduced cost. It tries the known patterns, and kits: what is left divided by a
 * higher repeat count, and filled onto one sheet. It gives up when it has as many layouts as the `released` ones that
 * it is to replace, or would fill the `last` sheet, if that is among them, by more than the layouts saved could pay for.
 */
export function roundToKits<Layout>(
  context: Context<Layout>,
  pricing: Pricing<Layout>,
  released: readonly Batch<Layout>[],
  last: Pattern<Layout> | undefined,
): Rounding<Layout> {
  const { host, order, scale } = context;
  const { random } = host;
  const thrift = random.next();
  const payable = TUNING.setupWeight * order.setupShare * scale * released.length * random.next();
  let reserve: number | undefined;
  return (stage, lp, wholeSlack, plan) => {
    reserve ??= last ? Math.max(0, lp.reducedCost(last) - payable) : 0;
    const slack = wholeSlack - reserve;
    if (plan.length >= released.length || slack < -payable) return undefined;
    const allowance = Math.max(
      slack * Math.min(1, TUNING.kitSlack * thrift * random.next()),
      TUNING.costSlack * scale,
    );
    let best: Batch<Layout> | undefined;
    let most = 0;
    const weigh = (whole: Pattern<Layout>): void => {
      const affordable = Math.floor(allowance / Math.max(lp.reducedCost(whole), Number.MIN_VALUE));
      if (affordable < 1) return;
      const pattern = trimmed(whole, stage.copies);
      const times = Math.min(affordable, mostTimes(stage, pattern));
      // A part that is finished needs no place in any later layout.
      const finished = pattern.parts.filter(
        (part, i) => times * pattern.counts[i] === stage.copies[part],
      ).length;
      const merit =
        times *
        (1 + (TUNING.finishMerit * finished) / pattern.parts.length) *
        (1 + TUNING.kitNoise * random.next());
      if (merit > most) [best, most] = [{ pattern, times }, merit];
    };
    for (const { pattern } of lp.uses()) weigh(pattern);
    for (const pattern of pricing.patterns) weigh(pattern);
    host.charge(2 * TUNING.termsPerPattern * pricing.patterns.length);
    const stocks = stocksLeft(stage);
    for (let tries = 0; tries < TUNING.kitTries && best; tries++) {
      const stock = random.next() < TUNING.sameStock ? best.pattern.stock : random.pick(stocks);
      const times = repeatCount(context, stage, lp, stock, best.times, allowance);
      if (times === undefined) continue;
      const limits = stage.copies.map((count) => Math.floor(count / times));
      const start = random.next() < TUNING.warmFills ? best.pattern : undefined;
      const kit = pricing.fill(stage, lp, { stock, limits, effort: TUNING.kitEffort, start });
      if (kit) weigh(kit);
    }
    return best ? [best] : [];
  };
}

/** A repeat count above `least` at which the kit is still worth a sheet, if there is one. Low ones are likelier. */
function repeatCount<Layout>(
  { order, host }: Context<Layout>,
  { copies, sheets }: Stage,
  lp: PatternLp<Layout>,
  stock: number,
  least: number,
  allowance: number,
): number | undefined {
  const parts = [...copies.keys()].filter((part) => copies[part] > least);
  const isWorthASheet = (times: number): boolean => {
    const counts = parts.map((part) => Math.floor(copies[part] / times));
    const { cost } = order.stocks[stock];
    return times * (cost + lp.rents[stock] - valueOf({ stock, cost, parts, counts }, lp.values)) <= allowance;
  };
  if (parts.length === 0 || sheets[stock] <= least || !isWorthASheet(least + 1)) return undefined;
  let most = Math.min(sheets[stock], Math.max(...parts.map((part) => copies[part])));
  while (!isWorthASheet(most)) most = least + 1 + Math.floor((most - least - 1) * TUNING.kitNarrowing);
  return least + 1 + Math.floor((most - least) * host.random.next() ** 2);
}
