import { parentPort, receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import type { ToThread, ToWorker } from "../protocol";
import { serve } from "../serve";

const parent = parentPort as MessagePort;
/** Messages that the event loop delivered while the solver was waiting for something else. */
const inbox: ToWorker[] = [];
let isResting = false;

function keep(message: ToThread): void {
  if (message.kind === "rest") isResting = true;
  else inbox.push(message);
}

/** Reads the port directly, without a turn of the event loop. A solver that is to rest waits here for good. */
function poll(): ToWorker[] | Promise<never> {
  for (let next; (next = receiveMessageOnPort(parent));) keep(next.message as ToThread);
  return isResting ? new Promise(() => undefined) : inbox.splice(0);
}

parent.on("message", (message: ToThread) => {
  if (message.kind !== "task") return keep(message);
  // What is unread belongs to the task before.
  inbox.length = 0;
  void serve(message, { send: (news) => parent.postMessage(news), poll });
});
