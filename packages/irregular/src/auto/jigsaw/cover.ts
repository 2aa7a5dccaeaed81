/** Jigsaws: jobs that fill their sheets exactly. They are won a full sheet at a time, not by shortening the last. */
import { sumOf } from "@lamiera/model";
import type { SearchContext } from "../context";
import { countsOf, listed, type Draft, type RepeatedLayout } from "../job/draft";
import { hasLevels } from "../job/precedence";
import type { ScaledJob, ScaledStock } from "../job/scaled-job";
import { orderLess, timesIn } from "../production/order";
import { construct, wholeOrder } from "../start/construct";
import { fillWithShapes } from "../start/fill";
import { Tiler } from "./tiler";
import { JIGSAW_TUNING } from "./tuning";

/** If the job is a jigsaw: a draft of as many full sheets as are found by the given progress, and the rest on others. */
export function tiledDraft(
  context: SearchContext,
  families: readonly number[],
  end: number,
): Draft | undefined {
  const { job, separator } = context;
  const stock = jigsawStock(job);
  if (!stock) return undefined;
  const cover = new JigsawCover(context, stock, families);
  const [trialEnd, until] = [JIGSAW_TUNING.trialShare, JIGSAW_TUNING.share].map((share) =>
    context.partWay(end, share),
  );
  separator.useFineDetail(true);
  for (context.until = trialEnd; context.hasTime() && !cover.isComplete;) {
    cover.attempt();
    if (cover.best.length > 0) context.until = until;
  }
  separator.useFineDetail(false);
  if (cover.best.length === 0) return undefined;
  context.until = end;
  const rest = construct(
    job,
    { stock, families },
    fillWithShapes(context, false),
    orderLess(job, wholeOrder(job), cover.best),
  );
  return { ...rest, layouts: [...listed(cover.best), ...rest.layouts] };
}

/** The plain sheet of which the job's copies have a whole number's area, if there is one. */
function jigsawStock(job: ScaledJob): ScaledStock | undefined {
  const { parts } = job;
  const { mostCorners, mostParts, mostOnSheet, mostWaste } = JIGSAW_TUNING;
  if (job.onCoil || job.spacing > 0 || hasLevels(job, "hardPrecedence")) return undefined;
  if (parts.length > mostParts) return undefined;
  const copies = sumOf(parts, (part) => part.quantity);
  if (parts.some(({ outline, holes }) => outline.length > mostCorners || holes.length > 0)) return undefined;
  const area = sumOf(parts, (part) => part.area * part.quantity);
  return job.stocks.find(({ capacity, obstacles, quantity }) => {
    const sheets = Math.round(area / capacity);
    return (
      obstacles.length === 0 &&
      copies <= mostOnSheet * sheets &&
      sheets <= quantity &&
      Math.abs(sheets - area / capacity) < mostWaste
    );
  });
}

/** As many full sheets as can be found. A full sheet may take pieces that others need, so some are taken apart again. */
class JigsawCover {
  best: readonly RepeatedLayout[] = [];
  private sheets: readonly RepeatedLayout[] = [];
  private readonly tiler: Tiler;

  constructor(
    private readonly context: SearchContext,
    private readonly stock: ScaledStock,
    families: readonly number[],
  ) {
    this.tiler = new Tiler(context, stock, families);
  }

  get isComplete(): boolean {
    return !this.leftBy(this.best).some(Boolean);
  }

  /** Takes a few sheets apart, and tiles as many as it can, starting from the copies that were left over. */
  attempt(): void {
    const { random, job } = this.context;
    const { released, steps, setback } = JIGSAW_TUNING;
    const urgency = this.leftBy(this.sheets).map((count) => (count > 0 ? JIGSAW_TUNING.urgency : 0));
    const sheets = random.shuffle([...this.sheets]).slice(random.below(released + 1));
    const effort = steps.least * (steps.most / steps.least) ** random.next();
    for (
      let left = this.leftBy(sheets);
      left.some(Boolean) && this.context.hasTime();
      left = this.leftBy(sheets)
    ) {
      const copies = this.tiler.tile(left, urgency, effort);
      if (!copies) break;
      sheets.push({ layout: { stock: this.stock, copies }, times: timesIn(left, countsOf(job, copies)) });
    }
    const gain = listed(sheets).length - listed(this.sheets).length;
    if (gain >= 0 || random.next() < setback) this.sheets = sheets;
    if (listed(sheets).length > listed(this.best).length) this.best = sheets;
  }

  private leftBy(sheets: readonly RepeatedLayout[]): readonly number[] {
    const { job } = this.context;
    return orderLess(job, wholeOrder(job), sheets).quantities;
  }
}
