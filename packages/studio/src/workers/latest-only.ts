/**
 * Runs one task at a time. Of the tasks that arrive meanwhile only the last is run, so a slow worker never builds up
 * a queue of stale requests.
 */
export function latestOnly(onError: (error: unknown) => void): (task: () => Promise<void>) => void {
  let next: (() => Promise<void>) | undefined;
  let running = false;
  const drain = async (): Promise<void> => {
    running = true;
    while (next) {
      const task = next;
      next = undefined;
      await task().catch(onError);
    }
    running = false;
  };
  return (task) => {
    next = task;
    if (!running) void drain();
  };
}
