import { parentPort, receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import type { ToWorker } from "../protocol";
import { serve } from "../serve";

const parent = parentPort as MessagePort;
/** Messages that the event loop delivered while the solver was waiting for something else. */
const inbox: ToWorker[] = [];

/** Reads the port directly, without a turn of the event loop. */
function poll(): ToWorker[] {
  for (let next; (next = receiveMessageOnPort(parent));) inbox.push(next.message as ToWorker);
  return inbox.splice(0);
}

parent.on("message", (message: ToWorker) => {
  if (message.kind !== "task") return void inbox.push(message);
  // What is unread belongs to the task before.
  inbox.length = 0;
  void serve(message, { send: (news) => parent.postMessage(news), poll });
});
