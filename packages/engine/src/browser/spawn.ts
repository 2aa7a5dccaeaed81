import type { FromWorker, Spawn } from "../protocol";

export const spawn: Spawn = (receive) => {
  // Bundlers find the worker by this exact form.
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<FromWorker>) => receive(data);
  worker.onerror = ({ message }) => receive({ kind: "failed", reason: message || "a worker did not load" });
  return { send: (message) => worker.postMessage(message), stop: () => worker.terminate() };
};
