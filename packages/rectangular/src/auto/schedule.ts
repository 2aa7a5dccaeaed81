import type { ScheduledTactic, Tactic, TacticContext } from "../core/tactic";
import { smallTactics } from "../small";
import { TUNING } from "../tuning";
import { CheaperStock } from "./cheaper-stock";
import { Polish } from "./polish";
import { ValueCorrection } from "./value-correction";

const SHARES = TUNING.layoutShares;

/** Gives each turn to the tactic that is furthest behind its share (stride scheduling). */
export class TacticSchedule {
  private readonly entries: ScheduledTactic[];
  private readonly passes: number[];

  constructor(
    private readonly context: TacticContext,
    remnant: Tactic,
  ) {
    const { budget } = context.incumbent.search;
    const small = smallTactics(context);
    this.entries = [
      ...layoutTactics(context, small.length > 0),
      ...small,
      {
        tactic: remnant,
        share: () => (budget.progress() > TUNING.remnantFrom ? SHARES.lateRemnant : SHARES.remnant),
      },
    ];
    this.passes = this.entries.map(() => 0);
  }

  turn(): void {
    const { context, entries, passes } = this;
    const shares = entries.map((entry) => entry.share());
    const now = Math.min(...passes.filter((_, index) => shares[index] > 0));
    const next = passes.findIndex((pass, index) => shares[index] > 0 && pass === now);
    const before = context.spent();
    entries[next].tactic.turn();
    context.spend(1);
    // An idle tactic saves up no turns, and one whose share has grown does not pay for the time when it was small.
    const longestWait = (share: number): number => (share > 1 ? TUNING.turn : Infinity);
    for (const [index, share] of shares.entries())
      passes[index] = Math.min(Math.max(passes[index], now), now + longestWait(share));
    passes[next] += (context.spent() - before) / shares[next];
  }
}

/** The tactics that work on layouts, and so on a job of any size. */
function layoutTactics(context: TacticContext, isSmall: boolean): ScheduledTactic[] {
  const { job, incumbent } = context;
  const { budget, worker } = incumbent.search;
  const cheaperStock = new CheaperStock(context);
  const hasOptional = job.parts.some((part) => part.optional);
  // On a small job they find the first good drafts, and the search by sets takes over.
  const scale = (): number =>
    isSmall && incumbent.complete && context.spent() > TUNING.smallWarmUp ? TUNING.smallLayoutShare : 1;
  const forWaste = (share: number): number => (incumbent.wasteProven ? 0 : share * scale());
  const isLate = (): boolean => budget.progress() > TUNING.softFrom;
  // Whole drafts are the way to improve many sheets at once. Workers differ in how long they keep to that.
  const buildsUntil = TUNING.buildingUntil[worker % TUNING.buildingUntil.length];
  const building = (): number =>
    incumbent.draft.length > TUNING.sheetsInView && budget.progress() < buildsUntil ? 1 : SHARES.building;
  return [
    { tactic: new ValueCorrection(context), share: () => forWaste(isLate() ? 0 : building()) },
    {
      tactic: cheaperStock,
      share: () => forWaste(cheaperStock.exhausted ? 0 : building() === 1 ? SHARES.earlySqueeze : 1),
    },
    {
      tactic: new Polish(context, "optional"),
      share: () => forWaste(hasOptional ? (isLate() ? SHARES.latePolish : SHARES.optional) : 0),
    },
    {
      tactic: new Polish(context, "soft"),
      share: () =>
        incumbent.violations === 0
          ? 0
          : scale() * (incumbent.wasteProven || isLate() ? SHARES.latePolish : SHARES.soft),
    },
  ];
}
