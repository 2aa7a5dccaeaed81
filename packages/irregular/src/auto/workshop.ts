import { Separator } from "@lamiera/kernel";
import { Random, partArea, type Budget, type Point, type Search } from "@lamiera/model";
import { minkowskiSum } from "../geometry/minkowski";
import { bodiesOf } from "./problem/bodies";
import type { Problem } from "./problem/problem";
import { withSharedStandIns } from "./problem/stand-ins";
import { KERNEL_TUNING } from "./tuning";

const MEGABYTE = 2 ** 20;

/** All workers' polygon caches together, and the least and most for one. */
const CACHE = { total: 440 * MEGABYTE, least: 32 * MEGABYTE, most: 300 * MEGABYTE };

/** The kernel lets three insets of overlap pass; rounding takes the rest of the tolerance. */
const INSET_SHARE = 0.2;
const MOST_INSET = 2e-5;

/** What every step of one worker's search needs: the problem, its kernel, chance and the budget. */
export class Workshop {
  readonly separator: Separator;
  readonly random: Random;
  readonly budget: Budget;
  /** An iteration of this method is one move of one copy. */
  moves = 0;
  /** The progress at which the running phase ends, and any separation with it. */
  until = 1;

  constructor(
    readonly problem: Problem,
    { budget, seed, worker, workers }: Pick<Search, "budget" | "seed" | "worker" | "workers">,
  ) {
    this.budget = budget;
    this.random = new Random(seed, worker);
    const inset = Math.min(INSET_SHARE * problem.tolerance, MOST_INSET, 1e-3 * thinnestWall(problem));
    const bodies = bodiesOf(problem);
    this.separator = new Separator({
      bodies,
      shapes: withSharedStandIns(problem.shapes, bodies),
      tuning: KERNEL_TUNING,
      seed: this.random.below(2 ** 31),
      inset,
      cacheBytes: Math.floor(Math.min(Math.max(CACHE.total / workers, CACHE.least), CACHE.most)),
      minkowskiSum,
      spend: (moves) => {
        this.moves += moves;
        budget.spend(moves);
        return this.hasTime();
      },
    });
  }

  hasTime(): boolean {
    return this.budget.progress() < this.until;
  }
}

/** The least mean half-thickness of any part. */
function thinnestWall({ kinds, scale }: Problem): number {
  const perimeter = (ring: Point[]): number =>
    ring.reduce((sum, [x, y], i) => sum + Math.hypot(x - ring.at(i - 1)![0], y - ring.at(i - 1)![1]), 0);
  return kinds.reduce(
    (least, { part }) => Math.min(least, (scale * partArea(part)) / perimeter(part.outline)),
    Infinity,
  );
}
