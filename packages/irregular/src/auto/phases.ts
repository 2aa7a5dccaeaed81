import { compareScores } from "@lamiera/model";
import { buildStarts } from "./start";
import type { StartVariant } from "./start/construct";
import { fillersLeft, forceFiller, withFillers } from "./search/fillers";
import { Improver } from "./search/improve";
import type { Incumbent } from "./incumbent";
import { scoreOfDraft, type Draft } from "./job/draft";
import { hasLevels } from "./job/precedence";
import { TUNING } from "./tuning";
import type { SearchContext } from "./context";

/** The phases of one worker's search, and how they share the budget. */
export class SearchPhases {
  private readonly hasFillers: boolean;
  /** The progress by which the compulsory copies are settled. */
  private readonly end: number;
  private nextFilling = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly incumbent: Incumbent,
  ) {
    this.hasFillers = context.job.parts.some((part) => part.optionalQuantity > 0);
    incumbent.stats = () => ({ moves: context.moves, ...context.separator.counts });
    this.end = this.hasFillers ? 1 - TUNING.optionalShare : 1;
  }

  async search(variants: StartVariant[], latticesFirst: boolean): Promise<void> {
    const { context, incumbent } = this;
    const starts = await buildStarts(context, incumbent, { variants, latticesFirst, end: this.end });
    if (incumbent.draft.layouts.length === 0) return;
    await this.race(starts.filter(({ layouts }) => layouts.length > 0).slice(0, TUNING.racers));

    const explored = this.end * (1 - TUNING.compressShare);
    if (hasLevels(context.job, "softPrecedence") && incumbent.draft.layouts.length > 1) {
      // Less stock comes before order: look for it for a while, then mend the order of whichever draft is best.
      await this.improve(
        new Improver(context, incumbent.draft, true),
        this.partWay(explored, TUNING.softOrderShares.ignoring),
      );
      await this.improve(
        new Improver(context, incumbent.draft, false),
        this.partWay(explored, TUNING.softOrderShares.mending),
      );
    }
    await this.improve(new Improver(context, incumbent.draft, true), explored);
    await this.compress();
    if (this.hasFillers) this.finishFillers();
    incumbent.report(incumbent.draft);
  }

  /** Successive halving: a start says little of how well its coil width or grain nests in the end. */
  private async race(starts: Draft[]): Promise<void> {
    const { context } = this;
    const rounds = Math.ceil(Math.log2(starts.length));
    let racers = starts.map((draft) => new Improver(context, draft, true));
    while (racers.length > 1) {
      const share = TUNING.raceShare / rounds / racers.length;
      for (const racer of racers) {
        await this.improve(racer, Math.min(this.end, context.budget.progress() + share), { alone: true });
      }
      racers.sort((a, b) =>
        compareScores(scoreOfDraft(context.job, a.draft), scoreOfDraft(context.job, b.draft)),
      );
      racers = racers.slice(0, Math.ceil(racers.length / 2));
    }
  }

  /** Ever smaller steps, on the fine outlines. */
  private async compress(): Promise<void> {
    const { context, end } = this;
    const from = context.budget.progress();
    const { firstCompression, lastCompression } = TUNING;
    const step = (): number =>
      firstCompression *
      (lastCompression / firstCompression) ** ((context.budget.progress() - from) / (end - from));
    context.separator.useFineDetail(true);
    await this.improve(new Improver(context, this.incumbent.draft, true), end, { step });
  }

  private async improve(
    improver: Improver,
    until: number,
    how: { alone?: boolean; step?: () => number } = {},
  ): Promise<void> {
    const { context, incumbent } = this;
    context.until = until;
    while (context.hasTime() && !incumbent.isProven) {
      if (this.hasFillers && context.budget.progress() >= this.nextFilling) this.reportWithFillers();
      if (improver.attempt(how.step?.())) incumbent.offer(improver.draft);
      const other = await incumbent.exchange();
      if (!how.alone) improver.consider(other);
    }
  }

  /** So that a run that is stopped early has optional copies too. */
  private reportWithFillers(): void {
    const before = this.context.budget.progress();
    this.incumbent.report(withFillers(this.context, this.incumbent.draft));
    const after = this.context.budget.progress();
    this.nextFilling = after + Math.max(TUNING.fillingGap, TUNING.fillingPause * (after - before));
  }

  private finishFillers(): void {
    const { context, incumbent } = this;
    context.until = 1;
    let draft = withFillers(context, incumbent.draft);
    incumbent.offer(draft);
    incumbent.flush();
    while (context.hasTime() && fillersLeft(context.job, draft).some((count) => count > 0)) {
      context.budget.spend();
      draft = forceFiller(context, draft) ?? draft;
      incumbent.offer(draft);
    }
  }

  /** The progress that lies `share` of the way from now to `end`. */
  private partWay(end: number, share: number): number {
    const now = this.context.budget.progress();
    return now + share * (end - now);
  }
}
