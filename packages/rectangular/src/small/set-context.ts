import { inCuttingOrder } from "../core/cutting-order";
import type { TacticContext } from "../core/tactic";
import { matchCompulsory, withLabels } from "./counted-parts";
import type { FitOracle } from "./fit-oracle";
import type { Load } from "./load";
import type { Bound, StockMix } from "./stock-mixes";

/** What the tactics for small jobs share. They see a draft as sets of copies, and leave layouts to the oracle. */
export interface SetContext extends TacticContext {
  oracle: FitOracle;
  mixes: StockMix[];
  /** No draft on a mix that is not listed is better. */
  restBound: Bound;
}

/** The waste under which a draft of this price is better than the best. */
export function wasteToBeat({ incumbent }: TacticContext, price: number): number {
  if (!incumbent.complete || price < incumbent.price) return Infinity;
  return price === incumbent.price ? incumbent.waste : -Infinity;
}

/** The same in one figure for all mixes: the sheets' `cost` less the copies' area. It guides, and proves nothing. */
export function lossToBeat({ incumbent }: TacticContext): number {
  return incumbent.complete ? incumbent.loss : Infinity;
}

/** Whether the mix may hold a draft of a lower price or less waste. */
export function isOpen(context: TacticContext, mix: StockMix): boolean {
  return mix.wasteBound < wasteToBeat(context, mix.price);
}

export function openMixes(context: SetContext): StockMix[] {
  return context.mixes.filter((mix) => isOpen(context, mix));
}

export function emptyLoads({ oracle }: SetContext, { stocks }: StockMix): Load[] {
  return stocks.map((stock) => oracle.empty(stock));
}

/** Whether `load` could replace the one in `slot` and leave some order that keeps hard precedence. */
export function keepsOrder(loads: readonly Load[], slot: number, load: Load): boolean {
  const { lowest, highest } = load.levels;
  return loads.every(
    ({ levels }, other) => other === slot || levels.highest <= lowest || highest <= levels.lowest,
  );
}

/** Offers loads that all have layouts and hold every compulsory copy: in the order given, or else in a good one. */
export function offerLoads(context: SetContext, loads: readonly Load[], ordered = false): void {
  const { job, incumbent, oracle } = context;
  const used = loads.filter((load) => load.area > 0);
  const matched = matchCompulsory(used.map((load) => load.parts));
  if (!matched) return;
  const layouts = used.flatMap((load) => load.layout ?? []);
  const draft = withLabels(oracle.parts, layouts, matched);
  incumbent.offer(ordered ? draft : inCuttingOrder(job, draft));
}
