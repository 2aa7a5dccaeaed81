/** The most of the main thread's time that a throttled action may take. */
const DUTY = 0.05;

/** Runs an action soon after each request, but at most once an interval, and more rarely if it proves slow. */
export class Throttle {
  private timer?: ReturnType<typeof setTimeout>;
  private notBefore = 0;
  private lastCost = 0;

  /** In milliseconds. The action is not begun if it would likely run past `until`. */
  constructor(
    private readonly action: () => void,
    private readonly interval: number,
    private readonly until = Infinity,
  ) {}

  request(): void {
    this.timer ??= setTimeout(() => this.fire(), Math.max(0, this.notBefore - Date.now()));
  }

  cancel(): void {
    clearTimeout(this.timer);
  }

  private fire(): void {
    this.timer = undefined;
    const began = Date.now();
    if (began + this.lastCost > this.until) return;
    this.action();
    this.lastCost = Date.now() - began;
    this.notBefore = began + Math.max(this.interval, this.lastCost / DUTY);
  }
}
