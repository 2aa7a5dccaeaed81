import { SCORE, setupShareOf, sumOf } from "@lamiera/model";
import type { SearchContext } from "../context";
import type { Incumbent } from "../incumbent";
import { costsLess, distinctOf, listed, scoreOfDraft, type Draft } from "../job/draft";
import { hasLevels } from "../job/precedence";
import type { ScaledJob, ScaledStock } from "../job/scaled-job";
import { isSmall } from "../search/select";
import { wholeOrder } from "../start/construct";
import { KitSearch } from "./kit-search";
import type { KitStrip } from "./kit-strip";
import { areaOfCounts, orderLess, typicalArea } from "./order";
import { PricingSearch } from "./pricing";
import { nestResidue, withTailImproved } from "./residue";
import { planByStages, type PatternSearch } from "./stages";
import { coverWithStretches, isEndless, joined, stretchArea } from "./stretches";
import { PRODUCTION_TUNING as TUNING } from "./tuning";
import { Workspace } from "./workspace";

/** The one coil that the draft is on, if it has no greatest length. */
function endlessCoilOf(job: ScaledJob, { layouts }: Draft): ScaledStock | undefined {
  return layouts.length === 1 && isEndless(job, layouts[0].stock) ? layouts[0].stock : undefined;
}

/** The share of the time that the search for repeated layouts deserves, judged by a first draft. It may be 0. */
export function productionShare(job: ScaledJob, draft: Draft): number {
  const { parts } = job;
  const { repeatable, shares, manyRepeats, stretch } = TUNING;
  const { quantities } = wholeOrder(job);
  const area = areaOfCounts(job, quantities);
  const shareWith = (least: number): number =>
    sumOf(parts, (part) => (part.quantity >= least ? part.area * part.quantity : 0)) / area;
  if (shareWith(2) < repeatable.share) return 0;
  const coil = endlessCoilOf(job, draft);
  if (coil)
    return !isSmall(draft) && area >= stretch.least * stretchArea(job, coil, quantities)
      ? TUNING.coilShare
      : 0;
  if (draft.layouts.length < repeatable.layouts || draft.layouts.some(({ stock }) => isEndless(job, stock)))
    return 0;
  const hasMany = draft.layouts.length > manyRepeats && shareWith(manyRepeats) >= repeatable.share;
  const share = shares[isSmall(draft) ? "small" : "large"][hasMany ? "many" : "few"];
  return hasLevels(job, "softPrecedence") ? Math.min(share, TUNING.softShare) : share;
}

/** The search for a plan of a few layouts that are cut many times. It makes whole plans in passes, ever more slowly. */
export class ProductionSearch {
  private readonly workspace: Workspace;
  private readonly kits: KitSearch;
  private readonly pricing: PricingSearch;
  /** Less stock comes before soft order, so a pass keeps that only if it cost nothing the last time. */
  private inOrder = false;
  /** The cheapest draft of many distinct layouts. It is held back while passes look for one as cheap with few. */
  private held?: Draft;

  /** `pause` is awaited between the steps. */
  constructor(
    private readonly context: SearchContext,
    private readonly incumbent: Incumbent,
    private readonly pause: () => Promise<void>,
  ) {
    this.workspace = new Workspace(context, incumbent);
    this.kits = new KitSearch(this.workspace);
    this.pricing = new PricingSearch(this.workspace, this.kits);
  }

  async run(end: number): Promise<void> {
    const { context, incumbent } = this;
    const coil = endlessCoilOf(context.job, incumbent.draft);
    await (coil ? this.onEndlessCoil(coil, end) : this.onLayouts(end));
  }

  private async onEndlessCoil(coil: ScaledStock, end: number): Promise<void> {
    const { context, workspace } = this;
    const { job } = context;
    const order = { ...wholeOrder(job), supply: new Map([[coil, Infinity]]) };
    for (const until of [
      context.partWay(
        end,
        sumOf(TUNING.earlyPasses, (share) => share),
      ),
      end,
    ]) {
      const stretches = coverWithStretches(workspace, coil, order, until);
      const rest = nestResidue(workspace, orderLess(job, order, stretches), until);
      const all = [...stretches, ...distinctOf(job, rest.layouts)];
      if (stretches.length === 0) return;
      const draft = { layouts: [joined(context, all)], families: rest.families, missing: rest.missing };
      await this.offer(draft);
      if (
        this.incumbent.isProven ||
        this.costOf(draft) > (1 + TUNING.hopelessExcess) * this.costOf(this.incumbent.draft)
      )
        return;
    }
  }

