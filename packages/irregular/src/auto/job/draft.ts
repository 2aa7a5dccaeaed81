import type { Copy } from "@lamiera/kernel";
import { compareScores, countSoftViolations, SCORE, scoreOfTotals, sumOf, type Score } from "@lamiera/model";
import type { ScaledJob, ScaledStock } from "./scaled-job";

/** One sheet, or one length of coil. */
export interface DraftLayout {
  readonly stock: ScaledStock;
  readonly copies: readonly Copy[];
  /** Optional copies. The search leaves them out until the compulsory ones are settled. */
  readonly fillers?: readonly Copy[];
}

/** A plan in the search's terms. Drafts are never changed in place. */
export interface Draft {
  /** In cutting order. A layout that is cut many times is best listed as the same object. */
  readonly layouts: readonly DraftLayout[];
  /** For each part, the first shape of the family that its copies are in. */
  readonly families: readonly number[];
  /** For each part, the compulsory copies left out. */
  readonly missing: readonly number[];
  /** The stock that it may use, if it is only a part of a plan. */
  readonly supply?: ReadonlyMap<ScaledStock, number>;
}

/** A layout, and how often it is cut. */
export interface RepeatedLayout {
  readonly layout: DraftLayout;
  readonly times: number;
}

/** The objectives that a search sets aside for the sake of less stock. */
export interface Ignored {
  softOrder?: boolean;
  setups?: boolean;
}

/** Remembers what `work` gives for each layout, so that a repeated one is looked at once. */
export function perLayout<T>(
  work: (job: ScaledJob, layout: DraftLayout) => T,
): (job: ScaledJob, layout: DraftLayout) => T {
  const known = new WeakMap<DraftLayout, T>();
  return (job, layout) => {
    if (!known.has(layout)) known.set(layout, work(job, layout));
    return known.get(layout) as T;
  };
}

/** Of the compulsory copies: their area, the stock's cost, and the share of a sheet's length that they reach. */
export const measuresOf = perLayout((job, { stock, copies }) => ({
  area: job.areaOf(copies),
  cost: stock.cost(stock.width ?? job.lengthOf(copies)),
  share: job.frontOf(copies) / job.scale / (stock.width ?? Infinity),
}));

/** Quick, and equal for equal layouts. */
const digestOf = perLayout((_, { copies }) =>
  sumOf(copies, ({ shape, x, y }) => Math.imul(x * 1021 + shape, y * 1019)),
);

/** Equal for equal layouts alone, in whatever order they list their copies. */
const keyOf = perLayout((_, { stock, copies, fillers = [] }) => {
  const poses = (list: readonly Copy[]): string[] =>
    list.map(({ shape, x, y }) => `${shape} ${x} ${y}`).sort();
  return [stock.id, poses(copies), poses(fillers)].join(";");
});

/** The distinct layouts, in the order in which they first come. */
export function distinctOf(job: ScaledJob, layouts: readonly DraftLayout[]): RepeatedLayout[] {
  const distinct: { layout: DraftLayout; times: number }[] = [];
  const byDigest = new Map<number, typeof distinct>();
  for (const layout of layouts) {
    const digest = layouts.length > 1 ? digestOf(job, layout) : 0;
    const alike = byDigest.get(digest) ?? [];
    const same = alike.find(
      (other) => other.layout === layout || keyOf(job, other.layout) === keyOf(job, layout),
    );
    if (same) same.times++;
    else byDigest.set(digest, [...alike, distinct[distinct.push({ layout, times: 1 }) - 1]]);
  }
  return distinct;
}

export function listed(repeats: readonly RepeatedLayout[]): DraftLayout[] {
  return repeats.flatMap(({ layout, times }) => new Array<DraftLayout>(times).fill(layout));
}

/** The draft's score by the one objective, with areas scaled. */
export function scoreOfDraft(job: ScaledJob, { layouts, missing }: Draft, ignored: Ignored = {}): Score {
  // Coarser than a plan's score, so that the rounding of scaled lengths never counts as a gain.
  const tidy = (value: number): number => Number(value.toPrecision(11));
  const last = layouts.at(-1);
  const placedArea = (layout: DraftLayout): number =>
    measuresOf(job, layout).area + job.areaOf(layout.fillers ?? []);
  return scoreOfTotals(job.source, {
    missingArea: tidy(sumOf(job.parts, ({ index, area }) => missing[index] * area)),
    cost: tidy(sumOf(layouts, (layout) => measuresOf(job, layout).cost)),
    placedArea: tidy(sumOf(layouts, placedArea)),
    softViolations: ignored.softOrder ? 0 : softViolations(job, layouts),
    stockArea: 0,
    lastShare: last ? tidy(measuresOf(job, last).share) : 0,
    distinctLayouts: ignored.setups ? 0 : distinctOf(job, layouts).length,
  });
}

export function isBetter(job: ScaledJob, draft: Draft, than: Draft, ignored?: Ignored): boolean {
  return compareScores(scoreOfDraft(job, draft, ignored), scoreOfDraft(job, than, ignored)) < 0;
}

/** Whether it leaves out less, or as much at a lower cost. */
export function costsLess(job: ScaledJob, draft: Draft, than: Draft): boolean {
  const [a, b] = [draft, than].map((own) =>
    scoreOfDraft(job, own, { softOrder: true, setups: true }).slice(0, SCORE.cost + 1),
  );
  return compareScores(a, b) < 0;
}

export function softViolations(job: ScaledJob, layouts: readonly DraftLayout[]): number {
  const copies = layouts.map((layout) => layout.copies);
  return countSoftViolations(job.softLevels.length, copies, (copy) => job.partOf(copy).softRank);
}

export function copyCount({ layouts }: Pick<Draft, "layouts">): number {
  return sumOf(layouts, ({ copies }) => copies.length);
}

/** For each part, how many of the copies are of it. */
export function countsOf(job: ScaledJob, copies: readonly Copy[]): number[] {
  const counts = job.parts.map(() => 0);
  for (const copy of copies) counts[job.partOf(copy).index]++;
  return counts;
}

/** How many more of the stock the layouts leave. */
export function stockLeft(
  stock: ScaledStock,
  layouts: readonly DraftLayout[],
  supply?: Draft["supply"],
): number {
  const quantity = supply ? (supply.get(stock) ?? 0) : stock.quantity;
  return quantity === Infinity
    ? quantity
    : quantity - layouts.filter((layout) => layout.stock === stock).length;
}
