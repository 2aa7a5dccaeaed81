import { sumOf, type Layout, type Solution } from "@lamiera/model";

const REHEARSAL = {
  /** The most copies on the layout that is timed, and how often it is repeated. */
  copies: 500,
  repeats: 9,
  /** A plan with no more copies than this takes no longer than one of a single copy, near enough. */
  fewCopies: 100,
};

/** The copies of a plan: all of them, and those on its distinct layouts. */
export interface Bulk {
  copies: number;
  distinctCopies: number;
}

export function bulkOf({ layouts }: Solution): Bulk {
  const count = (all: readonly Layout[]): number => sumOf(all, ({ placements }) => placements.length);
  return { copies: count(layouts), distinctCopies: count([...new Set(layouts)]) };
}

/** How long a plan takes to verify and write, by timing that on pieces of one while the search runs. */
export class Reserve {
  /** In milliseconds: for any plan, for a copy on a distinct layout, and for a copy on a repeat. */
  private costs = { plan: 0, distinctCopy: 0, repeatedCopy: 0 };

  /** `finish` verifies and writes a solution, and keeps nothing of it. */
  constructor(private readonly finish: (sample: Solution) => Promise<unknown>) {}

  /** In milliseconds. */
  for({ copies, distinctCopies }: Bulk): number {
    const { plan, distinctCopy, repeatedCopy } = this.costs;
    return plan + distinctCopy * distinctCopies + repeatedCopy * (copies - distinctCopies);
  }

  /** Gives up, between two timings, once `isOver`. */
  async measure(solution: Solution, isOver: () => boolean): Promise<void> {
    const typical = solution.layouts.at(solution.layouts.length >> 1);
    if (!typical) return;
    const time = async (copies: number, repeats = 1): Promise<number> => {
      const layout = { ...typical, placements: typical.placements.slice(0, copies) };
      await new Promise((resolve) => setTimeout(resolve));
      const began = performance.now();
      if (!isOver()) await this.finish({ layouts: new Array<Layout>(repeats).fill(layout), unplaced: [] });
      return performance.now() - began;
    };
    // The first time loads the writers and fills the caches, which the real plan then need not.
    const copies = Math.min(typical.placements.length, REHEARSAL.copies);
    await time(copies);
    if (bulkOf(solution).copies <= REHEARSAL.fewCopies) {
      this.costs.plan = await time(copies);
      return;
    }
    // Noise only ever adds time, so each figure is the lesser of two.
    const least = async (...sample: Parameters<typeof time>): Promise<number> =>
      Math.min(await time(...sample), await time(...sample));
    const [plan, once] = [await least(1), await least(copies)];
    const repeats = Math.min(
      solution.layouts.length,
      Math.ceil((REHEARSAL.repeats * REHEARSAL.copies) / copies),
      200,
    );
    const repeatedCopy =
      repeats > 1 ? Math.max(0, (await least(copies, repeats)) - once) / (copies * (repeats - 1)) : 0;
    this.costs = { plan, distinctCopy: Math.max(repeatedCopy, (once - plan) / copies), repeatedCopy };
  }
}
