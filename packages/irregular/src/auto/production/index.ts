import { SCORE, sumOf } from "@lamiera/model";
import type { SearchContext } from "../context";
import type { Incumbent } from "../incumbent";
import {
  costsLess,
  countsOf,
  distinctOf,
  listed,
  scoreOfDraft,
  type Draft,
  type DraftLayout,
} from "../job/draft";
import { hasLevels } from "../job/precedence";
import type { ScaledJob, ScaledStock } from "../job/scaled-job";
import { isSmall } from "../search/select";
import { wholeOrder, type Order } from "../start/construct";
import { KitSearch } from "./kit-search";
import { areaOfCounts, orderLess } from "./order";
import { nestResidue, withTailImproved } from "./residue";
import { stagesOf } from "./stages";
import { coverWithStretches, isEndless, joined, stretchArea } from "./stretches";
import { PRODUCTION_TUNING as TUNING } from "./tuning";
import { Workspace, type Pass } from "./workspace";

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

  /** `pause` is awaited between the steps. */
  constructor(
    private readonly context: SearchContext,
    private readonly incumbent: Incumbent,
    private readonly pause: () => Promise<void>,
  ) {
    this.workspace = new Workspace(context, incumbent);
    this.kits = new KitSearch(this.workspace);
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
    for (const until of [context.partWay(end, TUNING.passEnds[1]), end]) {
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
    const { context, incumbent } = this;
    const { job, budget } = context;
    const ends = TUNING.passEnds.map((share) => context.partWay(end, share));
    const last = ends[ends.length - 1];
    // Less stock comes before soft order, so order is kept only for as long as it costs nothing.
    let inOrder = false;
    for (let number = 0; budget.progress() < last && !incumbent.isProven; number++) {
      const until = ends[number] ?? last;
      const isFew = distinctOf(job, incumbent.draft.layouts).length <= TUNING.kits.mostSheets;
      const costToBeat = incumbent.draft.missing.some(Boolean)
        ? Infinity
        : this.costOf(incumbent.draft) * (isFew ? 1 - 1e-9 : 1 + 1e-9);
      const draft = this.plan({ until, overrun: until === last ? end : undefined, costToBeat }, inOrder);
      await this.offer(draft);
      inOrder = !inOrder || !costsLess(job, incumbent.draft, draft);
      budget.spend();
    }
    while (budget.progress() < end && !incumbent.isProven) {
      await this.offer(withTailImproved(context, incumbent.draft, end));
      budget.spend();
    }
  }

  /** Stage by stage: patterns, then the residue, whose last sheet the next stage fills up. */
  private plan(pass: Pass, bySoftLevels: boolean): Draft {
    const { context, workspace } = this;
    const { job } = context;
    const room = Math.max(...this.incumbent.draft.layouts.slice(-2).map(({ stock }) => stock.capacity));
    const isLarge = (quantities: readonly number[]): boolean =>
      areaOfCounts(job, quantities) >= TUNING.repeatable.stageSheets * room;
    const stages = stagesOf(job, bySoftLevels, isLarge);
    let areaLeft = sumOf(stages, (stage) => areaOfCounts(job, stage));
    let layouts: DraftLayout[] = [];
    let missing = job.parts.map(() => 0);
    let pending: Order = { ...wholeOrder(job), quantities: missing };
    const timeFor = (area: number): number =>
      context.partWay(pass.until, area / (areaLeft + areaOfCounts(job, pending.quantities)));
    const nestPending = (): DraftLayout[] => {
      if (!pending.quantities.some(Boolean)) return [];
      const rest = nestResidue(workspace, pending, timeFor(areaOfCounts(job, pending.quantities)));
      missing = missing.map((count, part) => count + rest.missing[part]);
      pending = {
        ...orderLess(job, pending, distinctOf(job, rest.layouts)),
        quantities: missing.map(() => 0),
      };
      return [...rest.layouts];
    };

    for (const stage of stages) {
      const area = areaOfCounts(job, stage);
      if (stages.length > 1 && !isLarge(stage)) {
        pending = { ...pending, quantities: pending.quantities.map((count, part) => count + stage[part]) };
      } else {
        const before = nestPending();
        const shared = before.pop();
        const topped = shared && this.kits.toppedUp(shared, stage, timeFor(Math.min(area, room) / 2));
        const [had, has] = [shared, topped].map((layout) => countsOf(job, layout?.copies ?? []));
        const order = { ...pending, quantities: stage.map((count, part) => count + had[part] - has[part]) };
        const cut = this.kits.cover(
          order,
          stages.length > 1 ? { until: timeFor(area), costToBeat: Infinity } : pass,
        );
        layouts = [...layouts, ...before, ...(topped ? [topped] : []), ...listed(cut)];
        pending = orderLess(job, order, cut);
      }
      areaLeft = Math.max(0, areaLeft - area);
    }
    layouts = [...layouts, ...nestPending()];
    return { layouts, families: workspace.families, missing };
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
