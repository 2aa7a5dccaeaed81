import { applyPose } from "@lamiera/geometry";
import { iterationBudget, measure, resolveJob, runAlone, timeBudget } from "@lamiera/model";
import { verify } from "@lamiera/verify";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { thesisMethods } from "../src/thesis";

const METHODS = Object.keys(thesisMethods);

/** Solves, and holds every reported solution against the verifier. */
async function solve(method, input, settings = {}) {
  const job = resolveJob(input);
  const report = ({ layouts, unplaced }) => {
    const metrics = { ...measure(job, layouts), seconds: 0 };
    const status = unplaced.length > 0 ? "partial" : "feasible";
    expect(verify({ job, layouts, unplaced, metrics, status }).violations).toEqual([]);
  };
  const solution = await runAlone(thesisMethods[method], job, {
    budget: iterationBudget(30),
    report,
    ...settings,
  });
  return { ...solution, length: solution.layouts[0]?.width };
}

const square = (side, at = 0) => [
  [at, at],
  [at + side, at],
  [at + side, at + side],
  [at, at + side],
];
const mixed = {
  coils: [{ width: 230 }],
  parts: [
    {
      id: "angle",
      outline: [
        [0, 0],
        [120, 0],
        [120, 30],
        [30, 30],
        [30, 90],
        [0, 90],
      ],
      quantity: 5,
      rotations: [0, 180],
    },
    {
      id: "gusset",
      outline: [
        [0, 0],
        [90, 0],
        [20, 70],
      ],
      quantity: 5,
      rotations: [0, 180],
    },
    { id: "tab", outline: square(45), quantity: 3, rotations: [0] },
  ],
};

describe.each(METHODS)("%s", (method) => {
  it("gives valid plans for random jobs, at any scale and far from the origin", async () => {
    const part = fc.record({
      radii: fc.array(fc.integer({ min: 15, max: 60 }), { minLength: 3, maxLength: 12 }),
      hole: fc.boolean(),
      quantity: fc.integer({ min: 1, max: 3 }),
      rotations: fc.constantFrom([0], [0, 180], [17, 90, 233.3]),
      mirror: fc.boolean(),
    });
    const jobs = fc.record({
      parts: fc.array(part, { minLength: 1, maxLength: 3 }),
      scale: fc.constantFrom(0.002, 1, 100),
      far: fc.constantFrom(0, 1e5),
      width: fc.integer({ min: 60, max: 300 }),
      spacing: fc.constantFrom(0, 4),
      edgeMargin: fc.constantFrom(0, 7),
    });
    const holds = fc.asyncProperty(jobs, async ({ parts, scale, far, width, spacing, edgeMargin }) => {
      const star = (radii) =>
        radii.map(
          (r, i) => applyPose([[r * scale, 0]], { x: far, y: -far, rotation: (360 * i) / radii.length })[0],
        );
      const input = {
        coils: [{ width: width * scale }],
        spacing: spacing * scale,
        edgeMargin: edgeMargin * scale,
        parts: parts.map(({ radii, hole, ...rest }) => ({
          ...rest,
          outline: star(radii),
          holes: hole ? [star([5, 5, 5])] : [],
        })),
      };
      await solve(method, input, { budget: iterationBudget(8) });
    });
    await fc.assert(holds, { numRuns: 12 });
  });

  it("repeats itself for one seed and one number of iterations", async () => {
    const budget = () => ({ budget: iterationBudget(10), seed: 7 });
    expect(await solve(method, mixed, budget())).toEqual(await solve(method, mixed, budget()));
  });

  it("places every copy when the time is already up", async () => {
    const { layouts } = await solve(method, { ...mixed, spacing: 3 }, { budget: timeBudget(0) });
    expect(layouts[0].placements).toHaveLength(13);
  });

  it("names a part that fits no stock, and nests the rest", async () => {
    const huge = { id: "huge", outline: square(231), quantity: 2 };
    const some = await solve(method, { ...mixed, parts: [mixed.parts[2], huge] });
    expect(some.unplaced).toMatchObject([{ part: "huge", quantity: 2 }]);
    expect(some.length).toBe(45);
    expect((await solve(method, { ...mixed, parts: [huge] })).layouts).toEqual([]);
  });

  it.each([
    ["sheets", { coils: undefined, sheets: [{ width: 500, height: 500 }] }, {}],
    ["price", { coils: undefined, sheets: [{ width: 500, height: 500, price: 9 }] }, {}],
    ["remnant", { coils: undefined, sheets: [{ width: 500, height: 500, remnant: true }] }, {}],
    ["outline", { coils: undefined, sheets: [{ outline: square(500) }] }, {}],
    [
      "pricePerKg with several coils",
      {
        coils: [200, 300].map((width) => ({ width, thickness: 2 })),
        metals: [{ density: 7850, pricePerKg: 1 }],
      },
      {},
    ],
    ["several coils", { coils: [{ width: 200 }, { width: 300 }] }, {}],
    ["maxLength", { coils: [{ width: 200, maxLength: 900 }] }, {}],
    ['rotations "any"', {}, { rotations: "any" }],
    ["optionalQuantity", {}, { optionalQuantity: 1 }],
    ["sameGrain", {}, { sameGrain: true, rotations: [0, 90] }],
  ])("refuses %s by name", async (feature, job, part) => {
    const input = { ...mixed, parts: [{ ...mixed.parts[0], ...part }], ...job };
    await expect(solve(method, input)).rejects.toThrow(`method ${method} cannot honour ${feature}`);
  });
});

