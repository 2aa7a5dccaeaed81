import type { FromWorker, Spawn, WorkerHandle } from "./protocol";

interface Pooled {
  handle: WorkerHandle;
  receive(message: FromWorker): void;
  /** Whether it has ended its task by itself, and can take another. */
  isDone: boolean;
}

/**
 * Keeps workers from one stage of a run for the next. A new one takes a tenth of a second to load and longer to get up
 * to speed, which is much of what one metal among a dozen has.
 */
export class WorkerPool {
  /** By the worker's number, so that a run by iterations repeats itself. */
  private readonly idle = new Map<number, Pooled>();

  constructor(private readonly start: Spawn) {}

  readonly spawn: Spawn = (receive) => {
    let [worker, pooled]: [number, Pooled?] = [0];
    return {
      send: (message) => {
        if (message.kind === "task") {
          worker = message.worker;
          pooled = Object.assign(this.take(worker), { receive, isDone: false });
        }
        pooled?.handle.send(message);
      },
      stop: () => {
        if (!pooled) return;
        pooled.receive = () => undefined;
        if (pooled.isDone) this.idle.set(worker, pooled);
        else pooled.handle.stop();
      },
    };
  };

  close(): void {
    for (const { handle } of this.idle.values()) handle.stop();
    this.idle.clear();
  }

  private take(worker: number): Pooled {
    const kept = this.idle.get(worker);
    this.idle.delete(worker);
    if (kept?.isDone) return kept;
    kept?.handle.stop();
    const pooled: Pooled = {
      handle: this.start((message) => {
        pooled.isDone = message.kind === "done";
        pooled.receive(message);
      }),
      receive: () => undefined,
      isDone: false,
    };
    return pooled;
  }
}
