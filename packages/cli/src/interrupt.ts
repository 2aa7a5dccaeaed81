import { constants } from "node:os";
import { note } from "./terminal";

/** npm and shells pass a Ctrl-C on to a child that has had it already. Signals this close count as one. */
const ECHO_MILLISECONDS = 500;

/** Fires at the first Ctrl-C, SIGTERM or hang-up. A second one ends the process at once. */
export function interruptSignal(message = "Stopping; Ctrl-C again quits at once."): AbortSignal {
  const controller = new AbortController();
  let firstAt = Infinity;
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => {
      if (Date.now() - firstAt > ECHO_MILLISECONDS) process.exit(128 + constants.signals[name]);
      if (controller.signal.aborted) return;
      firstAt = Date.now();
      note(message);
      controller.abort();
    });
  }
  return controller.signal;
}
