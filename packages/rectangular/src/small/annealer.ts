import { takeTurn, type Tactic } from "../auto/tactic";
import { TUNING } from "../tuning";
import { Chain } from "./chain";
import type { Mix } from "./mixes";
import { wasteToBeat, type SetContext } from "./sets";

/** Keeps a chain for each mix that may beat the best plan, and gives most turns to those that have come closest. */
export class Annealer implements Tactic {
  private readonly context: SetContext;
  private readonly chains = new Map<Mix, Chain>();

  constructor(context: SetContext) {
    this.context = context;
  }

  turn(): void {
    const { context, chains } = this;
    const open = context.mixes.filter((mix) => mix.wasteBound < wasteToBeat(context));
    if (open.length === 0) return;
    // A chain's promise is its record, less what more steps may still bring.
    const promise = (mix: Mix): number => {
      const chain = chains.get(mix);
      if (!chain) return mix.wasteBound;
      return chain.record - (TUNING.optimism * context.meanArea) / Math.cbrt(chain.steps);
    };
    const ranked = open.map((mix) => ({ mix, promise: promise(mix) })).sort((a, b) => a.promise - b.promise);
    let rank = 0;
    while (context.random.next() < TUNING.mixSpread) rank++;
    const { mix } = ranked[rank % ranked.length];
    const chain =
      chains.get(mix) ??
      new Chain(
        context,
        mix.stocks.map((stock) => context.oracle.empty(stock)),
      );
    chains.set(mix, chain);
    takeTurn(context, () => {
      chain.step(TUNING.annealHeat);
      return 0;
    });
  }
}
