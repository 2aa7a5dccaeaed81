import { setTimeout as sleep } from "node:timers/promises";
import { verify } from "@lamiera/engine";
import { InputError, parsePlan } from "@lamiera/model";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { EXIT } from "../exit";
import { note } from "../terminal";
import { QUEUE_NAME, RedisAddress, RETRY_MILLISECONDS } from "./connection";
import { digest, type Outcome, type Runner, type Task } from "./task";

const POLL_MILLISECONDS = 100;
/** Enough to keep a large farm busy, without loading a whole benchmark into Redis. */
const MOST_QUEUED = 500;
/** How often to try again when Redis goes away in mid-run. */
const RECONNECTIONS = 20;
/** How long Redis may leave us without an answer, and how long once the batch has been told to stop. */
const PATIENCE_MILLISECONDS = { running: 20_000, stopping: 2000 };
/** Results that nobody collects are dropped after a day. */
const KEEP = { age: 24 * 3600 };

interface Awaited {
  task: Task;
  outcome: Promise<Outcome | undefined>;
  settle(outcome: Outcome | undefined): void;
  fail(error: unknown): void;
}

/**
 * Puts tasks on a BullMQ queue and collects their results. A task's id is its content's digest, so a task is queued
 * once however often it is asked for, and a rerun collects what workers finished in the meantime. Results are
 * polled for: an event can be missed while the connection is down, but a state cannot.
 */
export class RedisRunner implements Runner {
  readonly slots = MOST_QUEUED;
  private readonly awaited = new Map<string, Awaited>();
  private readonly unsent = new Set<string>();
  private readonly redis: Redis;
  private readonly queue: Queue<Task, Outcome>;
  private readonly watching: Promise<void>;
  private ended = false;

  static async open(url: string, signal: AbortSignal): Promise<Runner> {
    const address = new RedisAddress(url);
    await address.check();
    return new RedisRunner(address, signal);
  }

  private constructor(
    private readonly address: RedisAddress,
    private readonly signal: AbortSignal,
  ) {
    this.redis = new Redis({
      ...address.options,
      retryStrategy: (attempt) => (attempt <= RECONNECTIONS ? RETRY_MILLISECONDS : null),
      disconnectTimeout: 0,
    });
    this.queue = new Queue(QUEUE_NAME, {
      connection: this.redis,
      defaultJobOptions: { removeOnComplete: KEEP, removeOnFail: KEEP },
      streams: { events: { maxLen: 10 } },
    });
    // A connection that stays down fails the commands in `watch`, which reports it.
    this.queue.on("error", () => undefined);
    this.redis.on("error", () => undefined);
    this.watching = this.watch();
  }

  run(task: Task): Promise<Outcome | undefined> {
    if (this.ended) return Promise.resolve(undefined);
    const id = `task-${digest(task)}`;
    let entry = this.awaited.get(id);
    if (!entry) {
      let ends!: Pick<Awaited, "settle" | "fail">;
      const outcome = new Promise<Outcome | undefined>((settle, fail) => (ends = { settle, fail }));
      entry = { task, outcome, ...ends };
      this.awaited.set(id, entry);
      this.unsent.add(id);
    }
    return entry.outcome;
  }

  async close(): Promise<void> {
    this.ended = true;
    await this.watching;
    this.redis.disconnect();
  }

  private async watch(): Promise<void> {
    try {
      if (!(await this.answered(this.hasWorker())) && this.awaited.size > 0) {
        note(`No worker is connected to ${this.address.toString()} yet; the jobs wait for lamiera worker.`);
      }
      while (!this.ended && !this.signal.aborted) {
        await this.send();
        await sleep(POLL_MILLISECONDS);
        await this.answered(this.collect());
      }
      // Withdraws what has not started. A task that a worker holds is locked, and stays for a rerun to collect.
      for (const id of this.awaited.keys()) await this.answered(this.queue.remove(id));
      for (const entry of this.awaited.values()) entry.settle(undefined);
    } catch (error) {
      for (const entry of this.awaited.values()) entry.fail(this.address.unreachable(error));
    }
    this.ended = true;
  }

  /** A frozen server keeps its connections open, so only the clock can tell. */
  private async answered<T>(request: Promise<T>): Promise<T> {
    const asked = Date.now();
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setInterval(() => {
        const patience = PATIENCE_MILLISECONDS[this.signal.aborted ? "stopping" : "running"];
        if (Date.now() - asked > patience) reject(new Error("it has stopped answering"));
      }, POLL_MILLISECONDS);
    });
    return Promise.race([request, silence]).finally(() => clearInterval(timer));
  }

  /** Redis lists the workers of all its databases, if it allows listing at all. */
  private async hasWorker(): Promise<boolean> {
    const workers = await this.queue.getWorkers().catch(() => undefined);
    return workers?.some(({ db }) => db === undefined || Number(db) === this.address.options.db) ?? true;
  }

  private async send(): Promise<void> {
    for (const id of this.unsent) {
      this.unsent.delete(id);
      const entry = this.awaited.get(id);
      if (entry) await this.answered(this.queue.add("solve", entry.task, { jobId: id }));
    }
  }

  private async collect(): Promise<void> {
    const unfinished = await this.queue.getJobCountByTypes("waiting", "active", "delayed");
    for (const id of await this.queue.getRanges(["completed", "failed"], 0, -1)) {
      const entry = this.awaited.get(id);
      const job = entry && (await this.queue.getJob(id));
      if (!job) continue;
      if (!job.data.job) {
        // Redis evicted the task while it waited.
        await this.queue.remove(id);
        this.unsent.add(id);
        continue;
      }
      this.awaited.delete(id);
      const gaveUp = { message: `the workers gave it up: ${job.failedReason}`, exitCode: EXIT.fault };
      entry.settle(job.returnvalue ? checked(job.returnvalue, entry.task) : gaveUp);
      await this.queue.remove(id);
    }
    // Tasks vanish when Redis restarts empty, or when another batch with the same task collects it first.
    if (unfinished === 0) for (const id of this.awaited.keys()) this.unsent.add(id);
  }
}

/** A plan from another machine is held against the job that was sent, not the one that it carries. */
function checked(outcome: Outcome, { job }: Task): Outcome {
  if (!("plan" in outcome)) return outcome;
  const refused = (why: string): Outcome => ({
    message: `a worker's plan is not valid: ${why}`,
    exitCode: EXIT.fault,
  });
  try {
    const plan = parsePlan({ ...outcome.plan, job });
    const { valid, violations } = verify(plan);
    return valid ? { ...outcome, plan } : refused(violations[0].message);
  } catch (error) {
    if (error instanceof InputError) return refused(error.message);
    throw error;
  }
}
