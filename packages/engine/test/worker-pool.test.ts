import { expect, test, vi } from "vitest";
import { WorkerPool } from "../src/worker-pool";

test("a worker that is done takes the next task, and every other is stopped", () => {
  const started = [];
  const pool = new WorkerPool((say) => {
    started.push({ say, send: vi.fn(), stop: vi.fn() });
    return started.at(-1);
  });
  const stage = (endings) =>
    endings.map((ending, worker) => {
      const heard = vi.fn();
      const handle = pool.spawn(heard);
      handle.send({ kind: "task", worker });
      if (ending)
        started.findLast(({ send }) => send.mock.lastCall[0].worker === worker).say({ kind: ending });
      handle.stop();
      return heard.mock.calls.length;
    });
  const counts = (key) => started.map((worker) => worker[key].mock.calls.length);

  expect(stage(["done", "failed", undefined, "done"])).toEqual([1, 1, 0, 1]);
  started[3].say({ kind: "failed" });
  expect(stage(["done", "done", "done", "done"])).toEqual([1, 1, 1, 1]);
  expect(counts("send")).toEqual([2, 1, 1, 1, 1, 1, 1]);
  pool.close();
  expect(counts("stop")).toEqual([1, 1, 1, 1, 1, 1, 1]);
});