  private async onLayouts(end: number): Promise<void> {
    const { context, incumbent, kits, pricing } = this;
    const { budget } = context;
    const whole = end - budget.progress();
    const last = end - TUNING.finishing * whole;
    const [search, share] = this.suitsPricing() ? [pricing, TUNING.pricing.passShare] : [kits, 1];
    const early = [...TUNING.earlyPasses];

    while (budget.progress() < end && !incumbent.isProven) {
      const now = budget.progress();
      const until = (own: number): number => Math.min(last, now + own * whole);
      const strip = kits.promising(this.costToBeat(), early.length > 0 ? TUNING.strip.promising : Infinity);
      if (strip) await this.pursue(strip, Math.min(end, now + TUNING.strip.slice * whole), end);
      else if (early.length > 0 && now < last) await this.pass(kits, until(early.shift() ?? 0), end);
      else if (until(TUNING.earlyPasses[0]) < last) await this.pass(search, until(share), end);
      else if (this.held) await this.release();
      else await this.offer(withTailImproved(context, incumbent.draft, end));
      budget.spend();
    }
    await this.release();
  }

  /** Duals say more than areas only with few parts, and few copies on a sheet. In between, the workers take one way each. */
  private suitsPricing(): boolean {
    const { job, worker } = this.context;
    const { mostParts, hardness } = TUNING.pricing;
    const { quantities } = wholeOrder(job);
    const parts = quantities.filter(Boolean).length;
    const { typicalCapacity, typicalDensity } = this.workspace;
    const copies = (typicalCapacity * typicalDensity) / typicalArea(job, quantities);
    return (
      parts <= mostParts && copies * Math.sqrt(parts) < (worker % 2 === 1 ? hardness.shared : hardness.always)
    );
  }

  private async pursue(strip: KitStrip, until: number, horizon: number): Promise<void> {
    if (!strip.shorten(until, horizon)) return this.pause();
    const { counts, times } = strip.kit;
    const layouts = listed(strip.layouts.map((layout) => ({ layout, times })));
    this.kits.forget(strip);
    await this.offer({ layouts, families: this.workspace.families, missing: counts.map(() => 0) });
  }

  private async pass(search: PatternSearch, until: number, horizon: number): Promise<void> {
    const { context, incumbent } = this;
    const pass = { until, horizon, costToBeat: this.costToBeat() };
    const draft = planByStages(this.workspace, search, pass, this.inOrder);
    if (!draft) return;
    const [own, best] = [draft, incumbent.draft].map(
      ({ layouts }) => distinctOf(context.job, layouts).length,
    );
    const isCluttered =
      own > TUNING.fewLayouts &&
      best <= TUNING.fewLayouts &&
      context.job.softLevels.length < 2 &&
      setupShareOf(context.job.source) > 0;
    if (isCluttered && costsLess(context.job, draft, this.held ?? incumbent.draft)) this.held = draft;
    await this.offer(isCluttered ? incumbent.draft : draft);
    this.inOrder = !this.inOrder || !costsLess(context.job, incumbent.draft, draft);
  }

  private async release(): Promise<void> {
    const { held, incumbent } = this;
    this.held = undefined;
    if (held && costsLess(this.context.job, held, incumbent.draft)) await this.offer(held);
  }

  /** As much as the cheapest draft will do, if that has many distinct layouts. */
  private costToBeat(): number {
    const { held, incumbent } = this;
    const draft = held && costsLess(this.context.job, held, incumbent.draft) ? held : incumbent.draft;
    const isFew = distinctOf(this.context.job, draft.layouts).length <= TUNING.kits.mostSheets;
    return draft.missing.some(Boolean) ? Infinity : this.costOf(draft) * (isFew ? 1 - 1e-9 : 1 + 1e-9);
  }

  private async offer(draft: Draft): Promise<void> {
    this.incumbent.offer(draft);
    this.incumbent.flush();
    await this.pause();
    this.workspace.learn();
  }

  private costOf(draft: Draft): number {
    return scoreOfDraft(this.context.job, draft)[SCORE.cost];
  }
}
