import { iterationBudget, measure, Random } from "@lamiera/model";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { quickDraft } from "../src/core/fill";
import { toGridJob } from "../src/core/grid-job";
import { Incumbent } from "../src/core/incumbent";
import { toSolution } from "../src/core/solution";
import { countedPartsOf } from "../src/small/counted-parts";
import { ExactPacker } from "../src/small/exact-packer";
import { FitOracle } from "../src/small/fit-oracle";
import { MixProver } from "../src/small/mix-prover";
import { listMixes } from "../src/small/stock-mixes";
import { TUNING } from "../src/tuning";
import { bruteForce, fitsSheet } from "./brute-force";
import { countCopies, mixedJobs, punchingJob, solveWith, withPrices } from "./support";

const tinyJobs = mixedJobs({ side: 8, parts: 4, quantity: 2, partSide: 5 }).filter(
  (job) => countCopies(job) <= 6,
);

/** For the prover alone, so that no other tactic finds what it skips. */
function provingContext(source) {
  const search = { budget: iterationBudget(Infinity), report: () => undefined };
  const incumbent = new Incumbent(source, search);
  const { job } = incumbent;
  incumbent.offer(quickDraft(job));
  fc.pre(incumbent.complete);
  let spent = 0;
  const base = {
    job,
    incumbent,
    random: new Random(1),
    leastCost: incumbent.boundByStock(),
    spend: (work) => (spent += work),
    spent: () => spent,
    mustStop: () => false,
  };
  return { ...base, ...listMixes(base), oracle: new FitOracle(base, countedPartsOf(job)) };
}

describe("the exact packer", () => {
  const agrees = (job) => {
    const { parts, stocks } = toGridJob(job);
    const copies = parts.flatMap((part) => new Array(part.count).fill(part)).slice(0, 5);
    fc.pre(copies.length > 0);
    const packing = new ExactPacker().pack(copies, stocks[0], Infinity);
    const judged = packing.verdict === "cannot" ? copies.slice(0, packing.core) : copies;
    const fits = fitsSheet(
      job,
      judged.map((part) => part.source),
      stocks[0].source,
    );
    expect(packing.verdict).toBe(fits ? "fits" : "cannot");
    const rest = new ExactPacker().pack(copies.slice(1), stocks[0], Infinity);
    if (rest.verdict !== "fits") return;
    const extended = new ExactPacker().extend({ stock: stocks[0], copies: rest.copies }, copies[0], Infinity);
    expect(extended.verdict).toBe(packing.verdict);
  };

  it("agrees with trying every position", () => {
    fc.assert(fc.property(mixedJobs({ side: 8, parts: 4, quantity: 2, partSide: 4 }), agrees), {
      numRuns: 200,
    });
  });

  it("loses no layout by skipping mirror images and swaps of equal copies", () => {
    const side = fc.noBias(fc.integer({ min: 1, max: 5 }));
    const part = fc.record({
      width: side,
      height: side,
      quantity: fc.constantFrom(1, 2, 3),
      margins: fc.constantFrom(0, 0, 1),
    });
    const sheet = fc.record({
      width: fc.constantFrom(6, 7),
      height: fc.constantFrom(5, 6),
      safetyMargin: fc.constantFrom(0, 2, 3),
    });
    const jobs = fc.tuple(sheet, fc.array(part, { minLength: 3, maxLength: 5 }));
    fc.assert(
      fc.property(jobs, ([sheet, parts]) => agrees(punchingJob({ sheets: [sheet], parts }))),
      { numRuns: 200 },
    );
  });
});

describe.each([
  ["auto", 200],
  ["lexicographic", 15],
] as const)("%s", (method, numRuns) => {
  it("finds and proves the optimum of brute force", async () => {
    const property = fc.asyncProperty(tinyJobs, async (job) => {
      const optimum = bruteForce(job);
      const solution = await solveWith(method, job, optimum ? 100_000 : 300);
      if (!optimum) return void expect(solution.unplaced).not.toEqual([]);
      expect(solution).toMatchObject({
        ...optimum,
        unplaced: [],
        optimal: true,
        wasteLowerBound: optimum.waste,
      });
    });
    await fc.assert(property, { numRuns });
  });
});

describe("auto", () => {
  it("finds and proves the least cost of brute force, and the least waste at that cost", async () => {
    const property = fc.asyncProperty(withPrices(tinyJobs), async (job) => {
      const optimum = bruteForce(job);
      fc.pre(optimum !== undefined);
      const costLowerBound = expect.closeTo(optimum.cost, 8);
      expect(await solveWith("auto", job, 100_000)).toMatchObject({
        ...optimum,
        optimal: true,
        costLowerBound,
      });
    });
    await fc.assert(property, { numRuns: 150 });
  });

  it("proves the same when its searches are stopped at every node and taken up again", async () => {
    const { firstProofWork, proofGrowth } = TUNING;
    Object.assign(TUNING, { firstProofWork: 0.1, proofGrowth: 0.001 });
    onTestFinished(() => void Object.assign(TUNING, { firstProofWork, proofGrowth }));
    const property = fc.asyncProperty(fc.oneof(tinyJobs, withPrices(tinyJobs)), async (job) => {
      const optimum = bruteForce(job);
      fc.pre(optimum !== undefined);
      const context = provingContext(job);
      const prover = new MixProver(context);
      while (!context.incumbent.proven && context.spent() < 100_000) prover.turn();
      const { waste, softViolations } = measure(
        job,
        toSolution(context.job, context.incumbent.draft).layouts,
      );
      expect({ waste, softViolations, proven: context.incumbent.proven }).toEqual({
        waste: optimum.waste,
        softViolations: optimum.softViolations,
        proven: true,
      });
    });
    await fc.assert(property, { numRuns: 100 });
  });

  it("claims no more than is true when its budget runs out", async () => {
    const jobs = fc.oneof(tinyJobs, withPrices(tinyJobs));
    const property = fc.asyncProperty(jobs, fc.integer({ min: 1, max: 400 }), async (job, iterations) => {
      const optimum = bruteForce(job);
      const solution = await solveWith("auto", job, iterations);
      if (!optimum) return;
      expect(solution.wasteLowerBound ?? 0).toBeLessThanOrEqual(optimum.waste);
      expect(solution.costLowerBound ?? 0).toBeLessThanOrEqual(optimum.cost + 1e-9);
      if (solution.optimal) expect(solution).toMatchObject(optimum);
    });
    await fc.assert(property, { numRuns: 120 });
  });

  it("agrees with lexicographic on jobs too fine for brute force", async () => {
    const jobs = mixedJobs({ side: 60, parts: 5, quantity: 1 }).filter((job) => countCopies(job) <= 6);
    const property = fc.asyncProperty(jobs, async (job) => {
      const { waste, softViolations, unplaced } = await solveWith("lexicographic", job, 100_000);
      fc.pre(unplaced.length === 0);
      expect(await solveWith("auto", job, 100_000)).toMatchObject({ waste, softViolations, optimal: true });
    });
    await fc.assert(property, { numRuns: 8 });
  });
});
