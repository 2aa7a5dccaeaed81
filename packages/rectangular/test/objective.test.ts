import { partArea, scoreOf, sumOf } from "@lamiera/model";
import fc from "fast-check";
import { expect, it } from "vitest";
import { toGridJob } from "../src/core/grid-job";
import { scoreDraft } from "../src/core/score";
import { fromSolution, toSolution } from "../src/core/solution";
import { mixedJobs, punchingJob, solveWith, withPrices } from "./support";

it("scores a draft as the model scores its plan, in any order and with sheets left out", async () => {
  const unpriced = mixedJobs({ side: 60, parts: 10, quantity: 4, partSide: 30 });
  const jobs = fc.oneof(unpriced, withPrices(unpriced));
  const property = fc.asyncProperty(
    jobs,
    fc.constantFrom(1, 0.25, 3),
    fc.gen(),
    async (whole, unit, draw) => {
      const isLength = /^(width|height|x|y|left|right|top|bottom|spacing)$|Margin$|Distance$/;
      const job = JSON.parse(JSON.stringify(whole), (key, value) =>
        isLength.test(key) ? value * unit : value,
      );
      const solution = await solveWith("auto", job, 20, { report: undefined });
      const grid = toGridJob(job, solution);
      const draft = draw(fc.shuffledSubarray, fromSolution(grid, solution));
      const [missing, cost, waste, violations, finish] = scoreDraft(grid, draft);
      const cell = grid.toLength(1) ** 2;
      const misfits = sumOf(grid.misfits, (part) => part.count * partArea(part.source));
      const expected = [missing * cell + misfits, cost, waste * cell, violations, finish];
      expect(scoreOf(job, toSolution(grid, draft))).toEqual(
        expected.map((value) => expect.closeTo(value, 6)),
      );
    },
  );
  await fc.assert(property, { numRuns: 60 });
});

it.each([
  ["auto", 2],
  ["auto", 60],
  ["lexicographic", 2],
] as const)("%s buys by cost and fills by area, for %i copies", async (method, quantity) => {
  const sheets = [
    { id: "dear", width: 100, height: 60, price: 18 },
    { id: "cheap", width: 70, height: 60, price: 4.2 },
  ];
  const job = punchingJob({ sheets, parts: [{ width: 50, height: 60, quantity }] });
  const { layouts } = await solveWith(method, job, 3000);
  expect(layouts.map(({ stock }) => stock)).toEqual(new Array(quantity).fill("cheap"));
});
