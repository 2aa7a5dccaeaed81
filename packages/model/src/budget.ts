/** How much searching is left: wall-clock time or, for runs that must repeat exactly, iterations. */
export interface Budget {
  /** Counts iterations. Each method says what one is. */
  spend(iterations?: number): void;
  /** From 0 at the start to 1 or more at the end. */
  progress(): number;
  isSpent(): boolean;
  /** Infinite when counting iterations, so that nothing then depends on the clock. */
  secondsLeft(): number;
}

/** A budget that ends at a deadline, in milliseconds since the epoch, which all threads agree on. It may move. */
export function timeBudget(deadline: number | (() => number)): Budget {
  const start = Date.now();
  const end = typeof deadline === "number" ? () => deadline : deadline;
  return {
    spend: () => undefined,
    progress: () => (end() > start ? (Date.now() - start) / (end() - start) : 1),
    isSpent: () => Date.now() >= end(),
    secondsLeft: () => Math.max(0, end() - Date.now()) / 1000,
  };
}

export function iterationBudget(limit: number): Budget {
  let spent = 0;
  return {
    spend: (iterations = 1) => void (spent += iterations),
    progress: () => (limit > 0 ? spent / limit : 1),
    isSpent: () => spent >= limit,
    secondsLeft: () => Infinity,
  };
}
