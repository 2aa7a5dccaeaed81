/** On many sheets, shortening reaches few at a time. Topping up fills any one of them further, from the last. */
import type { SearchContext } from "../context";
import { countsOf, type Draft } from "../job/draft";
import type { ScaledJob } from "../job/scaled-job";
import { TUNING } from "../tuning";
import { isSmall } from "./select";
import { SheetFiller } from "./sheet-filler";
import { maySplice, spliced } from "./splice";

export function mayTopUp(job: ScaledJob, draft: Draft): boolean {
  return draft.layouts.length > 1 && !isSmall(draft) && maySplice(job);
}

/** The draft after a random sheet has traded copies with the last for more area. Nothing if no trade succeeds. */
export function toppedUp(context: SearchContext, draft: Draft): Draft | undefined {
  const { job, random } = context;
  const { layouts, families } = draft;
  const index = random.below(layouts.length - 1);
  const { stock, copies } = layouts[index];
  const limits = countsOf(job, [...copies, ...layouts[layouts.length - 1].copies]);
  const values = job.parts.map(({ area }) => area);
  const filler = new SheetFiller(context, { stock, families, values, limits }, copies);
  const best = filler.fill(context.until, TUNING.topUpPatience);
  return spliced(context, draft, { ...draft, layouts: layouts.with(index, { stock, copies: best }) });
}
