import { InputError, type Job, type Plan } from "@lamiera/model";
import { candidateOf } from "./candidate";
import { PlanError } from "./errors";
import { Handover } from "./handover";
import type { SolveOptions } from "./options";
import type { Report, Spawn, Task } from "./protocol";
import { Standings } from "./standings";
import { Team, type News } from "./team";
import { Throttle } from "./throttle";

const DEFAULT_IMPROVE_INTERVAL = 0.1;

export interface RunSettings {
  job: Job;
  task: Omit<Task, "worker">;
  options: SolveOptions;
  spawn: Spawn;
  /** In milliseconds since the epoch. Without a cutoff, the run lasts until its workers end. */
  startedAt: number;
  cutoff?: number;
}

/** Runs a task on its workers until they end, one has a proof, the time is up or the signal fires. */
export function run(settings: RunSettings): Promise<Plan> {
  return new Promise((resolve, reject) => new Supervisor(settings, resolve, reject).start());
}

class Supervisor {
  private readonly standings: Standings;
  private readonly handover: Handover;
  private readonly team: Team;
  private readonly improvements: Throttle;
  private readonly failures: string[] = [];
  /** Workers that count iterations must not depend on each other's pace, so they hear nothing of each other. */
  private readonly repeatable: boolean;
  private timer?: ReturnType<typeof setTimeout>;
  private stopping = false;
  private ended = false;

  constructor(
    private readonly settings: RunSettings,
    private readonly resolve: (plan: Plan) => void,
    private readonly reject: (error: unknown) => void,
  ) {
    const { job, task, options, spawn, cutoff } = settings;
    this.repeatable = "iterations" in task.limit;
    this.standings = new Standings(task.start && candidateOf(job, task.start));
    this.handover = new Handover(job, this.standings, { method: task.method, seed: task.seed });
    this.team = new Team(spawn, (worker, news) => this.step(() => this.hear(worker, news)));
    const interval = 1000 * (options.improveInterval ?? DEFAULT_IMPROVE_INTERVAL);
    this.improvements = new Throttle(() => this.step(() => this.handOverBest()), interval, cutoff);
  }

  start(): void {
    const { task, options, cutoff } = this.settings;
    this.step(() => {
      for (let worker = 0; worker < task.workers; worker++) this.team.start({ ...task, worker });
      if (cutoff !== undefined) this.timer = setTimeout(this.stop, Math.max(0, cutoff - Date.now()));
      options.signal?.addEventListener("abort", this.stop);
      this.stopping = options.signal?.aborted ?? false;
      if (this.standings.best) this.announce();
    });
  }

  /** Waits a turn of the event loop, so that the reports already on their way still count. */
  private readonly stop = (): void => {
    setTimeout(() => this.step(() => (this.stopping = true)), 1);
  };

  /** Every event goes through here: it ends the run when it is over, or when anything throws. */
  private step(action: () => unknown): void {
    if (this.ended) return;
    try {
      action();
      if (this.team.size > 0 && !(this.stopping && this.standings.best)) return;
      this.end();
      this.resolve(this.finalPlan());
    } catch (error) {
      this.end();
      this.reject(error);
    }
  }

  private hear(worker: number, news: News): void {
    if (news.kind === "report") this.record(worker, news);
    else if (news.kind === "attachment") this.settings.options.onModel?.(news.name, news.text);
    else if (news.kind === "failed") this.failures.push(news.reason);
    else if (news.kind === "refused") throw new InputError(news.problem);
  }

  private record(worker: number, report: Report): void {
    const improved = this.standings.add(worker, report);
    if (!this.repeatable && report.optimal) this.stopping = true;
    if (!improved || !report.candidate) return;
    if (!this.repeatable) this.team.relay(report.candidate, worker);
    this.announce();
  }

  private announce(): void {
    const { onProgress, onImprove } = this.settings.options;
    if (this.standings.best) onProgress?.({ ...this.standings.best.summary, seconds: this.seconds() });
    if (onImprove) this.improvements.request();
  }

  private handOverBest(): Plan {
    const { best } = this.standings;
    if (!best)
      throw new PlanError(`The search ended without a plan: ${this.failures[0] ?? "it found none."}`);
    const { plan, improved } = this.handover.give(best, this.seconds());
    if (improved) this.settings.options.onImprove?.(plan);
    return plan;
  }

  private finalPlan(): Plan {
    const plan = this.handOverBest();
    const { options, task } = this.settings;
    const { onWarning = ({ message }) => console.warn(message) } = options;
    for (const message of this.handover.warnings) onWarning({ message });
    if (this.failures.length > 0) {
      const count = `${this.failures.length} of ${task.workers}`;
      onWarning({
        message: `${count} workers died, so the plan is valid but may waste more: ${this.failures[0]}`,
      });
    }
    return plan;
  }

  private end(): void {
    this.ended = true;
    this.team.stop();
    this.improvements.cancel();
    clearTimeout(this.timer);
    this.settings.options.signal?.removeEventListener("abort", this.stop);
  }

  private seconds(): number {
    return Math.round(Date.now() - this.settings.startedAt) / 1000;
  }
}
