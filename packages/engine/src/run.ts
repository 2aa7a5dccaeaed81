import {
  compareScores,
  scoreOf,
  sumOf,
  withRoomForKerf,
  type Job,
  type Plan,
  type Score,
  type Solution,
} from "@lamiera/model";
import { solutionOf, summaryOf } from "./candidate";
import { Handover } from "./handover";
import type { SolveOptions } from "./options";
import { sizeOf, type Order } from "./order/order";
import { withRepeatsTogether } from "./order/setups";
import type { Stage } from "./order/stage";
import { nestMetal } from "./order/stages";
import { unplacedOf } from "./order/tally";
import type { Candidate, Platform, Task } from "./protocol";
import { bulkOf, Reserve } from "./reserve";
import { searchEnd, TIMING, type Overhead } from "./schedule";
import type { Standings } from "./standings";
import { Starvation } from "./starvation";
import { Supervisor } from "./supervisor";
import { WorkerPool } from "./worker-pool";

export interface RunSettings extends Overhead {
  order: Order;
  /** What the tasks of all stages have in common. */
  task: Pick<Task, "method" | "options" | "seed" | "workers">;
  options: SolveOptions;
  platform: Platform;
  startedAt: number;
  /** Infinite when only iterations are counted. */
  seconds: number;
}

/** A stage that is running, and the share that it has of the time left at its start. */
interface Running {
  metal: Job;
  stage: Stage;
  supervisor: Supervisor;
  began: number;
  share: number;
}

/** Nests an order a metal at a time, within one time limit, and gives its verified plan. */
export class OrderRun {
  private readonly handover: Handover;
  private readonly reserve: Reserve;
  private readonly starvation: Starvation;
  private readonly workers: WorkerPool;
  private readonly failures: string[] = [];
  private running?: Running;
  /** The score of each metal in the last plan that `onImprove` got. */
  private readonly announced = new Map<Job, Score>();
  private rehearsal?: Promise<void>;
  private isOver = false;

  constructor(private readonly settings: RunSettings) {
    const { order, task, platform, startedAt, seconds, rehearse } = settings;
    this.handover = new Handover(order.job, task, startedAt);
    this.reserve = new Reserve(async (sample) => {
      const plan = this.handover.rehearse(sample);
      await rehearse?.(plan);
    });
    this.workers = new WorkerPool(platform.spawn);
    this.starvation = new Starvation(platform, task.workers, startedAt, seconds);
  }

  async plan(): Promise<Plan> {
    const { order, options, task, seconds } = this.settings;
    const wait = Math.min(1000 * seconds * TIMING.rehearsalShare, TIMING.latestRehearsal);
    const timer = seconds < Infinity ? setInterval(() => this.rehearse(), wait) : undefined;
    try {
      const queue = order.queue();
      for (const [index, metal] of queue.entries())
        await this.nest(metal, sizeOf(metal) / sumOf(queue.slice(index), sizeOf));
    } finally {
      clearInterval(timer);
      this.workers.close();
      this.isOver = true;
    }
    const searched = task.method === "auto" && !options.iterations && !options.signal?.aborted;
    const starved = searched ? this.starvation.warning() : undefined;
    const plan = this.give(order.whole());
    if (this.hasNews()) options.onImprove?.(plan);

    const { onWarning = ({ message }) => console.warn(message) } = options;
    for (const message of this.handover.warnings) onWarning({ message });
    if (starved && plan.status !== "optimal") onWarning({ message: starved });
    if (this.failures.length > 0) {
      const count = `${Math.min(this.failures.length, task.workers)} of ${task.workers}`;
      onWarning({
        message: `${count} workers died, so the plan is valid but may waste more: ${this.failures[0]}`,
      });
    }
    await this.rehearsal;
    return plan;
  }

  /** `share` is of the time that is left. */
  private async nest(metal: Job, share: number): Promise<void> {
    const { order } = this.settings;
    let own = share;
    const solution = await nestMetal(
      order.withStockLeft(metal),
      order.resumedOf(metal),
      async (stage, part) => {
        const found = await this.runStage(metal, stage, (own * part) / (own + 1 - share));
        own *= 1 - part;
        order.settle(metal, found);
        return found;
      },
    );
    order.settle(metal, withRepeatsTogether(metal, solution));
  }

  private async runStage(metal: Job, stage: Stage, share: number): Promise<Solution> {
    const { task, options } = this.settings;
    if (stage.job.parts.every(({ quantity }) => quantity === 0))
      return stage.restore({ layouts: [], unplaced: [] });
    const began = Date.now();
    const deadline = this.deadlineOf(began, share);
    const { iterations, onImprove } = options;
    const supervisor = new Supervisor({
      task: {
        ...task,
        kind: "task",
        job: forSolver(stage.job),
        limit: iterations === undefined ? { deadline } : { iterations },
        start: stage.start,
      },
      options,
      spawn: this.workers.spawn,
      onGain: () => this.hearGain(),
      onThrottledGain: onImprove && (() => this.announce(onImprove)),
      onFailure: (reason) => this.failures.push(reason),
    });
    this.running = { metal, stage, supervisor, began, share };
    if (deadline < Infinity) supervisor.moveDeadline(deadline);
    supervisor.start();
    await supervisor.ended;
    return bestOf(stage, supervisor.standings);
  }

