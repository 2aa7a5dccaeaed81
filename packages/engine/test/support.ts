import { serve } from "../src/serve";
import { solveOn } from "../src/solve";

/** Three squares, so that a plan takes one to three sheets. */
export const job = {
  sheets: [{ id: "S", width: 100, height: 50 }],
  parts: [{ id: "square", width: 20, height: 20, quantity: 3 }],
};

/** A solution of `job` with so many copies on each sheet, `pitch` apart: under 20 they overlap. */
export function solution(counts, { pitch = 20, rotation = 0, ...claims } = {}) {
  const copy = (_, i) => ({ part: "square", x: i * pitch, y: 0, rotation, optional: false });
  const sheet = (length) => ({
    stock: "S",
    width: 100,
    height: 50,
    placements: Array.from({ length }, copy),
  });
  return { layouts: counts.map(sheet), unplaced: [], ...claims };
}

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
export const forEver = () => new Promise(() => undefined);

export async function until(condition) {
  while (!(await condition())) await pause(1);
}

/** Solves `job` with one scripted solver for each worker, all on this thread. */
export function solveScripted(scripts, options = {}) {
  const method = { parallel: true, run: (_job, search) => scripts[search.worker](search) };
  const spawn = (receive) => {
    const inbox = [];
    const port = { send: (message) => setImmediate(receive, message), poll: () => inbox.splice(0) };
    return {
      send: (message) =>
        message.kind === "task" ? serve(message, port, async () => method) : inbox.push(message),
      stop: () => undefined,
    };
  };
  const limit = options.iterations ? {} : { time: 1000 };
  return solveOn({ cores: scripts.length, spawn }, job, { ...limit, ...options });
}
