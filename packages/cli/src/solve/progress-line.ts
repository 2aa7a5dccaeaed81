import type { Progress } from "@lamiera/engine";
import type { Job } from "@lamiera/model";
import { countText, lengthText, percentText } from "@lamiera/outputs";
import { clearProgress, showProgress } from "../terminal";

const REFRESH_MILLISECONDS = 200;

/** The clock and the best plan's figures, on one line of the terminal. */
export class ProgressLine {
  private best?: Progress;
  private readonly timer = setInterval(() => showProgress(this.text()), REFRESH_MILLISECONDS);

  constructor(
    private readonly job: Job,
    private readonly seconds: number,
  ) {}

  update(best: Progress): void {
    this.best = best;
  }

  end(): void {
    clearInterval(this.timer);
    clearProgress();
  }

  private text(): string {
    const { best, job, seconds } = this;
    const clock = `${process.uptime().toFixed(1)}${Number.isFinite(seconds) ? ` of ${seconds}` : ""} s`;
    if (!best) return `${clock}  making a first plan`;
    return [
      clock,
      job.sheets && (job.process === "punching" || !job.coils)
        ? countText(best.layouts, "sheet")
        : `${lengthText(best.length, job.units)} ${job.units}`,
      `${percentText(best.utilization)} used`,
      ...(best.unplaced > 0 ? [`${best.unplaced} not placed`] : []),
      `last gain at ${best.seconds.toFixed(1)} s`,
      "(Ctrl-C keeps it)",
    ].join("  ");
  }
}
