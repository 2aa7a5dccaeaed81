import { iterationBudget, measure, resolveJob, runAlone } from "@lamiera/model";
import { verify } from "@lamiera/verify";
import fc from "fast-check";
import { expect } from "vitest";
import { auto } from "../src/auto";

export const rectangle = (width, height, x = 0, y = 0) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

/** With flats on the axes, so that it is exactly `diameter` wide and high. */
export const disc = (diameter, sides = 48) =>
  Array.from({ length: sides }, (_, i) => {
    const [angle, radius] = [((2 * i + 1) * Math.PI) / sides, diameter / 2 / Math.cos(Math.PI / sides)];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });

/** Corners at even angles and random distances: simple, and mostly concave. */
export const star = fc
  .array(fc.integer({ min: 15, max: 100 }), { minLength: 3, maxLength: 24 })
  .map((radii) =>
    radii.map((radius, i) => {
      const angle = (2 * Math.PI * i) / radii.length;
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    }),
  );

/** Bars of whole heights side by side: full of parallel, collinear and exactly fitting edges. */
export const skyline = fc
  .array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 6 })
  .map((heights) => [
    [20 * heights.length, 0],
    ...heights
      .flatMap((height, i) => [
        [20 * i, 20 * height],
        [20 * i + 20, 20 * height],
      ])
      .reverse(),
    [0, 0],
  ]);

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const part = fc.record({
  outline: fc.oneof(star, skyline),
  quantity: fc.integer({ min: 1, max: 7 }),
  optionalQuantity: fc.constantFrom(0, 0, 3),
  rotations: fc.constantFrom([0], [0, 180], [30, 90], "any", undefined),
  mirror: fc.boolean(),
  sameGrain: fc.boolean(),
  hardPrecedence: maybe(fc.nat(2)),
  softPrecedence: maybe(fc.nat(2)),
});
const side = fc.integer({ min: 150, max: 500 });
const defect = fc.record({
  x: fc.nat(200),
  y: fc.nat(200),
  width: fc.integer({ min: 1, max: 200 }),
  height: fc.constant(20),
});
const sheet = fc.record({
  width: side,
  height: side,
  quantity: maybe(fc.nat(3)),
  defects: fc.array(defect, { maxLength: 2 }),
});
const list = (arbitrary) => fc.array(arbitrary, { minLength: 1, maxLength: 3 });
const stock = fc.oneof(
  fc.record({ sheets: list(sheet) }),
  fc.record({ coils: list(fc.record({ width: side, maxLength: maybe(side) })) }),
);
const gap = fc.constantFrom(0, 3.3);

/** Small jobs that mix every feature. */
export const mixedJob = fc
  .tuple(fc.record({ parts: list(part), spacing: gap, edgeMargin: gap }), stock)
  .map(([job, stock]) => ({ ...job, ...stock }));

export const planOf = (job, solution) => ({
  version: 1,
  status: solution.unplaced.length > 0 ? "partial" : "feasible",
  method: "auto",
  seed: 1,
  ...solution,
  metrics: { ...measure(job, solution.layouts), seconds: 0 },
  job,
});

/** Solves a laser job, and checks every solution reported on the way. */
export async function nest(input, iterations = 20_000, settings = {}) {
  const job = resolveJob({ process: "laser", ...input });
  const report = (solution) => expect(verify(planOf(job, solution)).violations).toEqual([]);
  return planOf(job, await runAlone(auto, job, { budget: iterationBudget(iterations), report, ...settings }));
}
