import type { Candidate, FromWorker, Spawn, Task, ToWorker, WorkerHandle } from "./protocol";

/** Characters of relayed solutions that may wait for a worker that is too busy to read them. */
const MAX_UNREAD = 4_000_000;

interface Member {
  handle: WorkerHandle;
  unread: number;
  /** The newest solution held back while `unread` is too high. */
  owed?: Candidate;
}

/** What the team passes on: everything but its own flow control. */
export type News = Exclude<FromWorker, { kind: "read" }>;

/** The running workers of one search. A worker is not heard from again after it has ended or been stopped. */
export class Team {
  private readonly members = new Map<number, Member>();

  constructor(
    private readonly spawn: Spawn,
    private readonly receive: (worker: number, news: News) => void,
  ) {}

  get size(): number {
    return this.members.size;
  }

  start(task: Task): void {
    const handle = this.spawn((message) => this.hear(task.worker, message));
    this.members.set(task.worker, { handle, unread: 0 });
    handle.send(task);
  }

  /** Sends a solution to every worker but the one that found it. */
  relay(candidate: Candidate, finder: number): void {
    for (const [worker, member] of this.members) {
      member.owed = worker === finder ? undefined : candidate;
      sendOwed(member);
    }
  }

  tell(message: ToWorker): void {
    for (const { handle } of this.members.values()) handle.send(message);
  }

  stop(): void {
    for (const { handle } of this.members.values()) handle.stop();
    this.members.clear();
  }

  private hear(worker: number, message: FromWorker): void {
    const member = this.members.get(worker);
    if (!member) return;
    if (message.kind === "read") {
      member.unread -= message.size;
      sendOwed(member);
      return;
    }
    if (message.kind !== "report" && message.kind !== "attachment") {
      member.handle.stop();
      this.members.delete(worker);
    }
    this.receive(worker, message);
  }
}

function sendOwed(member: Member): void {
  if (!member.owed || member.unread > MAX_UNREAD) return;
  member.unread += member.owed.json.length;
  member.handle.send({ kind: "relay", candidate: member.owed });
  member.owed = undefined;
}
