import { totalArea } from "../core/score";
import { takeTurn, type Tactic } from "../core/tactic";
import { TUNING } from "../tuning";
import { AssignmentAnnealing } from "./assignment-annealing";
import { emptyLoads, openMixes, type SetContext } from "./set-context";
import type { StockMix } from "./stock-mixes";

/** Keeps an annealing chain for each mix that may beat the best draft, and gives most turns to those that have come closest. */
export class MixAnnealing implements Tactic {
  private readonly chains = new Map<StockMix, AssignmentAnnealing>();

  constructor(private readonly context: SetContext) {}

  turn(): void {
    const { context, chains } = this;
    const open = openMixes(context);
    if (open.length === 0) return;
    const placeable = totalArea(context.job.parts);
    // A chain's promise is its record, less what more steps may still bring.
    const promise = (mix: StockMix): number => {
      const chain = chains.get(mix);
      if (!chain) return Math.max(mix.wasteBound, mix.cost - placeable);
      return chain.record - (TUNING.optimism * context.meanArea) / Math.cbrt(chain.steps);
    };
    const ranked = open.map((mix) => ({ mix, promise: promise(mix) })).sort((a, b) => a.promise - b.promise);
    let rank = 0;
    while (context.random.next() < TUNING.mixSpread) rank++;
    const { mix } = ranked[rank % ranked.length];
    const chain = chains.get(mix) ?? new AssignmentAnnealing(context, emptyLoads(context, mix));
    chains.set(mix, chain);
    takeTurn(context, () => {
      chain.step(TUNING.annealHeat);
      return 0;
    });
  }
}
