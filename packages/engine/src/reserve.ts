import { sumOf, type Layout, type Solution } from "@lamiera/model";

const REHEARSAL = {
  /** The most copies on the distinct layouts that are timed, the most such layouts, and the same for the repeats. */
  distinct: { copies: 500, layouts: 20 },
  repeated: { copies: 4500, layouts: 100 },
  /** Noise only ever adds time, so a timing of fewer milliseconds is the lesser of two. */
  quick: 150,
  /** The first timing may stand for a plan of so many samples. A larger one needs its costs by the copy. */
  roughSamples: 5,
  /** A plan with no more copies than this takes no longer than one of a single copy, near enough. */
  fewCopies: 100,
};

/** The copies of a plan: all of them, and those on its distinct layouts. */
export interface Bulk {
  copies: number;
  distinctCopies: number;
}

function copiesOn(layouts: readonly Layout[]): number {
  return sumOf(layouts, ({ placements }) => placements.length);
}

export function bulkOf({ layouts }: Solution): Bulk {
  return { copies: copiesOn(layouts), distinctCopies: copiesOn([...new Set(layouts)]) };
}

/** How long a plan takes to verify and write, by timing that on pieces of one while the search runs. */
export class Reserve {
  /** In milliseconds: for any plan, for a copy on a distinct layout, and for a copy on a repeat. */
  private readonly costs = { plan: 0, distinctCopy: 0, repeatedCopy: 0 };

  /** `finish` verifies and writes a solution, and keeps nothing of it. */
  constructor(private readonly finish: (sample: Solution) => Promise<unknown>) {}

  /** In milliseconds. */
  for({ copies, distinctCopies }: Bulk): number {
    const { plan, distinctCopy, repeatedCopy } = this.costs;
    return plan + distinctCopy * distinctCopies + repeatedCopy * (copies - distinctCopies);
  }

  /**
   * Pauses after each timing, and tells whether the estimate is good enough to stop at. That of a plan much larger than
   * its sample leaves out costs by the copy until the last timing.
   */
  async *measure(solution: Solution): AsyncGenerator<boolean> {
    const { costs } = this;
    const distinct = sampleOf(solution.layouts);
    if (distinct.length === 0) return;
    // The first time loads the writers and fills the caches, which the real plan then need not. So this is too much.
    costs.plan = await this.once(distinct);
    const all = copiesOn(solution.layouts);
    const isNearSample = all <= REHEARSAL.roughSamples * copiesOn(distinct);
    yield isNearSample;
    const drawn = await this.time(distinct);
    if (all <= REHEARSAL.fewCopies) {
      costs.plan = drawn;
      return yield true;
    }
    yield isNearSample;
    costs.plan = await this.time([cutDown(distinct[0], 1)]);
    costs.distinctCopy = Math.max(0, drawn - costs.plan) / copiesOn(distinct);
    yield isNearSample;

    // A plan that has no repeats yet may come to have them.
    const { copies, layouts } = REHEARSAL.repeated;
    const count = Math.min(solution.layouts.length, layouts, Math.ceil(copies / copiesOn([distinct[0]])));
    const again = new Array<Layout>(count).fill(distinct[0]);
    costs.repeatedCopy = Math.max(0, (await this.time([...distinct, ...again])) - drawn) / copiesOn(again);
    costs.distinctCopy = Math.max(costs.distinctCopy, costs.repeatedCopy);
    yield true;
  }

  private async time(layouts: Layout[]): Promise<number> {
    const first = await this.once(layouts);
    return first < REHEARSAL.quick ? Math.min(first, await this.once(layouts)) : first;
  }

  private async once(layouts: Layout[]): Promise<number> {
    await new Promise((resolve) => setTimeout(resolve));
    const began = performance.now();
    await this.finish({ layouts, unplaced: [] });
    return performance.now() - began;
  }
}

/** Distinct layouts from all over the plan, so that the cost of a layout's own files and page is timed too. */
function sampleOf(all: readonly Layout[]): Layout[] {
  const distinct = [...new Set(all)];
  const { copies, layouts } = REHEARSAL.distinct;
  const count = Math.min(
    distinct.length,
    layouts,
    Math.ceil((copies * distinct.length) / copiesOn(distinct)),
  );
  return Array.from({ length: count }, (_, index) =>
    cutDown(distinct[Math.floor(((index + 0.5) * distinct.length) / count)], copies),
  );
}

function cutDown(layout: Layout, copies: number): Layout {
  return { ...layout, placements: layout.placements.slice(0, copies) };
}
