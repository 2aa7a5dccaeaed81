import { compareScores, piecesOf, repeatsOf, scoreOf } from "@lamiera/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toGridJob } from "../src/core/grid-job";
import { stagedKnapsack } from "../src/guillotine/knapsack";
import { cutStocksOf } from "../src/guillotine/stock";
import { forEachPart } from "../src/guillotine/tree";
import { bruteForce } from "./brute-force";
import { countCopies, mixedJobs, punchingJob, solveWith } from "./support";

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

/** Jobs with every punching rule, every rule of the machine, prices and offcuts. */
function guillotineJobs(size) {
  const guillotine = fc.record({
    stages: sometimes(fc.integer({ min: 1, max: 4 })),
    kerf: sometimes(fc.constantFrom(0.125, 1, 3)),
    maxCut: sometimes(fc.integer({ min: Math.ceil(0.7 * size.side), max: size.side })),
    minWidth: sometimes(fc.integer({ min: 1, max: Math.ceil(size.side / 5) })),
  });
  const prices = sometimes(fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 2, maxLength: 2 }));
  return fc
    .tuple(mixedJobs(size), guillotine, prices, fc.boolean())
    .map(([job, guillotine, prices, remnant]) => {
      const sheets = job.sheets.map((sheet, index) => ({
        ...sheet,
        price: prices?.[index],
        remnant: remnant && index === 1,
      }));
      return punchingJob(JSON.parse(JSON.stringify({ ...job, sheets, guillotine })));
    });
}

const sheets = [{ width: 100, height: 100 }];
const fixed = (width, height, quantity = 1) => ({ width, height, quantity, rotations: [0] });

describe("auto on a guillotine job", () => {
  it.each([
    { side: 60, parts: 8, quantity: 4, partSide: 30, runs: 30 },
    { side: 40, parts: 4, quantity: 60, partSide: 14, runs: 8 },
  ])("reports only valid plans, with every rule mixed in, and resumes from them: %j", async (size) => {
    const property = fc.asyncProperty(guillotineJobs(size), async (job) => {
      const start = await solveWith("auto", job, 300);
      const resumed = await solveWith("auto", job, 100, { start, seed: 2 });
      expect(
        compareScores(scoreOf(job, resumed).slice(0, 4), scoreOf(job, start).slice(0, 4)),
      ).toBeLessThanOrEqual(0);
    });
    await fc.assert(property, { numRuns: size.runs });
  });

  it("claims no bound or proof that brute force refutes", async () => {
    const jobs = mixedJobs({ side: 8, parts: 3, quantity: 1, partSide: 5 })
      .filter((job) => countCopies(job) <= 3)
      .map((job) => punchingJob({ ...job, guillotine: true }));
    // Three rectangles can always be parted by guillotine cuts.
    const property = fc.asyncProperty(jobs, async (job) => {
      const optimum = bruteForce(job);
      const solution = await solveWith("auto", job, 500);
      if (!optimum) return;
      expect(solution.wasteLowerBound ?? 0).toBeLessThanOrEqual(optimum.waste);
      if (solution.optimal) expect(solution).toMatchObject(optimum);
    });
    await fc.assert(property, { numRuns: 30 });
  });

  it("takes a second sheet for a pinwheel", async () => {
    const parts = [fixed(60, 40, 2), fixed(40, 60, 2), fixed(20, 20)];
    expect((await solveWith("auto", punchingJob({ sheets, parts }), 5000)).layouts).toHaveLength(1);
    expect(
      (await solveWith("auto", punchingJob({ sheets, parts, guillotine: true }), 500)).layouts,
    ).toHaveLength(2);
  });

  it.each([
    [1, 3],
    [2, 2],
    [3, 1],
  ])("with %i stages needs %i sheets", async (stages, count) => {
    const parts = [fixed(100, 40), fixed(70, 60), fixed(30, 25), fixed(30, 35)];
    const job = punchingJob({
      sheets,
      parts: stages === 1 ? [...parts, fixed(71, 61)] : parts,
      guillotine: { stages },
    });
    expect((await solveWith("auto", job, 1000)).layouts).toHaveLength(count);
  });

  it("loses a kerf between copies and none at the sheet's edge, and proves it", async () => {
    const solve = (kerf) =>
      solveWith("auto", punchingJob({ sheets, parts: [fixed(32, 32, 9)], guillotine: { kerf } }), 5000);
    expect(await solve(2)).toMatchObject({ layouts: { length: 1 }, optimal: true });
    expect(await solve(2.001)).toMatchObject({ layouts: { length: 3 }, optimal: true });
  });

  it("names the limit that leaves a part out, and nests the rest", async () => {
    const job = punchingJob({
      sheets: [{ width: 300, height: 100 }],
      parts: [fixed(250, 50), fixed(10, 10), fixed(10, 80, 3), fixed(100, 50, 2)],
      guillotine: { maxCut: 200, minWidth: 20 },
    });
    const { layouts, unplaced } = await solveWith("auto", job, 1000);
    expect(layouts).toHaveLength(1);
    expect(unplaced).toEqual([
      { part: "P1", quantity: 1, reason: expect.stringContaining("maxCut, 200 mm") },
      { part: "P2", quantity: 1, reason: expect.stringContaining("minWidth, 20 mm") },
    ]);
  });

  it("buys the cheaper sheets, not the smaller area", async () => {
    const priced = [
      { id: "exact", width: 100, height: 100, price: 10 },
      { id: "cheap", width: 60, height: 110, price: 4 },
    ];
    const job = punchingJob({ sheets: priced, parts: [fixed(50, 100, 2)], guillotine: true });
    expect((await solveWith("auto", job, 1000)).layouts.map(({ stock }) => stock)).toEqual([
      "cheap",
      "cheap",
    ]);
  });

  it("leaves the rest of the last sheet in one piece", async () => {
    const job = punchingJob({ sheets, parts: [fixed(20, 25, 8)], guillotine: true });
    const [layout] = (await solveWith("auto", job, 3000)).layouts;
    const left = piecesOf(job, layout).filter(({ split, copy }) => !split && !copy);
    expect(left).toMatchObject([{ width: 60, height: 100 }]);
  });
});

