import { compareScores } from "@lamiera/model";
import { construct, type Variant } from "./start/construct";
import { fillWithShapes } from "./start/fill";
import { fillersLeft, forceFiller, withFillers } from "./search/fillers";
import { Improver } from "./search/improve";
import type { Keeper } from "./keeper";
import { isBetter, rankOf, type Nest } from "./problem/nest";
import { hasLevels } from "./problem/precedence";
import { TUNING } from "./tuning";
import type { Workshop } from "./workshop";

/** Further starts are built only within this share of the budget. */
const CONSTRUCTION_SHARE = 0.15;

/** How many starts race each other. */
const RACERS = 4;

/** Plans with optional copies are reported this share of the budget apart. */
const FILLING_GAP = 0.1;

/** The phases of one worker's search, and how they share the budget. */
export class Run {
  private readonly hasFillers: boolean;
  /** The progress by which the compulsory copies are settled. */
  private readonly end: number;
  private nextFilling = 0;

  constructor(
    private readonly workshop: Workshop,
    private readonly keeper: Keeper,
  ) {
    this.hasFillers = workshop.problem.kinds.some(({ part }) => part.optionalQuantity > 0);
    keeper.stats = () => ({ moves: workshop.moves, ...workshop.separator.counts });
    this.end = this.hasFillers ? 1 - TUNING.optionalShare : 1;
  }

  async search(variants: Variant[], latticesFirst: boolean): Promise<void> {
    const { workshop, keeper } = this;
    const starts = this.buildStarts(variants, latticesFirst);
    if (keeper.best.bins.length === 0) return;
    await this.race(starts.filter(({ bins }) => bins.length > 0).slice(0, RACERS));

    const explored = this.end * (1 - TUNING.compressShare);
    if (hasLevels(workshop.problem, "softPrecedence") && keeper.best.bins.length > 1) {
      // Less stock comes before order: look for it for a while, then mend the order of whichever nest is best.
      await this.improve(new Improver(workshop, keeper.best, true), this.partWay(explored, 0.35));
      await this.improve(new Improver(workshop, keeper.best, false), this.partWay(explored, 0.6));
    }
    await this.improve(new Improver(workshop, keeper.best, true), explored);
    await this.compress();
    if (this.hasFillers) this.finishFillers();
    keeper.report(keeper.best);
  }

  /** A nest for each variant that there is time for, and the resumed one, best first. */
  private buildStarts(variants: Variant[], latticesFirst: boolean): Nest[] {
    const { workshop, keeper } = this;
    const { problem, budget } = workshop;
    const resumed = keeper.resumed();
    if (resumed) keeper.offer(resumed);
    const hasLattices = problem.kinds.some(({ part }) => part.quantity >= TUNING.latticeCopies);
    const ways = (hasLattices ? [latticesFirst, !latticesFirst] : [false]).map((way) =>
      fillWithShapes(workshop, way),
    );
    const starts = new Map<Variant, Nest>();
    for (const [variant, fill] of ways.flatMap((way) => variants.map((variant) => [variant, way] as const))) {
      const isFirst = starts.size === 0 && !resumed;
      if (keeper.isProven || (!isFirst && budget.progress() > CONSTRUCTION_SHARE)) break;
      workshop.until = isFirst ? this.end : 2 * CONSTRUCTION_SHARE;
      const nest = construct(problem, variant, fill);
      const rival = starts.get(variant);
      if (!rival || isBetter(problem, nest, rival)) starts.set(variant, nest);
      keeper.offer(nest);
      keeper.flush();
    }
    if (resumed && variants.length === 1) return [keeper.best];
    const nests = [...starts.values(), ...(resumed ? [resumed] : [])];
    return nests.sort((a, b) => compareScores(rankOf(problem, a), rankOf(problem, b)));
  }

  /** Successive halving: a start says little of how well its coil width or grain nests in the end. */
  private async race(starts: Nest[]): Promise<void> {
    const { workshop } = this;
    const rounds = Math.ceil(Math.log2(starts.length));
    let racers = starts.map((nest) => new Improver(workshop, nest, true));
    while (racers.length > 1) {
      const share = TUNING.raceShare / rounds / racers.length;
      for (const racer of racers) {
        await this.improve(racer, Math.min(this.end, workshop.budget.progress() + share), { alone: true });
      }
      racers.sort((a, b) =>
        compareScores(rankOf(workshop.problem, a.nest), rankOf(workshop.problem, b.nest)),
      );
      racers = racers.slice(0, Math.ceil(racers.length / 2));
    }
  }

  /** Ever smaller steps, on the fine outlines. */
  private async compress(): Promise<void> {
    const { workshop, end } = this;
    const from = workshop.budget.progress();
    const { firstCompression, lastCompression } = TUNING;
    const step = (): number =>
      firstCompression *
      (lastCompression / firstCompression) ** ((workshop.budget.progress() - from) / (end - from));
    workshop.separator.useFineDetail(true);
    await this.improve(new Improver(workshop, this.keeper.best, true), end, { step });
  }

  private async improve(
    improver: Improver,
    until: number,
    how: { alone?: boolean; step?: () => number } = {},
  ): Promise<void> {
    const { workshop, keeper } = this;
    workshop.until = until;
    while (workshop.hasTime() && !keeper.isProven) {
      if (this.hasFillers && workshop.budget.progress() >= this.nextFilling) this.reportWithFillers();
      if (improver.attempt(how.step?.())) keeper.offer(improver.nest);
      const other = await keeper.exchange();
      if (!how.alone) improver.consider(other);
    }
  }

  /** So that a run that is stopped early has optional copies too. */
  private reportWithFillers(): void {
    const before = this.workshop.budget.progress();
    this.keeper.report(withFillers(this.workshop, this.keeper.best));
    const after = this.workshop.budget.progress();
    this.nextFilling = after + Math.max(FILLING_GAP, 10 * (after - before));
  }

  private finishFillers(): void {
    const { workshop, keeper } = this;
    workshop.until = 1;
    let nest = withFillers(workshop, keeper.best);
    keeper.offer(nest);
    keeper.flush();
    while (workshop.hasTime() && fillersLeft(workshop.problem, nest).some((count) => count > 0)) {
      workshop.budget.spend();
      nest = forceFiller(workshop, nest) ?? nest;
      keeper.offer(nest);
    }
  }

  /** The progress that lies `share` of the way from now to `end`. */
  private partWay(end: number, share: number): number {
    const now = this.workshop.budget.progress();
    return now + share * (end - now);
  }
}
