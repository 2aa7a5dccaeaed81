import { compareScores } from "@lamiera/model";
import type { SearchContext } from "../context";
import type { Incumbent } from "../incumbent";
import { isBetter, scoreOfDraft, type Draft } from "../job/draft";
import { BoxPlanner, isOfRectangles } from "./box-plan";
import { cornerFillers } from "./corner-fill";
import { START_TUNING } from "./tuning";
import { construct, type StartVariant } from "./construct";
import { fillWithShapes } from "./fill";

export interface StartPlan {
  variants: StartVariant[];
  latticesFirst: boolean;
  /** The progress by which the first start must be done. */
  end: number;
}

/** A draft for each variant that there is time for, and the resumed one, best first. All are offered to the incumbent. */
export async function buildStarts(
  context: SearchContext,
  incumbent: Incumbent,
  { variants, latticesFirst, end }: StartPlan,
): Promise<Draft[]> {
  const { job, budget } = context;
  const resumed = incumbent.resumed();
  if (resumed) incumbent.offer(resumed);
  const hasLattices = job.parts.some((part) => part.quantity >= START_TUNING.latticeCopies);
  const sampling = (hasLattices ? [latticesFirst, !latticesFirst] : [false]).map((way) =>
    fillWithShapes(context, way),
  );
  const ways = [
    ...sampling,
    ...cornerFillers(
      context,
      variants[0].stock,
      job.parts.map((part) => part.quantity),
    ),
  ];
  // Rectangles on sheets leave most of the time to the rectangle solver.
  const limit =
    !job.onCoil && isOfRectangles(job, variants[0].families) ? START_TUNING.boxes.shares.shapes : Infinity;
  const starts = new Map<StartVariant, Draft>();
  const keep = (variant: StartVariant, draft: Draft): void => {
    const rival = starts.get(variant);
    if (!rival || isBetter(job, draft, rival)) starts.set(variant, draft);
    incumbent.offer(draft);
    incumbent.flush();
  };
  for (const [variant, fill] of ways.flatMap((way) => variants.map((variant) => [variant, way] as const))) {
    const isFirst = starts.size === 0 && !resumed;
    if (
      incumbent.isProven ||
      (!isFirst && budget.progress() > Math.min(limit, START_TUNING.constructionShare))
    )
      break;
    context.until = Math.min(limit, isFirst ? end : 2 * START_TUNING.constructionShare);
    keep(variant, construct(job, variant, fill));
  }
  if (!incumbent.isProven && budget.progress() + START_TUNING.boxes.shares.brief < end) {
    const boxes = await new BoxPlanner(context, incumbent).plan();
    const { stock } = boxes?.layouts[0] ?? {};
    if (boxes) keep(variants.find((variant) => variant.stock === stock) ?? variants[0], boxes);
  }
  if (resumed && variants.length === 1) return [incumbent.draft];
  const drafts = [...starts.values(), ...(resumed ? [resumed] : [])];
  return drafts.sort((a, b) => compareScores(scoreOfDraft(job, a), scoreOfDraft(job, b)));
}
