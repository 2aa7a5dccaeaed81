import { readFileSync } from "node:fs";
import { memorySource, readInputs } from "@lamiera/inputs";
import { expect, it } from "vitest";
import { punchingJob, solveWith } from "./support";

const read = (path) =>
  readFileSync(new URL(`../../../../shared/data/punching/${path}`, import.meta.url), "utf8");

it("gives valid plans and true claims on every instance of the thesis", async () => {
  const rows = read("thesis-best-known.csv").trim().split(/\r?\n/).slice(1);
  expect(rows).toHaveLength(960);
  for (const [index, row] of rows.entries()) {
    const [name, ...figures] = row.split(",");
    const [waste, violations, , wasteProven] = figures.map(Number);
    const { input } = await readInputs(["job.txt"], memorySource({ "job.txt": read(`thesis/${name}.txt`) }));
    const job = punchingJob(input);
    const solution = await solveWith("auto", job, 1000);
    expect(solution.unplaced, name).toEqual([]);
    expect(solution.wasteLowerBound, name).toBeLessThanOrEqual(waste);
    if (wasteProven) expect(solution.waste, name).toBeGreaterThanOrEqual(waste);
    if (solution.optimal && solution.waste === waste)
      expect(solution.softViolations, name).toBeLessThanOrEqual(violations);
    const heuristic = (["greedy", "pilot", "bs", "bs-dse"] as const)[index % 4];
    expect((await solveWith(heuristic, job, 10)).unplaced, name).toEqual([]);
  }
});
