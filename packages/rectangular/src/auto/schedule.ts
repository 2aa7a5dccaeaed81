import { sumOf } from "@lamiera/model";
import { countCopies, totalArea } from "../core/score";
import type { ScheduledTactic, TacticContext } from "../core/tactic";
import { smallTactics } from "../small";
import { TUNING } from "../tuning";
import { CheaperStock } from "./cheaper-stock";
import { Patterns } from "./patterns";
import { Polish } from "./polish";
import { RemnantWidening } from "./remnant-widening";

const SHARES = TUNING.layoutShares;

/** Gives each turn to the tactic that is furthest behind its share (stride scheduling). */
export class TacticSchedule {
  /** Whether the quantities are high enough for layouts to be worth repeating. */
  readonly mayRepeat: boolean;
  readonly patterns: Patterns;
  private readonly entries: ScheduledTactic[];
  private readonly passes: number[];

  constructor(private readonly context: TacticContext) {
    const { job, incumbent } = context;
    const compulsory = job.parts.filter((part) => !part.optional);
    const meanQuantity = sumOf(compulsory, ({ area, count }) => area * count * count) / totalArea(compulsory);
    this.mayRepeat = meanQuantity >= TUNING.repeatQuantity && incumbent.draft.length > 2;
    this.patterns = new Patterns(context);
    const small = incumbent.proven ? [] : smallTactics(context);
    const isFinishing = (): boolean =>
      incumbent.proven || incumbent.search.budget.progress() > TUNING.remnantFrom;
    this.entries = [
      ...layoutTactics(context, this.patterns, small.length > 0, this.mayRepeat),
      ...small.map(({ tactic, share }) => ({ tactic, share: () => (incumbent.proven ? 0 : share()) })),
      {
        tactic: new RemnantWidening(context),
        share: () => (isFinishing() ? SHARES.lateRemnant : this.patterns.isHolding ? 0 : SHARES.remnant),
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
function layoutTactics(
  context: TacticContext,
  patterns: Patterns,
  isSmall: boolean,
  mayRepeat: boolean,
): ScheduledTactic[] {
  const { job, incumbent } = context;
  const { budget } = incumbent.search;
  const cheaperStock = new CheaperStock(context, (sheets) => isSmall || patterns.learn(sheets));
  const hasOptional = job.parts.some((part) => part.optional);
  // On a small job they find the first good drafts, and the search by sets takes over.
  const scale = (): number =>
    isSmall && incumbent.complete && context.spent() > TUNING.smallWarmUp ? TUNING.smallLayoutShare : 1;
  const forWaste = (share: number): number => (incumbent.wasteProven ? 0 : share * scale());
  const isLate = (): boolean => budget.progress() > TUNING.softFrom;
  // Choosing among patterns pays where they repeat, or where each is a small part of the draft and holds few copies.
  const sheets = incumbent.draft.length;
  const isSparse = sheets * TUNING.sparseCopies >= countCopies(job.parts) || sheets > TUNING.sheetsInView;
  const kind = mayRepeat ? "repeated" : isSparse ? "sparse" : "crowded";
  const choosing = (): number => {
    // Prices make too many mixes of sheets for the search by sets to try them all.
    if (isSmall) return job.priced ? SHARES.patterns.smallPriced : scale() * SHARES.patterns.small;
    // With thousands of parts the first whole plan takes a while, and gains more than all else in that time.
    return mayRepeat && !patterns.hasPlanned ? SHARES.patterns.first : SHARES.patterns[kind];
  };
  const simplifying = (): number => {
    if (!mayRepeat) return 0;
    if (incumbent.proven) return SHARES.provenLayouts;
    if (isLate() || incumbent.wasteProven || patterns.isSettled) return scale() * SHARES.lateLayouts;
    return scale() * (patterns.isHolding ? SHARES.heldLayouts : SHARES.layouts);
  };
  return [
    {
      tactic: patterns.tactic("cost"),
      // At the least waste, it may still find the soft order or an emptier last sheet.
      share: () => (incumbent.wasteProven ? simplifying() * SHARES.settledPatterns : choosing()),
    },
    { tactic: patterns.tactic("layouts"), share: simplifying },
    { tactic: cheaperStock, share: () => forWaste(cheaperStock.exhausted ? 0 : 1) },
    {
      tactic: new Polish(context, "optional"),
      share: () => forWaste(hasOptional ? (isLate() ? SHARES.latePolish : SHARES.optional) : 0),
    },
    {
      tactic: new Polish(context, "soft"),
      share: () =>
        incumbent.violations === 0 || incumbent.proven
          ? 0
          : scale() * (incumbent.wasteProven || isLate() ? SHARES.latePolish : SHARES.soft),
    },
  ];
}
