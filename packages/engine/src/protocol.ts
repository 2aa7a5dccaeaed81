import type { Job, MethodName, MethodOptions, Problem, Solution } from "@lamiera/model";

/** How long a worker searches: until a time in milliseconds since the epoch, or for a count of iterations. */
export type Limit = { deadline: number } | { iterations: number };

/** The first message that a worker gets. Once it is done, it may get another. */
export interface Task {
  kind: "task";
  job: Job;
  method: MethodName;
  options: MethodOptions;
  seed: number;
  worker: number;
  workers: number;
  limit: Limit;
  start?: Solution;
}

/** What can be said of a solution without looking at its placements. */
export interface Summary {
  waste: number;
  utilization: number;
  softViolations: number;
  /** Sheets or coil lengths used. */
  layouts: number;
  /** The layouts' lengths along x, added up. */
  length: number;
  /** Compulsory copies left out. */
  unplaced: number;
}

/** A solution in transit. It travels as JSON with each distinct layout once, and is ranked and relayed as it is. */
export interface Candidate {
  score: number[];
  summary: Summary;
  json: string;
}

export interface Report extends Pick<Solution, "optimal" | "wasteLowerBound" | "costLowerBound" | "stats"> {
  kind: "report";
  score: number[];
  /** Left out when the worker knows of a better one. */
  candidate?: Candidate;
}

export type ToWorker =
  Task | { kind: "relay"; candidate: Candidate } | { kind: "deadline"; deadline: number };

/** One of Node's threads is told to rest before it is ended. */
export type ToThread = ToWorker | { kind: "rest" };

export type FromWorker =
  | Report
  | { kind: "attachment"; name: string; text: string }
  /** The worker has read this many characters of relayed solutions. */
  | { kind: "read"; size: number }
  | { kind: "done" }
  | { kind: "refused"; problem: Problem }
  | { kind: "failed"; reason: string };

/** The main thread's end of a worker. */
export interface WorkerHandle {
  send(message: ToWorker): void;
  stop(): void;
}

/** Starts a worker. If it dies, `receive` gets a `failed` message. */
export type Spawn = (receive: (message: FromWorker) => void) => WorkerHandle;

/** A worker's end of its line to the main thread. */
export interface WorkerPort {
  send(message: FromWorker): void;
  /** The messages that came since the last call. Cheap enough for a search loop. */
  poll(): ToWorker[] | Promise<ToWorker[]>;
}

/** What differs between Node and a browser. */
export interface Platform {
  cores: number;
  spawn: Spawn;
  /** The processor time of all threads so far, where it can be known. */
  processorSeconds?(): number;
}
