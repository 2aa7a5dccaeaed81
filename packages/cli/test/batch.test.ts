import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { panels, workshop } from "./workshop";

const outcomes = ({ stdout }) =>
  Object.fromEntries(JSON.parse(stdout).jobs.map(({ job, result }) => [job, result]));
const tab =
  '<svg xmlns="http://www.w3.org/2000/svg" width="50mm" height="20mm" viewBox="0 0 50 20"><rect width="50" height="20"/></svg>';

test("a bad job fails alone, and a rerun solves only what changed", async () => {
  const { run, put, list, json, path } = workshop({
    "jobs/a.json": { ...panels, name: "../escape" },
    "jobs/b.json": { ...panels, process: "punching", parts: [{ file: "cad/tab.svg" }] },
    "jobs/cad/tab.svg": tab,
    "jobs/bad.json": { version: 1 },
  });
  const line = "batch jobs --out jobs/plans --method greedy --json --format";
  const first = await run(`${line} json`);
  expect(first).toMatchObject({ code: 2, stderr: expect.stringMatching("bad.json: parts: this is missing") });
  expect(outcomes(first)).toEqual({ a: "solved", b: "solved", bad: "failed" });
  expect(list("jobs/plans")).toEqual(["a", "b", "summary.csv"]);

  rmSync(path("jobs/bad.json"));
  put("jobs/cad/tab.svg", tab.replace('rect width="50"', 'rect width="40"'));
  const before = json("jobs/plans/a/plan.json");
  const second = await run(`${line} csv`);
  expect([second.code, outcomes(second)]).toEqual([0, { a: "skipped", b: "solved" }]);
  expect(json("jobs/plans/a/plan.json")).toEqual(before);
  expect(list("jobs/plans/a")).toContain("plan.csv");

  put("jobs/plans/a/plan.json", "{");
  expect(outcomes(await run(`${line} csv`))).toEqual({ a: "solved", b: "skipped" });
});

test("jobs of one name get folders of their own, and a partial plan shows in the exit code", async () => {
  const tooLarge = { ...panels, parts: [...panels.parts, { id: "roof", width: 5000, height: 5000 }] };
  const { run, list } = workshop({ "x/job.json": panels, "y/JOB.json": tooLarge });
  const { code, stdout, stderr } = await run("batch x y --out o --method greedy --format json");
  expect(list("o")).toEqual(["summary.csv", "x-job", "y-JOB"]);
  expect([code, stderr]).toEqual([3, expect.stringMatching('y-JOB: 1 of "roof" not placed')]);
  expect(stdout).toMatch(/y-JOB +solved +partial +2 +66.0% +1/);
});
