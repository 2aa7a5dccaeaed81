import { once, setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { countText, percentText } from "@lamiera/outputs";
import { WaitingError, Worker, type Job as QueuedJob } from "bullmq";
import { interruptSignal } from "../interrupt";
import { note, print, warn } from "../terminal";
import { QUEUE_NAME, RedisAddress, RETRY_MILLISECONDS } from "./connection";
import { threadsEach } from "./runner";
import { solveTask, type Outcome, type Task } from "./task";

export interface WorkerFlags {
  redis: string;
  parallel?: number;
  lock?: number;
}

const LOCK_SECONDS = 15;
/** A job that has outlived this many workers is taken to be what kills them. */
const MOST_STALLS = 3;
/** How long a worker that is told to stop tries to hand its jobs back. After that their locks run out anyway. */
const HANDBACK_MILLISECONDS = 10_000;

/** Takes tasks until it is stopped. Searches run on other threads, so this one is free to renew their locks. */
export async function runWorker({ redis, parallel = 1, lock = LOCK_SECONDS }: WorkerFlags): Promise<void> {
  const address = new RedisAddress(redis);
  await address.check();
  const signal = interruptSignal("Stopping; unfinished jobs go back to the queue.");
  setMaxListeners(0, signal);
  const threads = threadsEach(parallel);
  const worker = new Worker<Task, Outcome>(QUEUE_NAME, (job, token) => take(job, token, threads, signal), {
    connection: { ...address.options, maxRetriesPerRequest: null, retryStrategy: () => RETRY_MILLISECONDS },
    concurrency: parallel,
    lockDuration: Math.ceil(lock * 1000),
    stalledInterval: Math.ceil((lock * 1000) / 3),
    maxStalledCount: MOST_STALLS,
  });
  let lastReason: string | undefined;
  worker.on("error", (error) => {
    const reason = address.reasonOf(error);
    if (reason !== lastReason && !signal.aborted) warn(`${address.toString()}: ${reason}; trying again`);
    lastReason = reason;
  });
  note(`Taking jobs from ${address.toString()}, ${parallel} at a time on ${countText(threads, "thread")}.`);

  await once(signal, "abort");
  void sleep(HANDBACK_MILLISECONDS, undefined, { ref: false }).then(() => process.exit());
  await worker.close();
}

async function take(
  queued: QueuedJob<Task, Outcome>,
  token: string | undefined,
  threads: number,
  signal: AbortSignal,
): Promise<Outcome> {
  // Redis may evict a task that waits. The batch sees that, and sends it again.
  if (!queued.data.job) throw new Error("Redis no longer holds the task");
  const { name } = queued.data.job;
  print(`${name}: started`);
  const outcome = await solveTask(queued.data, threads, signal);
  // A search that was cut short is not what was asked for.
  if (signal.aborted) {
    await queued.moveToWait(token);
    throw new WaitingError();
  }
  if ("plan" in outcome) {
    const { status, metrics } = outcome.plan;
    print(`${name}: ${status}, ${percentText(metrics.utilization)} used, ${metrics.seconds.toFixed(1)} s`);
  } else print(`${name}: failed: ${outcome.message}`);
  return outcome;
}
