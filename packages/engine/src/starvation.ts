import type { Platform } from "./protocol";

/** A search has barely started if its first plan took this share of the limit, or it got this share of its cores. */
const STARVED = { firstPlanShare: 0.75, processorShare: 0.2, leastSeconds: 2 };

/** Notices a search that the machine, or the size of the job, hardly let run. */
export class Starvation {
  private readonly began = Date.now();
  private readonly processorAtStart?: number;
  private firstPlanAt?: number;

  constructor(
    private readonly platform: Platform,
    private readonly workers: number,
    private readonly startedAt: number,
    private readonly seconds: number,
  ) {
    this.processorAtStart = platform.processorSeconds?.();
  }

  hearPlan(): void {
    this.firstPlanAt ??= Date.now();
  }

  warning(): string | undefined {
    const { platform, seconds, firstPlanAt = 0, processorAtStart = NaN } = this;
    const elapsed = (Date.now() - this.began) / 1000;
    if (
      seconds < STARVED.leastSeconds ||
      Date.now() - this.startedAt < 1000 * STARVED.firstPlanShare * seconds
    )
      return undefined;
    const first = (firstPlanAt - this.startedAt) / 1000;
    const share =
      ((platform.processorSeconds?.() ?? NaN) - processorAtStart) /
      (elapsed * Math.min(this.workers, platform.cores));
    const cause =
      first > STARVED.firstPlanShare * seconds
        ? `the first plan took ${first.toFixed(1)} s of the ${seconds} s allowed`
        : share < STARVED.processorShare &&
          `the machine was busy, and gave the search ${Math.ceil(100 * share)}% of its cores`;
    return cause
      ? `${cause}, so the plan is valid but may waste more than it need. More time would help`
      : undefined;
  }
}
