import { clearProgress, showProgress } from "../terminal";

const REFRESH_MILLISECONDS = 250;

/** The progress line of many jobs: how many are done, how long the rest should take, and which are under way. */
export class Tally {
  private readonly running = new Set<string>();
  private readonly startedAt = Date.now();
  private readonly timer = setInterval(() => showProgress(this.text()), REFRESH_MILLISECONDS).unref();
  private done = 0;

  constructor(private readonly total: number) {}

  async track<T>(name: string, work: Promise<T>): Promise<T> {
    this.running.add(name);
    try {
      return await work;
    } finally {
      this.running.delete(name);
      this.done++;
    }
  }

  end(): void {
    clearInterval(this.timer);
    clearProgress();
  }

  private text(): string {
    const { done, total } = this;
    const left = (((Date.now() - this.startedAt) / 1000) * (total - done)) / done;
    const forecast = left < 100 ? `${Math.ceil(left)} s` : `${Math.round(left / 60)} min`;
    const names = [...this.running].slice(0, 4).join(", ");
    return `${done} of ${total} done${done > 0 ? `, about ${forecast} left` : ""}  ${names}`;
  }
}
