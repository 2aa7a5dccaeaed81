import { countCopies } from "../core/score";
import type { ScheduledTactic, Tactic, TacticContext } from "../core/tactic";
import { TUNING } from "../tuning";
import { countedPartsOf } from "./counted-parts";
import { FitOracle } from "./fit-oracle";
import { LoadEnumeration } from "./load-enumeration";
import { LoadPool } from "./load-pool";
import { LoadPricing } from "./load-pricing";
import { MixAnnealing } from "./mix-annealing";
import { MixProver } from "./mix-prover";
import { NeighbourhoodSearch } from "./neighbourhood-search";
import { isOpen, type SetContext } from "./set-context";
import { SetCoverSearch } from "./set-cover-search";
import { listMixes } from "./stock-mixes";

/** The tactics that work on sets of copies: none if the job is too large for them. */
export function smallTactics(base: TacticContext): ScheduledTactic[] {
  const { job, incumbent } = base;
  const parts = countCopies(job.parts) <= TUNING.smallCopies ? countedPartsOf(job) : undefined;
  if (!parts) return [];
  const context: SetContext = { ...base, ...listMixes(base), oracle: new FitOracle(base, parts) };
  const prover = new MixProver(context);
  const pool = new LoadPool(context);
  const { worker, workers, budget } = incumbent.search;
  // Most proofs come early, so the first worker starts with them. If others improve the draft, it stays while there is hope.
  const proving = (): number => {
    if (worker > 0) return TUNING.lateProofShare;
    if (budget.progress() < TUNING.provingUntil) return TUNING.earlyProofShare;
    return workers > 1 && prover.isHopeful ? TUNING.hopefulProofShare : TUNING.lateProofShare;
  };
  const improving = (tactic: Tactic, share: number, needsDraft = true): ScheduledTactic => ({
    tactic,
    share: () =>
      (incumbent.complete || !needsDraft) && context.mixes.some((mix) => isOpen(context, mix))
        ? share * (1 - proving())
        : 0,
  });
  return [
    { tactic: prover, share: proving },
    improving(new MixAnnealing(context), TUNING.annealShare, false),
    improving(new LoadEnumeration(context, pool), TUNING.enumerationShare),
    improving(new LoadPricing(context, pool), TUNING.priceShare),
    improving(new SetCoverSearch(context, pool), TUNING.coverShare),
    improving(new NeighbourhoodSearch(context, pool), TUNING.diveShare),
  ];
}
