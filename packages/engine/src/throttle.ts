/** The most of the main thread's time that a throttled action may take. */
const DUTY = 0.05;
/** One slow turn on a busy machine must not silence it: it pauses for at most this long, or this many turns. */
const LONGEST_PAUSE = { milliseconds: 1500, turns: 3 };

/** Runs an action soon after each request, but at most once an interval, and more rarely if it proves slow. */
export class Throttle {
  private timer?: ReturnType<typeof setTimeout>;
  private notBefore = 0;
  private lastCost = 0;

  /** In milliseconds. The action is not begun if it would likely run past `until`. */
  constructor(
    private readonly action: () => void,
    private readonly interval: number,
    private readonly until: () => number,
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
    if (began + this.lastCost > this.until()) return;
    this.action();
    this.lastCost = Date.now() - began;
    const longest = Math.max(LONGEST_PAUSE.milliseconds, LONGEST_PAUSE.turns * this.lastCost);
    this.notBefore = began + Math.max(this.interval, Math.min(longest, this.lastCost / DUTY));
  }
}
