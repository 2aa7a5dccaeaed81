import type { ToWorker, WorkerPort } from "../protocol";
import { serve } from "../serve";

/** Milliseconds of searching between two turns of the event loop. */
const YIELD_INTERVAL = 5;

const inbox: ToWorker[] = [];
const echo = new MessageChannel();
let lastYield = 0;

/** A message to oneself lets other messages in. A timer would too, but browsers hold timers back by 4 ms. */
function nextTurn(): Promise<unknown> {
  return new Promise((resolve) => {
    echo.port1.onmessage = resolve;
    echo.port2.postMessage(undefined);
  });
}

const port: WorkerPort = {
  send: (message) => postMessage(message),
  async poll() {
    if (performance.now() - lastYield > YIELD_INTERVAL) {
      await nextTurn();
      lastYield = performance.now();
    }
    return inbox.splice(0);
  },
};

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind !== "task") return void inbox.push(data);
  // What is unread belongs to the task before.
  inbox.length = 0;
  void serve(data, port);
});
