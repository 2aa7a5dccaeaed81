import type { Context } from "../auto/tactic";
import { inCuttingOrder } from "../core/sheet-order";
import { matchCompulsory, withLabels } from "./kinds";
import type { Mix } from "./mixes";
import type { Load } from "./load";
import type { Oracle } from "./oracle";

/** What the tactics for small jobs share. They see a plan as sets of copies, and leave layouts to the oracle. */
export interface SetContext extends Context {
  oracle: Oracle;
  mixes: Mix[];
  /** No plan on a mix that is not listed wastes less. */
  restBound: number;
}

/** The waste to beat. */
export function wasteToBeat({ best }: Context): number {
  return best.complete ? best.waste : Infinity;
}

/** Whether `load` could replace the one in `slot` and leave some order that keeps hard precedence. */
export function keepsOrder(loads: readonly Load[], slot: number, load: Load): boolean {
  const { lowest, highest } = load.levels;
  return loads.every(
    ({ levels }, other) => other === slot || levels.highest <= lowest || highest <= levels.lowest,
  );
}

/** Offers loads that all have layouts and hold every compulsory copy: in the order given, or else in a good one. */
export function offerLoads(
  { problem, best, oracle }: SetContext,
  loads: readonly Load[],
  ordered = false,
): void {
  const used = loads.filter((load) => load.area > 0);
  const matched = matchCompulsory(used.map((load) => load.kinds));
  if (!matched) return;
  const plan = withLabels(
    oracle.kinds,
    used.flatMap((load) => load.sheet ?? []),
    matched,
  );
  best.offer(ordered ? plan : inCuttingOrder(problem, plan));
}
