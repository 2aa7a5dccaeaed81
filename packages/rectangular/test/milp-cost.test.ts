import fc from "fast-check";
import { expect, it } from "vitest";
import { bruteForce } from "./brute-force";
import { countCopies, mixedJobs, punchingJob, solveWith, withPrices } from "./support";

const pricedJobs = withPrices(
  mixedJobs({ side: 8, parts: 4, quantity: 2, partSide: 5 }).filter(
    (job) => countCopies(job) <= 5 && job.sheets.length > 1,
  ),
);

it("lexicographic finds and proves the least cost of brute force, and then its waste and violations", async () => {
  const property = fc.asyncProperty(pricedJobs, async (job) => {
    const optimum = bruteForce(job);
    fc.pre(optimum !== undefined);
    const costLowerBound = expect.closeTo(optimum.cost, 8);
    expect(await solveWith("lexicographic", job, 100_000)).toMatchObject({
      ...optimum,
      optimal: true,
      costLowerBound,
    });
  });
  await fc.assert(property, { numRuns: 12 });
});

it("iterative finds the least cost where there is one soft level", async () => {
  const property = fc.asyncProperty(pricedJobs, async (mixed) => {
    const job = { ...mixed, parts: mixed.parts.map((part) => ({ ...part, softPrecedence: undefined })) };
    const optimum = bruteForce(job);
    fc.pre(optimum !== undefined);
    expect((await solveWith("iterative", job, 100_000)).cost).toBe(optimum.cost);
  });
  await fc.assert(property, { numRuns: 8 });
});

it("lexicographic wastes more to pay less", async () => {
  const sheets = [
    { width: 100, height: 100, price: 10 },
    { width: 60, height: 110, price: 4 },
  ];
  const job = punchingJob({ sheets, parts: [{ width: 50, height: 100, quantity: 2 }] });
  expect(await solveWith("lexicographic", job, 1000)).toMatchObject({
    cost: 8,
    waste: 3200,
    costLowerBound: 8,
    optimal: true,
  });
});
