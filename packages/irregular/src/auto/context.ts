import type { Separator } from "@lamiera/kernel";
import { Random, type Budget, type Search } from "@lamiera/model";
import type { ScaledJob } from "./job/scaled-job";
import { separatorFor } from "./job/separator";
import { TUNING } from "./tuning";

/** What every step of one worker's search needs: the job, its kernel, chance and the budget. */
export class SearchContext {
  readonly separator: Separator;
  readonly random: Random;
  readonly budget: Budget;
  readonly worker: number;
  /** An iteration of this method is one move of one copy. */
  moves = 0;
  /** The progress at which the running phase ends, and any separation with it. */
  until = 1;

  constructor(
    readonly job: ScaledJob,
    { budget, seed, worker, workers }: Pick<Search, "budget" | "seed" | "worker" | "workers">,
  ) {
    this.budget = budget;
    this.worker = worker;
    this.random = new Random(seed, worker);
    const { total, least, most } = TUNING.cacheBytes;
    this.separator = separatorFor(job, {
      seed: this.random.below(2 ** 31),
      cacheBytes: Math.floor(Math.min(Math.max(total / workers, least), most)),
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

  /** The progress that lies `share` of the way from now to `end`. */
  partWay(end: number, share: number): number {
    const now = this.budget.progress();
    return now + share * (end - now);
  }
}
