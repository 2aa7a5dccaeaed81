/** One run of laser `auto` with some constants changed, on a clock that other work on the machine hardly disturbs. */
import { verify } from "@lamiera/engine";
import { compareScores, scoreOf, type Budget, type LaserJob, type Solution } from "@lamiera/model";
import { planOf } from "../../packages/engine/src/plan";
import { auto } from "../../packages/irregular/src/auto";
import { PRODUCTION_TUNING } from "../../packages/irregular/src/auto/production/tuning";
import { START_TUNING } from "../../packages/irregular/src/auto/start/tuning";
import { KERNEL_TUNING, TUNING } from "../../packages/irregular/src/auto/tuning";
import { usedDensity } from "../bench/density";

const CONSTANTS = {
  kernel: KERNEL_TUNING,
  search: TUNING,
  start: START_TUNING,
  production: PRODUCTION_TUNING,
};

/** The processor's clock is slow to read, so it is read only once in so many milliseconds of the wall's. */
const CLOCK_TICK = 2;

export interface Trial {
  seed: number;
  /** Of processor time, for each thread. */
  seconds: number;
  threads: number;
  /** Values by path, such as `kernel.weightDecay`. */
  changes: Record<string, number>;
}

/** Sets a constant, and gives its value before. */
export function setConstant(path: string, value: number): number {
  const keys = path.split(".");
  const name = keys.pop() as string;
  const record = keys.reduce<unknown>((within, key) => Object(within)[key], CONSTANTS);
  const before: unknown = Object(record)[name];
  if (typeof before !== "number")
    throw new Error(`${path} is no tuned number. Paths start with ${Object.keys(CONSTANTS).join(", ")}.`);
  Object.assign(record as object, { [name]: value });
  return before;
}

/** Threads that take turns on one core. Each has its own clock, and the one that is behind runs next. */
class SimulatedThreads {
  private readonly used: number[];
  private readonly waiting = new Map<number, () => void>();
  private readAt = 0;
  private reading = 0;

  constructor(count: number) {
    this.used = new Array<number>(count).fill(0);
  }

  /** In seconds. Only the thread that is running may ask. */
  clockOf(thread: number): number {
    if (performance.now() - this.readAt > CLOCK_TICK) this.used[thread] += this.lap();
    return this.used[thread];
  }

  async run(work: (thread: number) => Promise<void>): Promise<void> {
    const all = this.used.map(async (_, thread) => {
      await this.wait(thread);
      await work(thread);
      this.resumeNext();
    });
    this.resumeNext();
    await Promise.all(all);
  }

  pause(thread: number): Promise<void> {
    this.used[thread] += this.lap();
    const turn = this.wait(thread);
    this.resumeNext();
    return turn;
  }

  private wait(thread: number): Promise<void> {
    return new Promise((resume) => this.waiting.set(thread, resume));
  }

  private resumeNext(): void {
    const [next] = [...this.waiting.keys()].sort((a, b) => this.used[a] - this.used[b]);
    const resume = this.waiting.get(next);
    this.waiting.delete(next);
    this.lap();
    resume?.();
  }

  private lap(): number {
    const { user, system } = process.cpuUsage();
    const before = this.reading;
    [this.readAt, this.reading] = [performance.now(), (user + system) / 1e6];
    return this.reading - before;
  }
}

/** A change must not gain by leaving copies out, or by overlapping them. */
function checkedDensity(job: LaserJob, solution: Solution | undefined, seed: number): number {
  if (!solution || solution.unplaced.length > 0)
    throw new Error(`Seed ${seed} gave no complete plan in time.`);
  const [fault] = verify(planOf(job, solution, { method: "auto", seed, seconds: 0 })).violations;
  if (fault) throw new Error(`Seed ${seed} gave an invalid plan: ${fault.message}`);
  return usedDensity(job, solution.layouts);
}

/** The density of the best plan, in percent. */
export async function densityOf(job: LaserJob, { seed, seconds, threads, changes }: Trial): Promise<number> {
  const before = Object.entries(changes).map(([path, value]) => [path, setConstant(path, value)] as const);
  const team = new SimulatedThreads(threads);
  let best: { solution: Solution; score: number[]; worker: number } | undefined;
  await team.run((worker) => {
    const progress = (): number => team.clockOf(worker) / seconds;
    const budget: Budget = {
      spend: () => undefined,
      progress,
      isSpent: () => progress() >= 1,
      secondsLeft: () => Math.max(0, 1 - progress()) * seconds,
    };
    let heard: Solution | undefined;
    return auto.run(job, {
      options: {},
      seed,
      worker,
      workers: threads,
      budget,
      attach: () => undefined,
      report(solution) {
        const score = scoreOf(job, solution);
        if (!best || compareScores(score, best.score) < 0) best = { solution, score, worker };
      },
      async exchange() {
        await team.pause(worker);
        return best?.worker === worker || best?.solution === heard ? undefined : (heard = best?.solution);
      },
    });
  });
  for (const [path, value] of before) setConstant(path, value);
  return checkedDensity(job, best?.solution, seed);
}
