import { compareScores, sumOf } from "@lamiera/model";
import type { Tactic } from "../core/tactic";
import { TUNING } from "../tuning";
import { AssignmentSearch, Bookmark, type ProofGoal } from "./assignment-search";
import { emptyLoads, openMixes, wasteToBeat, type SetContext } from "./set-context";
import type { Bound, StockMix } from "./stock-mixes";

/**
 * Rules out one mix after another: first for a lower price or less waste, then for fewer soft violations. The mixes
 * take turns, and each search goes on where the last one on its mix stopped.
 */
export class MixProver implements Tactic {
  /** Whether the searches have come far enough for a proof to be in reach. */
  isHopeful = true;
  private readonly bookmarks = { waste: new Map<StockMix, Bookmark>(), soft: new Map<StockMix, Bookmark>() };
  /** The waste of the draft that the soft bookmarks are for. */
  private softWaste = NaN;

  constructor(private readonly context: SetContext) {}

  /** The mixes that may hold a draft which is better by the goal. */
  private open(goal: ProofGoal): StockMix[] {
    const { mixes, incumbent } = this.context;
    const { price, waste } = incumbent;
    if (goal === "waste") return openMixes(this.context);
    return incumbent.complete && incumbent.violations > 0
      ? mixes.filter((mix) => mix.price === price && mix.wasteBound <= waste && mix.softClosedAt !== waste)
      : [];
  }

  turn(): void {
    const { context } = this;
    const { incumbent } = context;
    // Even while the waste is in doubt, a search for fewer violations may find them.
    const soft = this.open("soft");
    const goal =
      soft.length > 0 && (incumbent.wasteProven || context.random.next() < TUNING.earlySoftProof)
        ? "soft"
        : "waste";
    // A draft of less waste may have more violations, so what was ruled out for the one before counts no longer.
    if (this.softWaste !== incumbent.waste) this.bookmarks.soft.clear();
    this.softWaste = incumbent.waste;
    const bookmarks = this.bookmarks[goal];
    const workOn = (mix: StockMix): number => bookmarks.get(mix)?.work ?? 0;
    const open = this.open(goal);
    const had = open.reduce((least, mix) => Math.min(least, workOn(mix)), Infinity);
    const work = Math.max(TUNING.firstProofWork, TUNING.proofGrowth * had);
    const { draft } = incumbent;
    const end = context.spent() + TUNING.turn;
    // Of thousands of mixes most are ruled out at once, so a turn takes as many as it has time for.
    for (const mix of open.filter((one) => workOn(one) === had)) {
      const bookmark = bookmarks.get(mix) ?? new Bookmark();
      const closed = new AssignmentSearch(context, emptyLoads(context, mix), goal, work, bookmark).run();
      if (!closed) bookmarks.set(mix, bookmark);
      else if (goal === "waste") mix.wasteBound = Math.max(mix.wasteBound, wasteToBeat(context, mix.price));
      else mix.softClosedAt = incumbent.waste;
      if (context.spent() >= end || incumbent.draft !== draft) break;
    }
    if (goal === "waste" || incumbent.wasteProven) {
      const left = this.open(goal);
      const done = sumOf(left, (mix) => bookmarks.get(mix)?.done ?? 0);
      this.isHopeful = done >= TUNING.hopefulProof * left.length;
    }
    this.raiseBounds();
  }

  private raiseBounds(): void {
    const { incumbent, restBound } = this.context;
    if (!incumbent.complete) return;
    const own: Bound = [incumbent.price, incumbent.waste];
    const [price, waste] = openMixes(this.context)
      .map((mix): Bound => [mix.price, mix.wasteBound])
      .concat([restBound])
      .reduce((least, bound) => (compareScores(bound, least) < 0 ? bound : least), own);
    incumbent.raiseBound(waste, price);
    if (incumbent.wasteProven && compareScores(restBound, own) > 0 && this.open("soft").length === 0) {
      incumbent.violationBound = incumbent.violations;
    }
  }
}
