import type { Entry } from "../auto/schedule";
import type { Context } from "../auto/tactic";
import { TUNING } from "../tuning";
import { Annealer } from "./annealer";
import { Census } from "./census";
import { kindsOf } from "./kinds";
import { listMixes } from "./mixes";
import { Oracle } from "./oracle";
import { Pool } from "./pool";
import { Pricer } from "./pricer";
import { Recombiner } from "./recombiner";
import { Prover } from "./prover";
import type { SetContext } from "./sets";

/** The tactics that work on sets of copies: none if the job is too large for them. */
export function smallTactics(base: Context): Entry[] {
  const { problem, best } = base;
  const copies = problem.items.reduce((sum, item) => sum + item.count, 0);
  const kinds = copies <= TUNING.smallCopies ? kindsOf(problem) : undefined;
  if (!kinds) return [];
  const context: SetContext = { ...base, ...listMixes(base), oracle: new Oracle(base, kinds) };
  const prover = new Prover(context);
  const pool = new Pool(context);
  const { worker, budget } = best.search;
  // Most proofs come early or not at all, so the first worker starts with them, and then joins the others.
  const proving = (): number =>
    worker === 0 && budget.progress() < TUNING.provingUntil ? 0.6 : TUNING.lateProofShare;
  const hasWaste = (): boolean => prover.open("waste").length > 0;
  return [
    { tactic: prover, share: proving },
    { tactic: new Annealer(context), share: () => (hasWaste() ? (1 - proving()) * TUNING.annealShare : 0) },
    {
      tactic: new Pricer(context, pool),
      share: () => (hasWaste() ? (1 - proving()) * TUNING.priceShare : 0),
    },
    {
      tactic: new Recombiner(context, pool),
      share: () => (hasWaste() && best.complete ? (1 - proving()) * TUNING.coverShare : 0),
    },
    {
      tactic: new Census(context, pool),
      share: () => (hasWaste() && best.complete ? (1 - proving()) * TUNING.censusShare : 0),
    },
  ];
}
