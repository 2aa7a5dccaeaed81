import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { createServer as createTlsServer } from "node:tls";
import { Redis } from "ioredis";
import { expect, onTestFinished, test, vi } from "vitest";
import { gussets, panels, workshop } from "./workshop";

const PASSWORD = "s3cr3t-word";
const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 25 });
const urlOf = (port, password = PASSWORD) => `redis://:${password}@127.0.0.1:${port}`;

async function listen(onConnection) {
  const server = createServer(onConnection).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { server, port: server.address().port };
}

async function startRedis(port) {
  if (!port) {
    const free = await listen();
    await once(free.server.close(), "close");
    port = free.port;
  }
  const flags = ["--bind", "127.0.0.1", "--port", `${port}`, "--requirepass", PASSWORD, "--save", ""];
  const child = spawn("redis-server", flags, { cwd: tmpdir() });
  onTestFinished(() => void child.kill("SIGKILL"));
  let log = "";
  child.stdout.on("data", (text) => (log += text));
  await until(() => expect(log).toMatch("Ready to accept connections"));
  return { port, child, url: urlOf(port), stop: () => child.kill("SIGKILL") && once(child, "exit") };
}

/** Too many parts for a beam search to finish early, so that it runs for all of its time. */
const slow = (name) => ({
  name,
  sheets: panels.sheets,
  parts: Array.from({ length: 40 }, (_, i) => ({ width: 90 + 11 * i, height: 330 - 7 * i })),
});

/** A worker in an empty folder of its own: it has none of the jobs' files. */
const startWorker = (url, lock = 2) => workshop({}).start(`worker --redis ${url} --lock ${lock}`);
const started = ({ output }) => output.stdout.match(/^\w+(?=: started)/gm) ?? [];
const finished = ({ output }) => output.stdout.match(/^\w+(?=: (feasible|optimal))/gm) ?? [];
const batchLine = (url, seconds) =>
  `batch jobs --out o --redis ${url} --method bs-dse --time ${seconds} --format json`;

test.each(["SIGKILL", "SIGTERM"])(
  "after %s to a worker in mid-job, each job ends with one verified plan",
  async (signal) => {
    const { url } = await startRedis();
    const { start, run, list } = workshop({ "jobs/a.json": slow("a"), "jobs/b.json": slow("b") });
    // A worker that is asked to stop hands its job back, and does not leave it to the lock.
    const first = startWorker(url, signal === "SIGKILL" ? 2 : 600);
    const batch = start(batchLine(url, 3));
    await until(() => expect(started(first)).toEqual(["a"]));
    first.child.kill(signal);
    const second = startWorker(url);
    expect((await batch.ended).code).toBe(0);
    expect([finished(first), finished(second).sort()]).toEqual([[], ["a", "b"]]);
    expect(list("o")).toEqual(["a", "b", "summary.csv"]);
    for (const name of ["a", "b"]) expect((await run(`verify o/${name}/plan.json`)).code).toBe(0);
  },
);

test("a job longer than the lock is run once", async () => {
  const { url } = await startRedis();
  const workers = [startWorker(url, 3), startWorker(url, 3)];
  const { run, json } = workshop({ "jobs/a.json": slow("a") });
  expect((await run(batchLine(url, 8))).code).toBe(0);
  expect(json("o/a/plan.json").metrics.seconds).toBeGreaterThan(6);
  expect(workers.flatMap(started)).toEqual(["a"]);
});

test("a batch outlives a Redis that restarts empty", async () => {
  const redis = await startRedis();
  const batch = workshop({ "jobs/a.json": panels }).start(batchLine(redis.url, 0.5));
  await until(() => expect(batch.output.stderr).toMatch("No worker is connected"));
  await redis.stop();
  await startRedis(redis.port);
  startWorker(redis.url);
  expect((await batch.ended).code).toBe(0);
});

test.each([
  ["is left alone", undefined],
  ["is told to stop", "SIGTERM"],
])("a batch that %s gives up a Redis that freezes", async (_, signal) => {
  const redis = await startRedis();
  const batch = workshop({ "jobs/a.json": panels }).start(batchLine(redis.url, 0.5));
  await until(() => expect(batch.output.stderr).toMatch("No worker is connected"));
  redis.child.kill("SIGSTOP");
  if (signal) batch.child.kill(signal);
  expect(await batch.ended).toMatchObject({ code: 2, stderr: expect.stringMatching("stopped answering") });
});

test("a worker on another database does not count, and a task that Redis evicts is sent again", async () => {
  const { url } = await startRedis();
  const client = new Redis(url);
  onTestFinished(() => client.disconnect());
  startWorker(`${url}/3`);
  await until(async () => expect(await client.client("LIST")).toMatch(/name=bull\S+ .* db=3/));
  const batch = workshop({ "jobs/a.json": panels }).start(batchLine(url, 0.5));
  await until(() => expect(batch.output.stderr).toMatch("No worker is connected"));
  await until(async () => expect(await client.keys("*:task-*")).toHaveLength(1));
  await client.del(await client.keys("*:task-*"));
  const worker = startWorker(url);
  expect((await batch.ended).code).toBe(0);
  expect(worker.output.stderr).not.toMatch("TypeError");
});

test("rediss:// names the server that it wants", async () => {
  const names = [];
  const server = createTlsServer({
    SNICallback: (name, done) => (names.push(name), done(new Error("no key"))),
  });
  await once(server.listen(0, "localhost"), "listening");
  onTestFinished(() => void server.close());
  const { code } = await workshop().run(
    `batch panels.json --redis rediss://localhost:${server.address().port}`,
  );
  expect([code, names]).toEqual([2, ["localhost"]]);
});

test("bench runs over the queue, where a run that fails does so alone", async () => {
  const { url } = await startRedis();
  startWorker(url);
  const onSheets = { ...panels, process: "laser" };
  const { run } = workshop({ "a.json": onSheets, "b.json": gussets });
  const { code, stdout } = await run(`bench a.json b.json --method iga --redis ${url} --json`);
  expect([code, JSON.parse(stdout).runs]).toMatchObject([
    2,
    [{ status: "failed" }, { status: "feasible", layouts: 1 }],
  ]);
});

test("a Redis that is down, mute or refuses us gives an error without the password", async () => {
  const [up, down, mute] = [
    await startRedis(),
    await startRedis(),
    await listen((socket) => socket.on("error", () => {})),
  ];
  await down.stop();
  const cases = [
    [down.url, "ECONNREFUSED"],
    [urlOf(mute.port), /does not answer|timed out/],
    [urlOf(up.port, `${PASSWORD}x`), "WRONGPASS"],
    [urlOf("port"), "not a Redis URL"],
  ];
  const { run } = workshop();
  for (const [url, cause] of cases) {
    for (const command of ["worker", "batch panels.json"]) {
      const { code, stdout, stderr } = await run(`${command} --redis ${url}`);
      expect([code, stderr]).toEqual([2, expect.stringMatching(cause)]);
      expect(stdout + stderr).not.toContain(PASSWORD);
    }
  }
});
