import { laserMethods } from "@lamiera/irregular";
import { iterationBudget, resolveJob, runAlone, SCORE, scoreOf } from "@lamiera/model";
import { punchingMethods } from "@lamiera/rectangular";
import fc from "fast-check";
import { expect, test } from "vitest";

const sheet = fc.record({
  width: fc.constantFrom(40, 60, 80),
  height: fc.constantFrom(40, 60),
  quantity: fc.constantFrom(undefined, undefined, 1),
  price: fc.constantFrom(0, 0.1, 0.3, 1, 2.5),
  remnant: fc.constantFrom(false, false, true),
});
const part = fc.record({
  width: fc.constantFrom(20, 30, 40),
  height: fc.constantFrom(20, 40),
  quantity: fc.constantFrom(1, 2),
  rotations: fc.constantFrom([0], [0, 90]),
});
const jobs = fc.record({
  sheets: fc.array(sheet, { minLength: 1, maxLength: 3 }),
  parts: fc.array(part, { minLength: 1, maxLength: 3 }),
});

async function solved(process, input, iterations) {
  const job = resolveJob({ ...input, process });
  const { auto } = process === "laser" ? laserMethods : punchingMethods;
  const solution = await runAlone(auto, job, { budget: iterationBudget(iterations) });
  return { ...solution, cost: scoreOf(job, solution)[SCORE.cost] };
}

// Rectangles without gaps are the same job in both processes, and punching's proofs are held against brute force.
test("a priced laser plan claims no more than the least cost that punching proves", async () => {
  let [bounds, proofs] = [0, 0];
  const property = fc.asyncProperty(jobs, async (input) => {
    const least = await solved("punching", input, 100_000);
    fc.pre(least.optimal === true && least.unplaced.length === 0);
    const { cost, costLowerBound = 0, optimal, unplaced } = await solved("laser", input, 10);
    fc.pre(unplaced.length === 0);
    expect(costLowerBound).toBeLessThanOrEqual(least.cost + 1e-9);
    expect(cost).toBeGreaterThanOrEqual(least.cost - 1e-9);
    if (optimal) expect(cost).toBeCloseTo(least.cost, 9);
    bounds += Number(costLowerBound > 0);
    proofs += Number(optimal === true);
  });
  const filled = {
    sheets: [{ width: 80, height: 40, price: 2.5 }],
    parts: [{ width: 40, height: 40, quantity: 3 }],
  };
  await fc.assert(property, { numRuns: 40, examples: [[filled]] });
  expect([bounds > 10, proofs > 0]).toEqual([true, true]);
});
