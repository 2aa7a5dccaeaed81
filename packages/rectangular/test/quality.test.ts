import { Random } from "@lamiera/model";
import { expect, it } from "vitest";
import { expectValid, punchingJob, solveWith } from "./support";

const large = { width: 3000, height: 1500, safetyMargin: 4 };
const threeSizes = [large, { width: 2500, height: 1250 }, { width: 2000, height: 1000 }];

/** Panels with sides from a fifth of `side` up to it, and up to `quantity` copies of each. */
function panels(seed, sheets, { parts, quantity, side, optional = 0 }) {
  const random = new Random(seed);
  const length = (most) => Math.round(most * (0.2 + 0.8 * random.next()));
  return punchingJob({
    sheets,
    parts: Array.from({ length: parts }, (_, index) => ({
      width: length(side),
      height: length(0.7 * side),
      quantity: 1 + random.below(quantity),
      optionalQuantity: index < optional ? 2 : 0,
      margins: random.pick([0, 0, 5, 10]),
    })),
  });
}

// A run by iterations repeats exactly. Each floor is about half a point under the mean utilisation that it gives.
it.each([
  ["small jobs", threeSizes, { parts: 14, quantity: 2, side: 1600 }, 88.2],
  ["small jobs with optional copies", [large], { parts: 16, quantity: 1, side: 1600, optional: 5 }, 91.4],
  ["jobs of a hundred copies", threeSizes, { parts: 40, quantity: 4, side: 1200 }, 92.4],
  ["jobs of a thousand copies", [large], { parts: 50, quantity: 40, side: 1400 }, 92.4],
])("auto keeps its utilisation on %s", async (_, sheets, size, floor) => {
  const seeds = [1, 2, 3, 4, 5, 6];
  let mean = 0;
  for (const seed of seeds) {
    const job = panels(seed, sheets, size);
    const solution = await solveWith("auto", job, 8000, { seed, report: undefined });
    expectValid(job, solution);
    expect(solution.unplaced).toEqual([]);
    mean += (100 * solution.utilization) / seeds.length;
  }
  expect(mean).toBeGreaterThan(floor);
});
