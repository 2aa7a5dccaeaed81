import { distance, type Point } from "@lamiera/geometry";
import { Separator } from "@lamiera/kernel";
import { partArea, Random, type Budget, type Search } from "@lamiera/model";
import { minkowskiSum } from "../geometry/minkowski";
import { bodiesOf } from "./job/bodies";
import type { ScaledJob } from "./job/scaled-job";
import { withSharedStandIns } from "./job/stand-ins";
import { KERNEL_TUNING, TUNING } from "./tuning";

/** What every step of one worker's search needs: the job, its kernel, chance and the budget. */
export class SearchContext {
  readonly separator: Separator;
  readonly random: Random;
  readonly budget: Budget;
  /** An iteration of this method is one move of one copy. */
  moves = 0;
  /** The progress at which the running phase ends, and any separation with it. */
  until = 1;

  constructor(
    readonly job: ScaledJob,
    { budget, seed, worker, workers }: Pick<Search, "budget" | "seed" | "worker" | "workers">,
  ) {
    this.budget = budget;
    this.random = new Random(seed, worker);
    const { insets, cacheBytes: cache } = TUNING;
    const inset = Math.min(
      insets.ofTolerance * job.tolerance,
      insets.most,
      insets.ofWall * thinnestWall(job),
    );
    const bodies = bodiesOf(job);
    this.separator = new Separator({
      bodies,
      shapes: withSharedStandIns(job.shapes, bodies),
      tuning: KERNEL_TUNING,
      seed: this.random.below(2 ** 31),
      inset,
      cacheBytes: Math.floor(Math.min(Math.max(cache.total / workers, cache.least), cache.most)),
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
function thinnestWall({ parts, scale }: ScaledJob): number {
  const perimeter = (ring: Point[]): number =>
    ring.reduce((sum, point, i) => sum + distance(point, ring[(i + 1) % ring.length]), 0);
  return parts.reduce(
    (least, part) => Math.min(least, (scale * partArea(part)) / perimeter(part.outline)),
    Infinity,
  );
}
