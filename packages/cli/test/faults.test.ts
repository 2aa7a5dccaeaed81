import * as fs from "node:fs";
import { join } from "node:path";
import { readPlan, verify } from "@lamiera/engine";
import { describe, expect, test, vi } from "vitest";
import { gussets, panels, ROOT, workshop } from "./workshop";

const posix = process.platform !== "win32";
const waitFor = (check) => vi.waitFor(check, { timeout: 100_000, interval: 20 });
const isValid = async (path) => verify(await readPlan(path)).valid;

/** A copy of the command whose workers run `fault` in place of sending each `message` with `send`. */
function faultyWorkshop(fault) {
  const copy = workshop({});
  fs.cpSync(join(ROOT, "dist"), copy.path("dist"), {
    recursive: true,
    filter: (path) => !path.endsWith("studio"),
  });
  fs.cpSync(join(ROOT, "package.json"), copy.path("package.json"));
  fs.symlinkSync(join(ROOT, "node_modules"), copy.path("node_modules"), "junction");
  fs.renameSync(copy.path("dist/worker.js"), copy.path("dist/sound-worker.js"));
  copy.put(
    "dist/worker.js",
    `import { parentPort } from "node:worker_threads";
     import "./sound-worker.js";
     const send = parentPort.postMessage.bind(parentPort);
     parentPort.postMessage = (message) => { ${fault} };`,
  );
  return workshop(undefined, copy.path("dist/cli.js"));
}

const GREEDY = "solve panels.json --method greedy --out o";

describe("a worker", () => {
  test("that dies after a first plan costs a warning, not the plan", async () => {
    const { run, path } = faultyWorkshop("send(message); process.exit(7);");
    const { code, stderr } = await run(GREEDY);
    expect([code, await isValid(path("o/plan.json"))]).toEqual([0, true]);
    expect(stderr).toMatch(/warning: 1 of 1 workers died.*code 7/);
  });

  test("that dies before any plan is a fault, and nothing is written", async () => {
    const { run, list } = faultyWorkshop('throw new Error("out of order");');
    const { code, stderr } = await run(GREEDY);
    expect([code, list()]).toEqual([1, ["panels.json"]]);
    expect(stderr).toMatch(/without a plan.*out of order/);
  });

  test("that never looks at the clock is stopped", async () => {
    const { run, path } = faultyWorkshop("send(message); for (;;);");
    expect([(await run(`${GREEDY} --time 0.2`)).code, await isValid(path("o/plan.json"))]).toEqual([0, true]);
  });

  test("that reports an invalid plan is a fault; the valid one before it is kept", async () => {
    const { run, path } = faultyWorkshop(`
      send(message);
      if (!message.candidate) return;
      const json = message.candidate.json.replace(/"x":[^,]*/g, '"x":-1');
      const score = [0, 0, 0, 0];
      send({ kind: "report", score, candidate: { ...message.candidate, score, json } });`);
    const { code, stderr } = await run(GREEDY);
    expect([code, await isValid(path("o/plan.json"))]).toEqual([1, true]);
    expect(stderr).toMatch(/failed verification/);
  });
});

describe.runIf(posix)("a long run", () => {
  test.each(["SIGINT", "SIGTERM"])("writes its best plan and all its files at %s", async (signal) => {
    const { start, path, list } = workshop({ "job.json": gussets });
    const { child, ended } = start("solve job.json --time 1000 --threads 1 --out o");
    await waitFor(() => fs.accessSync(path("o/plan.json")));
    child.kill(signal);
    expect([(await ended).code, await isValid(path("o/plan.json"))]).toEqual([0, true]);
    expect(list("o")).toEqual(["layout-01.dxf", "layout-01.svg", "plan.html", "plan.json"]);
  });

  test("that is killed outright leaves its checkpoint, and no sheet of an earlier plan", async () => {
    const { start, path, list, json } = faultyWorkshop("send(message); for (;;);");
    await workshop().run(`solve panels.json --method greedy --out ${path("o")}`);
    const { child, ended } = start(`${GREEDY} --time 1000 --seed 2`);
    await waitFor(() => expect(json("o/plan.json").seed).toBe(2));
    // A kill in mid-write leaves temporary files, which only the next run can clear.
    await waitFor(() => expect(list("o").filter((name) => name.endsWith(".tmp"))).toEqual([]));
    child.kill("SIGKILL");
    await ended;
    expect([list("o"), await isValid(path("o/plan.json"))]).toEqual([["plan.json"], true]);
  });
});

describe("the output", () => {
  test("folder is found unwritable before the search", async () => {
    const { code, stderr } = await faultyWorkshop("for (;;);").run(
      "solve panels.json --time 1000 --out panels.json/o",
    );
    expect([code, stderr]).toEqual([
      2,
      expect.stringMatching(/panels\.json\/o: cannot write: a file is in the way/),
    ]);
  });

  test.runIf(posix)("that does not fit on the disk leaves the plan alone, whole", async () => {
    const { run, list, path } = workshop();
    const { code, stderr } = await run(`${GREEDY} --format dxf,pdf`, 'ulimit -f 8; exec "$@"');
    expect([code, list("o"), await isValid(path("o/plan.json"))]).toEqual([2, ["plan.json"], true]);
    expect(stderr).toMatch(/The plan is kept in o\/plan\.json[^]*cannot write/);
  });

  test("goes to a temporary folder if its own is lost during the search", async () => {
    const { run, path } = workshop({ "panels.json": panels, "o/plan.json/in-the-way": "" });
    const { code, stderr } = await run(GREEDY);
    const [, kept] = /The plan is kept in (.*plan\.json)\./.exec(stderr);
    expect([code, kept.startsWith(path("lamiera-")), await isValid(kept)]).toEqual([2, true, true]);
  });

  test("files are written though stdout and stderr are closed", async () => {
    const { start, path } = workshop();
    const { child, ended } = start(`${GREEDY} --json --sheet 1000x500:1`);
    child.stdout.destroy();
    child.stderr.destroy();
    expect([(await ended).code, await isValid(path("o/plan.json"))]).toEqual([3, true]);
  });

  test.runIf(fs.existsSync("/dev/full"))("that stdout cannot take is an error", async () => {
    const { code, stderr } = await workshop().run(
      "solve panels.json --method greedy --json",
      'exec "$@" > /dev/full',
    );
    expect([code, stderr]).toEqual([2, expect.stringMatching(/cannot write to standard output/)]);
  });
});
