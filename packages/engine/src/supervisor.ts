import { InputError } from "@lamiera/model";
import { candidateOf } from "./candidate";
import { PlanError } from "./errors";
import type { SolveOptions } from "./options";
import type { Report, Spawn, Task } from "./protocol";
import { TIMING } from "./schedule";
import { Standings } from "./standings";
import { Team, type News } from "./team";
import { Throttle } from "./throttle";

const DEFAULT_IMPROVE_INTERVAL = 0.1;

export interface RunSettings {
  task: Omit<Task, "worker">;
  options: SolveOptions;
  spawn: Spawn;
  /** Called at every gain, and at most once an `improveInterval` after one. */
  onGain(standings: Standings): void;
  onThrottledGain?(standings: Standings): void;
  onFailure(reason: string): void;
}

/** Runs a task on its workers until they end, one has a proof, the time is up or the signal fires. */
export class Supervisor {
  readonly standings: Standings;
  /** Settles when the run is over. The standings then have a best solution. */
  readonly ended: Promise<void>;
  private readonly team: Team;
  private readonly improvements: Throttle;
  /** Workers that count iterations must not depend on each other's pace, so they hear nothing of each other. */
  private readonly repeatable: boolean;
  private settle!: { resolve(): void; reject(error: unknown): void };
  private firstFailure?: string;
  private timer?: ReturnType<typeof setTimeout>;
  private deadline = Infinity;
  private stopping = false;
  private isOver = false;

  constructor(private readonly settings: RunSettings) {
    const { task, options, spawn, onThrottledGain } = settings;
    this.repeatable = "iterations" in task.limit;
    this.standings = new Standings(task.start && candidateOf(task.job, task.start));
    this.ended = new Promise((resolve, reject) => (this.settle = { resolve, reject }));
    this.team = new Team(spawn, (worker, news) => this.step(() => this.hear(worker, news)));
    const interval = 1000 * (options.improveInterval ?? DEFAULT_IMPROVE_INTERVAL);
    const announce = (): void => this.step(() => onThrottledGain?.(this.standings));
    this.improvements = new Throttle(announce, interval, () => this.deadline + TIMING.grace);
  }

  start(): void {
    const { task, options } = this.settings;
    this.step(() => {
      for (let worker = 0; worker < task.workers; worker++) this.team.start({ ...task, worker });
      options.signal?.addEventListener("abort", this.stop);
      this.stopping = options.signal?.aborted ?? false;
      if (this.standings.best) this.announce();
    });
  }

  /** In milliseconds since the epoch. Without a deadline, the run lasts until its workers end. */
  moveDeadline(deadline: number): void {
    if (this.isOver || this.stopping || Math.abs(deadline - this.deadline) < TIMING.leastMove) return;
    this.deadline = deadline;
    if (!this.repeatable) this.team.tell({ kind: "deadline", deadline });
    clearTimeout(this.timer);
    this.timer = setTimeout(this.stop, Math.max(0, deadline + TIMING.grace - Date.now()));
  }

  /** Waits a turn of the event loop, so that the reports already on their way still count. */
  private readonly stop = (): void => {
    setTimeout(() => this.step(() => (this.stopping = true)), 1);
  };

  /** Every event goes through here: it ends the run when it is over, or when anything throws. */
  private step(action: () => unknown): void {
    if (this.isOver) return;
    try {
      action();
      if (this.team.size > 0 && !(this.stopping && this.standings.best)) return;
      if (!this.standings.best)
        throw new PlanError(`The search ended without a plan: ${this.firstFailure ?? "it found none."}`);
      this.end();
      this.settle.resolve();
    } catch (error) {
      this.end();
      this.settle.reject(error);
    }
  }

  private hear(worker: number, news: News): void {
    if (news.kind === "report") this.record(worker, news);
    else if (news.kind === "attachment") this.settings.options.onModel?.(news.name, news.text);
    else if (news.kind === "refused") throw new InputError(news.problem);
    else if (news.kind === "failed") {
      this.firstFailure ??= news.reason;
      this.settings.onFailure(news.reason);
    }
  }

  private record(worker: number, report: Report): void {
    const improved = this.standings.add(worker, report);
    if (!this.repeatable && report.optimal) this.stopping = true;
    if (!improved || !report.candidate) return;
    if (!this.repeatable) this.team.relay(report.candidate, worker);
    this.announce();
  }

  private announce(): void {
    this.settings.onGain(this.standings);
    if (this.settings.onThrottledGain) this.improvements.request();
  }

  private end(): void {
    this.isOver = true;
    this.team.stop();
    this.improvements.cancel();
    clearTimeout(this.timer);
    this.settings.options.signal?.removeEventListener("abort", this.stop);
  }
}
