import { smallTactics } from "../small";
import { TUNING } from "../tuning";
import { FewerSheets } from "./fewer-sheets";
import { Polish } from "./polish";
import type { Context, Tactic } from "./tactic";
import { ValueCorrection } from "./value-correction";

/** A tactic, and how much of the work it should get just now, relative to the others. */
export interface Entry {
  tactic: Tactic;
  share(): number;
}

/** Gives each turn to the tactic that is furthest behind its share (stride scheduling). */
export class Schedule {
  private readonly context: Context;
  private readonly entries: Entry[];
  private readonly passes: number[];

  constructor(context: Context, remnant: Tactic) {
    const { budget } = context.best.search;
    const small = smallTactics(context);
    this.context = context;
    this.entries = [
      ...layoutTactics(context, small.length > 0),
      ...small,
      { tactic: remnant, share: () => (budget.progress() > TUNING.remnantFrom ? 20 : 0.01) },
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
    shares.forEach(
      (share, index) => (passes[index] = Math.min(Math.max(passes[index], now), now + longestWait(share))),
    );
    passes[next] += (context.spent() - before) / shares[next];
  }
}

/** The tactics that work on layouts, and so on a job of any size. */
function layoutTactics(context: Context, isSmall: boolean): Entry[] {
  const { problem, best } = context;
  const { budget, worker } = best.search;
  const fewerSheets = new FewerSheets(context);
  const hasOptional = problem.items.some((item) => item.optional);
  // On a small job they find the first good plans, and the search by sets takes over.
  const scale = (): number =>
    isSmall && best.complete && context.spent() > TUNING.smallWarmUp ? TUNING.smallLayoutShare : 1;
  const forWaste = (share: number): number => (best.wasteProven ? 0 : share * scale());
  const isLate = (): boolean => budget.progress() > TUNING.softFrom;
  // Whole plans are the way to improve many sheets at once. Workers differ in how long they keep to that.
  const buildsUntil = worker % 2 === 0 ? 0.3 : 0.7;
  const building = (): number =>
    best.plan.length > TUNING.sheetsInView && budget.progress() < buildsUntil ? 1 : TUNING.buildingShare;
  return [
    { tactic: new ValueCorrection(context), share: () => forWaste(isLate() ? 0 : building()) },
    { tactic: fewerSheets, share: () => forWaste(fewerSheets.exhausted ? 0 : building() === 1 ? 0.1 : 1) },
    {
      tactic: new Polish(context, "optional"),
      share: () => forWaste(hasOptional ? (isLate() ? 4 : 0.7) : 0),
    },
    {
      tactic: new Polish(context, "soft"),
      share: () => (best.violations === 0 ? 0 : scale() * (best.wasteProven || isLate() ? 4 : 0.05)),
    },
  ];
}