describe("the placement heuristic", () => {
  it("puts parts in holes, with the spacing kept", async () => {
    const parts = [
      { outline: square(200), holes: [square(160, 20)], quantity: 2 },
      { outline: square(70), quantity: 8 },
    ];
    expect(
      (await solve("iga", { coils: [{ width: 220 }], spacing: 5, edgeMargin: 10, parts })).length,
    ).toBeCloseTo(425);
  });

  it("nests a pair of triangles along their slanted edges", async () => {
    const parts = [
      {
        outline: [
          [0, 0],
          [170, 0],
          [0, 100],
        ],
        quantity: 4,
        rotations: [0, 180],
      },
    ];
    expect((await solve("iga", { coils: [{ width: 100 }], parts })).length).toBeLessThan(340.1);
  });

  it("mirrors a part where that nests better", async () => {
    const gusset = {
      outline: [
        [0, 0],
        [100, 0],
        [0, 100],
      ],
      quantity: 2,
      rotations: [0, 90],
    };
    const length = async (mirror) =>
      (await solve("iga", { coils: [{ width: 100 }], parts: [{ ...gusset, mirror }] })).length;
    expect(await length(false)).toBeCloseTo(200);
    expect(await length(true)).toBeCloseTo(100, 1);
  });

  it("keeps apart slivers too thin for any pole", async () => {
    const parts = [
      {
        outline: [
          [0, 0],
          [1000, 0],
          [1000, 0.01],
          [0, 0.01],
        ],
        quantity: 8,
        rotations: [20, 160],
      },
    ];
    expect(
      (await solve("iga", { coils: [{ width: 500 }], spacing: 20, parts })).layouts[0].placements,
    ).toHaveLength(8);
  });

  it("counts the samples that it redeems, and redeems none when told not to", async () => {
    const { stats } = await solve("iga", mixed);
    expect(stats.samples).toBe(100 * (4 * 2 + 5 * 2 + 3));
    expect(stats.infeasibleSamples).toBeLessThan(stats.samples);
    expect(stats.redeemedSamples).toBeGreaterThan(stats.infeasibleSamples / 10);
    expect((await solve("iga", mixed, { options: { redeem: false } })).stats.redeemedSamples).toBe(0);
  });
});

describe("the beam searches", () => {
  it("improve on the greedy plan", async () => {
    const greedy = await solve("iga", mixed);
    const beam = await solve("ibsge", mixed, { budget: iterationBudget(1000), options: { beamWidth: 1 } });
    expect(beam.length).toBeLessThan(greedy.length);
    expect(beam.stats.widestBeam).toBe(1);
  });

  it("widen by the square root of 2, and workers take the widths in turn", async () => {
    // Two copies with one orientation make two iterations a search.
    const pair = { ...mixed, parts: [{ ...mixed.parts[2], quantity: 2 }] };
    const widest = async (settings) =>
      (await solve("ibs-dse", pair, { budget: iterationBudget(8), ...settings })).stats.widestBeam;
    expect(await widest({})).toBe(5);
    expect(await widest({ worker: 1, workers: 2 })).toBe(25);
  });
});
