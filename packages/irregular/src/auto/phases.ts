import { compareScores } from "@lamiera/model";
import { buildStarts } from "./start";
import type { StartVariant } from "./start/construct";
import { OptionalFilling, optionalShareOf } from "./search/fillers";
import { Improver } from "./search/improve";
import type { Incumbent } from "./incumbent";
import { scoreOfDraft, type Draft } from "./job/draft";
import { hasLevels } from "./job/precedence";
import { tiledDraft } from "./jigsaw/cover";
import { ProductionSearch, productionShare } from "./production";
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
    this.end = 1 - optionalShareOf(context.job, incumbent.draft);
  }

  async search(variants: StartVariant[], latticesFirst: boolean): Promise<void> {
    const { context, incumbent } = this;
    const starts = await buildStarts(context, incumbent, { variants, latticesFirst, end: this.end });
    if (incumbent.draft.layouts.length === 0) return;
    const tiled = incumbent.isProven ? undefined : tiledDraft(context, incumbent.draft.families, this.end);
    if (tiled) incumbent.offer(tiled);

    const share = incumbent.isProven ? 0 : productionShare(context.job, incumbent.draft);
    if (share > 0)
      await new ProductionSearch(context, incumbent, () => this.pause()).run(
        context.partWay(this.end, share),
      );
    else await this.race(starts.filter(({ layouts }) => layouts.length > 0).slice(0, TUNING.racers));
    if (share < 1) await this.improveWhole();
    if (this.hasFillers) this.finishFillers();
    incumbent.close();
  }

  /** The search on all layouts at once, which takes no care of repeats. */
  private async improveWhole(): Promise<void> {
    const { context, incumbent } = this;
    const explored = this.end * (1 - TUNING.compressShare);
    if (hasLevels(context.job, "softPrecedence") && incumbent.draft.layouts.length > 1) {
      // Less stock comes before order: look for it for a while, then mend the order of whichever draft is best.
      await this.improve(
        new Improver(context, incumbent.draft, true),
        context.partWay(explored, TUNING.softOrderShares.ignoring),
      );
      await this.improve(
        new Improver(context, incumbent.draft, false),
        context.partWay(explored, TUNING.softOrderShares.mending),
      );
    }
    await this.improve(new Improver(context, incumbent.draft, true), explored);
    await this.compress();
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
      this.reportWithFillers();
      if (improver.attempt(how.step?.())) incumbent.offer(improver.draft);
      const other = await incumbent.exchange();
      if (other && !how.alone && improver.merge(other)) incumbent.offer(improver.draft);
    }
  }

  private async pause(): Promise<void> {
    this.reportWithFillers();
    await this.incumbent.exchange();
  }

  /** From time to time, so that a run that is stopped early has optional copies too. */
  private reportWithFillers(): void {
    const { context, incumbent } = this;
    const [before, until] = [context.budget.progress(), context.until];
    if (!this.hasFillers || before < this.nextFilling || before >= this.end) return;
    context.until = this.end;
    incumbent.report(new OptionalFilling(context, incumbent.draft).draft);
    context.until = until;
    const after = context.budget.progress();
    this.nextFilling = after + Math.max(TUNING.fillingGap, TUNING.fillingPause * (after - before));
  }

  private finishFillers(): void {
    const { context, incumbent } = this;
    context.until = 1;
    const filling = new OptionalFilling(context, incumbent.draft);
    incumbent.offer(filling.draft);
    incumbent.flush();
    for (let { open } = filling; open.length > 0 && !context.budget.isSpent(); { open } = filling) {
      context.budget.spend();
      if (filling.force(context.random.pick(open), context.partWay(1, 1 / open.length)))
        incumbent.offer(filling.draft);
    }
  }
}
