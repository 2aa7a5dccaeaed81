import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { gussets, panels, workshop } from "./workshop";

describe("solve", () => {
  test("writes a plan that verify accepts, export adds to, and verify refuses once it is broken", async () => {
    const { run, list, json, put } = workshop();
    const solved = await run("solve panels.json --iterations 2");
    expect(solved).toMatchObject({ code: 0, stderr: "" });
    expect(solved.stdout).toMatch(/Utilisation +66\.0%\n +Sheets +2\n[^]*panels-plan\/: plan\.json/);
    const files = [
      "layout-01.dxf",
      "layout-01.svg",
      "layout-02.dxf",
      "layout-02.svg",
      "plan.html",
      "plan.json",
    ];
    expect(list("panels-plan")).toEqual(files);
    expect(await run("verify panels-plan/plan.json")).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/is valid/),
    });
    expect((await run("export panels-plan/plan.json --format csv")).code).toBe(0);
    expect(list("panels-plan")).toEqual([...files, "parts.csv", "plan.csv", "stock-after.csv"].sort());

    const plan = json("panels-plan/plan.json");
    plan.layouts[0].placements[0].x = 990;
    put("broken.json", plan);
    const verdict = await run("verify broken.json --json");
    expect(verdict.code).toBe(1);
    expect(JSON.parse(verdict.stdout)).toMatchObject({
      valid: false,
      violations: expect.arrayContaining([expect.objectContaining({ layout: 0 })]),
    });
    expect((await run("export broken.json --out cam")).code).toBe(1);
    expect(list()).not.toContain("cam");
  });

  test("--json prints the plan alone and writes nothing; flags override the job", async () => {
    const { run, list } = workshop();
    const flags = "--sheet 2000x700:1 --edge-margin 5 --thickness 2 --rotations 0,180 --quantity 1 --seed 9";
    const { code, stdout, stderr } = await run(`solve panels.json --method greedy --json ${flags}`);
    expect([code, stderr, list()]).toEqual([0, "", ["panels.json"]]);
    const part = { quantity: 1, rotations: [0, 180] };
    const sheets = [{ width: 2000, height: 700, quantity: 1, safetyMargin: 6 }];
    expect(JSON.parse(stdout)).toMatchObject({
      method: "greedy",
      seed: 9,
      job: { edgeMargin: 5, sheets, parts: [part, part] },
    });
  });

  test("a part too large for the stock gives a partial plan that names it, and exit 3", async () => {
    const parts = [...panels.parts, { id: "roof", width: 1200, height: 600 }];
    const { run, list, json } = workshop({ "job.json": { ...panels, name: "../../up/\u001b[2J", parts } });
    const { code, stdout, stderr } = await run("solve job.json --method greedy --format json");
    expect(code).toBe(3);
    expect(stderr).toMatch(/1 copy of "roof" not placed/);
    expect(stdout).not.toContain("\u001b");
    expect(list("up_2J-plan")).toEqual(["plan.json"]);
    expect(json("up_2J-plan/plan.json")).toMatchObject({ status: "partial", unplaced: [{ part: "roof" }] });
  });

  test("--iterations repeats a laser nest on two threads, and --resume never loses ground", async () => {
    const { run, json } = workshop({ "job.json": gussets });
    await Promise.all(
      ["a", "b"].map((out) => run(`solve job.json --iterations 20 --threads 2 --format json --out ${out}`)),
    );
    const first = json("a/plan.json");
    expect(json("b/plan.json").layouts).toEqual(first.layouts);
    const resumed = await run("solve --resume a/plan.json --iterations 1 --seed 5 --json");
    expect(JSON.parse(resumed.stdout).metrics.waste).toBeLessThanOrEqual(first.metrics.waste);
    const changed = await run("solve job.json --resume a/plan.json --spacing 9");
    expect(changed).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/--resume: the plan is not valid for this job/),
    });
  });

  test("--write-models writes the MILPs, and a rerun clears them away", async () => {
    const { run, list, path } = workshop();
    expect(
      (await run("solve panels.json --method lexicographic --time 100 --write-models --out o")).code,
    ).toBe(0);
    const models = list("o").filter((name) => name.endsWith(".lp"));
    expect(readFileSync(path(`o/${models[0]}`), "utf8")).toMatch(/^min$[^]*^st$[^]*^end$/m);
    await run("solve panels.json --method greedy --format json --out o");
    expect(list("o")).toEqual(["plan.json"]);
  });
});

test("inspect needs no stock, and draws what it read", async () => {
  const { run, path } = workshop({ "list.csv": "name;width;height;qty\nlid;120,5;80;4\n" });
  const { code, stdout } = await run("inspect list.csv --json --picture seen/parts.svg");
  const parts = [
    { id: "lid", quantity: 4, width: 120.5, height: 80, area: 9640, holes: 0, cutLength: 401, pierces: 1 },
  ];
  expect([code, JSON.parse(stdout)]).toEqual([0, { units: "mm", parts, warnings: [] }]);
  expect(readFileSync(path("seen/parts.svg"), "utf8")).toContain("lid");
  expect((await run("inspect list.csv")).stdout).toMatch(/lid +4 +120\.5 +80 +9640 +0/);
});

test.each([
  ["", /Usage: lamiera/],
  ["solve", /nothing to solve/],
  ["solve missing.json", /missing\.json: .*no such file/],
  ["solve cut.json", /cut\.json: /],
  ["solve panels.json --spcing 3", /Did you mean --spacing/],
  ["solve panels.json --method iga", /--method: iga is not a punching method/],
  ["solve panels.json --beam-width 2", /--beam-width: it does not apply to the method auto/],
  ["solve panels.json --json --format dxf", /--format: --json without --out writes no file/],
  ["solve panels.json --out=", /Give a folder/],
  ["verify panels.json", /this is a job, not a plan/],
])("lamiera %s exits 2 with the cause, and leaves nothing", async (line, cause) => {
  const { run, list } = workshop({ "panels.json": panels, "cut.json": '{"parts": [{' });
  const { code, stdout, stderr } = await run(line);
  expect([code, stdout, list()]).toEqual([2, "", ["cut.json", "panels.json"]]);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});