describe("high quantities on a guillotine", () => {
  it("are cut from a few layouts, many times", async () => {
    // One door and three shelves fill a sheet; the doors alone go two to a sheet and leave no room.
    const parts = [fixed(45, 100, 40), fixed(55, 33, 120)];
    const job = punchingJob({ sheets, parts, guillotine: { stages: 2 } });
    const { layouts } = await solveWith("auto", job, 5000);
    expect(layouts).toHaveLength(40);
    expect(repeatsOf(layouts)).toHaveLength(1);
  });

  it("are priced by a knapsack that finds the best three-stage tree", () => {
    const parts = [fixed(100, 40), fixed(70, 60), fixed(30, 25), fixed(30, 35)];
    const values = { P1: 42, P2: 45, P3: 6, P4: 9 };
    const bestWith = (stages) => {
      const job = toGridJob(punchingJob({ sheets, parts, guillotine: { stages } }));
      const [stock] = cutStocksOf(job);
      const leaves = job.parts.map((part) => [stock.leavesOf(part)[0], values[part.source.id]] as const);
      const { root } = stagedKnapsack(stock, 1, leaves);
      let value = 0;
      forEachPart(root, (part) => (value += values[part.source.id]));
      return stock.holds(root) && value;
    };
    expect([bestWith(2), bestWith(3)]).toEqual([96, 102]);
  });
});

it("places as much as it can of a guillotine job that is too large for its stock", async () => {
  const job = punchingJob({
    sheets: [{ width: 100, height: 100, quantity: 1 }],
    parts: [fixed(60, 100), fixed(50, 100, 2)],
    guillotine: {},
  });
  const { layouts } = await solveWith("auto", job, 300);
  expect(layouts.map(({ placements }) => placements.length)).toEqual([2]);
});
