/** What is not worth repeating goes to the search for small jobs. */
import { sumOf } from "@lamiera/model";
import type { SearchContext } from "../context";
import {
  copyCount,
  costsLess,
  distinctOf,
  isBetter,
  listed,
  measuresOf,
  stockLeft,
  type Draft,
  type DraftLayout,
  type RepeatedLayout,
} from "../job/draft";
import { hasLevels } from "../job/precedence";
import { Improver } from "../search/improve";
import { construct, type Order } from "../start/construct";
import { fillWithShapes } from "../start/fill";
import { areaOfCounts } from "./order";
import { PRODUCTION_TUNING } from "./tuning";
import type { Workspace } from "./workspace";

const { residue: RESIDUE, borrowing: BORROWING } = PRODUCTION_TUNING;

/** A draft of the order: the best start on a few stocks, improved until the given progress. */
export function nestResidue(workspace: Workspace, order: Order, until: number): Draft {
  const { context, families } = workspace;
  const { job } = context;
  const area = areaOfCounts(job, order.quantities);
  const stocks = workspace.stocksFor(order);
  if (stocks.length === 0) return { layouts: [], families, missing: order.quantities };
  const roomy = stocks
    .filter((stock) => workspace.densityOn(stock) * stock.capacity >= area)
    .sort((a, b) => a.cost() - b.cost());
  context.until = 1;
  const start = [...new Set([stocks[0], ...roomy.slice(0, 1), ...stocks])]
    .slice(0, RESIDUE.stocks)
    .flatMap((stock) =>
      [false, true].map((withLattices) =>
        construct(job, { stock, families }, fillWithShapes(context, withLattices), order),
      ),
    )
    .reduce((best, draft) => (isBetter(job, draft, best) ? draft : best));
  const draft = improved(context, { ...start, supply: order.supply }, until);
  workspace.meetAll(draft);
  return draft;
}

/** Shortens each length of coil once for all its repeats, with time by how often it is cut. */
export function shortened(
  workspace: Workspace,
  lengths: readonly RepeatedLayout[],
  until: number,
): RepeatedLayout[] {
  const { context, families } = workspace;
  const missing = families.map(() => 0);
  return lengths.map(({ layout, times }, i) => {
    const share = times / sumOf(lengths.slice(i), (own) => own.times);
    const draft = improved(
      context,
      { layouts: [layout], families, missing },
      context.partWay(until, share),
      true,
    );
    workspace.meetAll(draft);
    return { layout: draft.layouts[0], times };
  });
}

/** Stops early once the gains have dried up, which a few copies do soon. */
function improved(context: SearchContext, draft: Draft, until: number, onlyShorten = false): Draft {
  if (draft.layouts.length === 0) return draft;
  const improver = new Improver(context, draft, true, onlyShorten);
  const mostIdle = PRODUCTION_TUNING.strip.stall * copyCount(draft) ** 3;
  context.until = until;
  for (
    let lastGain = context.moves, tries = 0;
    context.hasTime() && context.moves + tries++ - lastGain < mostIdle;
  ) {
    if (improver.attempt()) [lastGain, tries] = [context.moves, 0];
  }
  return improver.draft;
}

/**
 * Improves the layouts that are cut only once, and leaves the others alone. If the last sheet is nearly empty, a sheet
 * of a few patterns is thrown in, and the result counts only if it costs less.
 */
export function withTailImproved(context: SearchContext, draft: Draft, until: number): Draft {
  const { job, random } = context;
  const distinct = distinctOf(job, draft.layouts);
  const isOrdered = hasLevels(job, "hardPrecedence");
  const firstOfTail = isOrdered ? distinct.findLastIndex(({ times }) => times > 1) : 0;
  const inReach = distinct.slice(Math.max(0, firstOfTail));
  const { share } = measuresOf(job, draft.layouts.at(-1) as DraftLayout);
  const mayBorrow = !job.onCoil && (share < BORROWING.lastShare || draft.missing.some(Boolean));
  const lenders = random
    .shuffle(inReach.filter(({ times }) => times > 1))
    .slice(0, mayBorrow ? BORROWING.patterns : 0);
  const tail = inReach.filter((own) => own.times === 1 || lenders.includes(own));
  const kept = listed(distinct.map((own) => (tail.includes(own) ? { ...own, times: own.times - 1 } : own)));
  const supply = new Map(job.stocks.map((stock) => [stock, stockLeft(stock, kept)]));
  // A copy that was left out may belong before the tail.
  const missing = isOrdered ? draft.missing.map(() => 0) : draft.missing;
  const before = { ...draft, layouts: tail.map(({ layout }) => layout), missing, supply };
  const after = improved(context, before, until);
  const result = {
    ...draft,
    layouts: [...kept, ...after.layouts],
    missing: isOrdered ? draft.missing : after.missing,
  };
  return lenders.length === 0 || costsLess(job, result, draft) ? result : draft;
}
