import type { Entry } from "../auto/schedule";
import type { Context, Tactic } from "../auto/tactic";
import { TUNING } from "../tuning";
import { Annealer } from "./annealer";
import { Census } from "./census";
import { Diver } from "./diver";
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
    worker === 0 && budget.progress() < TUNING.provingUntil ? TUNING.earlyProofShare : TUNING.lateProofShare;
  const improving = (tactic: Tactic, share: number, needsPlan = true): Entry => ({
    tactic,
    share: () =>
      (best.complete || !needsPlan) && prover.open("waste").length > 0 ? share * (1 - proving()) : 0,
  });
  return [
    { tactic: prover, share: proving },
    improving(new Annealer(context), TUNING.annealShare, false),
    improving(new Census(context, pool), TUNING.censusShare),
    improving(new Pricer(context, pool), TUNING.priceShare),
    improving(new Recombiner(context, pool), TUNING.coverShare),
    improving(new Diver(context, pool), TUNING.diveShare),
  ];
}