  private hearGain(): void {
    const { order, options } = this.settings;
    const best = this.running?.supervisor.standings.best;
    this.starvation.hearPlan();
    this.reschedule();
    // A solver that has the whole job has summed it up already.
    const isWhole = order.metals.length === 1 && this.running?.stage.job === order.metals[0].job;
    options.onProgress?.({
      ...(isWhole && best ? best.summary : summaryOf(order.job, this.soFar())),
      seconds: this.handover.seconds(),
    });
  }

  private announce(onImprove: (plan: Plan) => void): void {
    const solution = this.soFar();
    const plan = this.give(solution);
    if (this.hasNews()) onImprove(plan);
  }

  /** Whether a metal has gained since this was last asked. */
  private hasNews(): boolean {
    const { order } = this.settings;
    const { running } = this;
    const gains = order.metals.filter(({ job }) => {
      const isLive = !this.isOver && running?.metal === job;
      const score = scoreOf(
        job,
        isLive ? bestOf(running.stage, running.supervisor.standings) : order.solutionOf(job),
      );
      const before = this.announced.get(job);
      if (before && compareScores(score, before) >= 0) return false;
      this.announced.set(job, score);
      return true;
    });
    return gains.length > 0;
  }

  private soFar(): Solution {
    const { running, settings } = this;
    if (!running?.supervisor.standings.best) return settings.order.whole();
    return settings.order.whole(running.metal, bestOf(running.stage, running.supervisor.standings));
  }

  private give(solution: Solution): Plan {
    const { running, settings } = this;
    return this.handover.give(solution, function* () {
      for (const candidate of running?.supervisor.standings.candidates() ?? []) {
        yield settings.order.whole(running?.metal, running?.stage.restore(solutionOf(candidate)));
      }
      const metals = settings.order.queue();
      for (const metal of metals.length > 1 ? metals : []) {
        yield settings.order.whole(metal, {
          layouts: [],
          unplaced: unplacedOf(metal, [], [], "its layouts failed verification"),
        });
      }
    });
  }

  private rehearse(): void {
    if (this.rehearsal || !this.running?.supervisor.standings.best) return;
    // A fault in a writer will show when the real plan is written.
    this.rehearsal = this.estimate().catch(() => undefined);
  }

  private async estimate(): Promise<void> {
    const until = Date.now() + 1000 * this.settings.seconds * TIMING.longestRehearsal;
    for await (const isEnough of this.reserve.measure(this.soFar())) {
      if (this.isOver) return;
      this.reschedule();
      if (isEnough && Date.now() >= until) return;
    }
  }

  private reschedule(): void {
    const { running } = this;
    if (running && this.rehearsal)
      running.supervisor.moveDeadline(this.deadlineOf(running.began, running.share));
  }

  private deadlineOf(began: number, share: number): number {
    const { order, startedAt, seconds } = this.settings;
    if (seconds === Infinity) return Infinity;
    let reserve = 0;
    if (this.rehearsal) {
      // The copies that are not nested yet are taken to repeat as often as those that are.
      const solution = this.soFar();
      const { copies, distinctCopies } = bulkOf(solution);
      const all = Math.max(
        copies,
        sumOf(order.queue(), ({ parts }) => sumOf<Job["parts"][number]>(parts, (part) => part.quantity)),
      );
      reserve = this.reserve.for({
        copies: all,
        distinctCopies: copies > 0 ? (distinctCopies * all) / copies : 0,
      });
    }
    return began + share * (searchEnd(startedAt, seconds, reserve) - began);
  }
}

const restored = new WeakMap<Candidate, Solution>();

/** The metal's solution, with what is proven of it. */
function bestOf(stage: Stage, standings: Standings): Solution {
  const best = standings.best as Candidate;
  const solution = restored.get(best) ?? solutionOf(best);
  restored.set(best, solution);
  return stage.restore({ ...solution, ...standings.claimsFor(best) });
}

/** Solvers never look at true curves or idle stock, and copying them to each worker would delay its start. */
function forSolver<J extends Job>(job: J): J {
  const own = job.process === "laser" ? withRoomForKerf(job) : job;
  return {
    ...job,
    sheets: own.sheets,
    idleStock: undefined,
    parts: job.parts.map((part) => ({ ...part, drawing: undefined })),
  };
}
