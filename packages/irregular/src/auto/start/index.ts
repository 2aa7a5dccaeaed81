import { compareScores } from "@lamiera/model";
import type { SearchContext } from "../context";
import type { Incumbent } from "../incumbent";
import { isBetter, scoreOfDraft, type Draft } from "../job/draft";
import { TUNING } from "../tuning";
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
  const hasLattices = job.parts.some((part) => part.quantity >= TUNING.latticeCopies);
  const ways = (hasLattices ? [latticesFirst, !latticesFirst] : [false]).map((way) =>
    fillWithShapes(context, way),
  );
  const starts = new Map<StartVariant, Draft>();
  for (const [variant, fill] of ways.flatMap((way) => variants.map((variant) => [variant, way] as const))) {
    const isFirst = starts.size === 0 && !resumed;
    if (incumbent.isProven || (!isFirst && budget.progress() > TUNING.constructionShare)) break;
    context.until = isFirst ? end : 2 * TUNING.constructionShare;
    const draft = construct(job, variant, fill);
    const rival = starts.get(variant);
    if (!rival || isBetter(job, draft, rival)) starts.set(variant, draft);
    incumbent.offer(draft);
    incumbent.flush();
  }
  if (resumed && variants.length === 1) return [incumbent.draft];
  const drafts = [...starts.values(), ...(resumed ? [resumed] : [])];
  return drafts.sort((a, b) => compareScores(scoreOfDraft(job, a), scoreOfDraft(job, b)));
}
