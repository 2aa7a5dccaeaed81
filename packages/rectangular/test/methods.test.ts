import {
  InputError,
  PLACEMENT_CRITERIA,
  PUNCHING_METHODS,
  SORT_KEYS,
  timeBudget,
  usedExtent,
  placedBounds,
  partsById,
} from "@lamiera/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { punchingMethods } from "../src";
import { mixedJobs, punchingJob, solveWith } from "./support";

const sheet = { width: 100, height: 60 };
const heuristics = ["greedy", "pilot", "bs", "bs-dse"] as const;
const partsOn = ({ layouts }) =>
  layouts.map(({ placements }) =>
    placements
      .map(({ part }) => part)
      .sort()
      .join(""),
  );

describe.each(PUNCHING_METHODS)("%s", (method) => {
  const solve = (input) => solveWith(method, punchingJob(input), 2000);

  it("shares cuts between parts without margins, whatever the safety margin", async () => {
    const parts = [{ width: 50, height: 30, quantity: 4 }];
    expect(await solve({ sheets: [{ ...sheet, safetyMargin: 3 }], parts })).toMatchObject({ waste: 0 });
  });

  it("counts the larger of two facing margins, and none at the border", async () => {
    const parts = (margin) =>
      [8, margin].map((margins) => ({ width: 45, height: 60, margins, rotations: [0] }));
    expect((await solve({ sheets: [sheet], parts: parts(10) })).layouts).toHaveLength(1);
    expect((await solve({ sheets: [sheet], parts: parts(10.001) })).layouts).toHaveLength(2);
  });

  it("nests the rest when a part fits nowhere or the stock runs out", async () => {
    const parts = [
      { id: "huge", width: 101, height: 101 },
      { id: "zoned", width: 20, height: 20, mandatoryZone: { x: 0, y: 0, width: 10, height: 60 } },
      { id: "plate", width: 90, height: 50, quantity: 3 },
    ];
    expect((await solve({ sheets: [{ ...sheet, quantity: 2 }], parts })).unplaced).toEqual([
      { part: "huge", quantity: 1, reason: expect.stringContaining("too large") },
      { part: "zoned", quantity: 1, reason: expect.stringContaining("zones") },
      { part: "plate", quantity: 1, reason: expect.stringContaining("run out") },
    ]);
  });

  it("gives an empty plan when nothing fits", async () => {
    const solution = await solve({ sheets: [sheet], parts: [{ width: 200, height: 1 }] });
    expect(solution).toMatchObject({ layouts: [], unplaced: [{ quantity: 1 }] });
  });

  it("never gives optional copies a sheet, even one that they fill", async () => {
    const parts = [
      { id: "a", width: 10, height: 10 },
      { id: "b", ...sheet, quantity: 0, optionalQuantity: 1 },
    ];
    expect(partsOn(await solve({ sheets: [sheet], parts }))).toEqual(["a"]);
  });

  it("reports a complete plan with no time at all", async () => {
    const job = punchingJob({ sheets: [sheet], parts: [{ width: 40, height: 25, quantity: 9, margins: 1 }] });
    expect((await solveWith(method, job, 0, { budget: timeBudget(0) })).unplaced).toEqual([]);
  });
});

describe("on jobs that mix every rule", () => {
  const jobs = mixedJobs({ side: 60, parts: 10, quantity: 4, partSide: 30 });

  it.each(heuristics)("%s makes valid plans with any option", async (method) => {
    const options = fc.record({
      sort: fc.constantFrom(...SORT_KEYS),
      sortOrder: fc.constantFrom("ascending" as const, "descending" as const),
      placement: fc.constantFrom(...PLACEMENT_CRITERIA),
    });
    const property = fc.asyncProperty(
      jobs,
      options,
      async (job, options) => void (await solveWith(method, job, 15, { options })),
    );
    await fc.assert(property, { numRuns: 20 });
  });

  it("iterative makes valid plans, and claims no proof", async () => {
    const property = fc.asyncProperty(mixedJobs({ side: 30, parts: 4, quantity: 1 }), async (job) => {
      expect((await solveWith("iterative", job, 200)).optimal).toBeUndefined();
    });
    await fc.assert(property, { numRuns: 10 });
  });

  it.each([4, 40])(
    "auto makes valid plans with quantities up to %i, the same for the same seed",
    async (quantity) => {
      const property = fc.asyncProperty(
        mixedJobs({ side: 60, parts: 10, quantity, partSide: 30 }),
        async (job) => {
          const first = await solveWith("auto", job, 1500);
          expect(await solveWith("auto", job, 1500, { report: undefined })).toEqual(first);
        },
      );
      await fc.assert(property, { numRuns: 12 });
    },
  );

  it("auto continues from a plan, and never ends worse", async () => {
    const property = fc.asyncProperty(jobs, async (job) => {
      const start = await solveWith("bs", job, 15);
      fc.pre(start.unplaced.length === 0);
      expect((await solveWith("auto", job, 1, { start })).waste).toBeLessThanOrEqual(start.waste);
    });
    await fc.assert(property, { numRuns: 10 });
  });

  it("placements come in an order in which a shear can take them from one corner", async () => {
    const property = fc.asyncProperty(jobs, async (job) => {
      const parts = partsById(job);
      for (const { placements } of (await solveWith("auto", job, 100)).layouts) {
        const boxes = placements.map((placement) => placedBounds(parts.get(placement.part), placement));
        for (const [turn, { x, y, width, height }] of boxes.entries()) {
          expect(
            boxes.slice(turn + 1).filter((later) => later.x < x + width && later.y < y + height),
          ).toEqual([]);
        }
      }
    });
    await fc.assert(property, { numRuns: 30 });
  });
});

describe("auto", () => {
  it("finds a pinwheel, which no guillotine cut parts", async () => {
    const parts = [
      { width: 30, height: 20, quantity: 4 },
      { width: 10, height: 10 },
    ];
    const job = punchingJob({ sheets: [{ width: 50, height: 50 }], parts });
    expect(await solveWith("auto", job, 10_000)).toMatchObject({ waste: 0, optimal: true });
  });

  it("breaks soft precedence only to save material, and hard precedence never", async () => {
    const job = (kind) =>
      punchingJob({
        sheets: [sheet],
        parts: [70, 70, 30, 30].map((width, level) => ({
          id: "abcd"[level],
          width,
          height: 60,
          rotations: [0],
          [kind]: level,
        })),
      });
    const soft = await solveWith("auto", job("softPrecedence"), 10_000);
    expect(soft).toMatchObject({ softViolations: 1, optimal: true });
    expect(partsOn(soft)).toEqual(["ac", "bd"]);
    expect(await solveWith("auto", job("hardPrecedence"), 10_000)).toMatchObject({
      waste: 6000,
      optimal: true,
    });
  });

  it("leaves the last sheet's free area as one rectangle", async () => {
    const job = punchingJob({ sheets: [sheet], parts: [{ width: 25, height: 20, quantity: 18 }] });
    const { layouts } = await solveWith("auto", job, 20_000);
    const used = usedExtent(job, layouts[1].placements);
    expect(used.width * used.height).toBe(6 * 25 * 20);
  });

  it("places as much as it can when the stock is short", async () => {
    const parts = [60, 50, 50].map((width) => ({ width, height: 60, rotations: [0] }));
    const job = punchingJob({ sheets: [{ ...sheet, quantity: 1 }], parts });
    expect(await solveWith("auto", job, 2000)).toMatchObject({
      waste: 0,
      unplaced: [{ part: "P1", quantity: 1 }],
    });
  });

  it("keeps safe gaps on a sheet of very many different parts", async () => {
    const parts = Array.from({ length: 900 }, (_, index) => ({
      width: 20 + (index % 37),
      height: 15 + (index % 29),
    }));
    const job = punchingJob({ sheets: [{ width: 1500, height: 1000, safetyMargin: 2.5 }], parts });
    expect((await solveWith("auto", job, 1)).layouts).toHaveLength(1);
  });

  it("lays 20,000 small copies out in their grid", async () => {
    const job = punchingJob({
      sheets: [{ width: 2000, height: 1000 }],
      parts: [{ width: 10, height: 10, quantity: 20_000 }],
    });
    expect(await solveWith("auto", job, 100, { report: undefined })).toMatchObject({
      waste: 0,
      optimal: true,
    });
  });

  it("bounds the waste of a large job by its parts that cannot share a sheet", async () => {
    const job = punchingJob({
      sheets: [{ width: 100, height: 100 }],
      parts: [{ width: 51, height: 52, quantity: 300 }],
    });
    expect(await solveWith("auto", job, 500)).toMatchObject({
      optimal: true,
      wasteLowerBound: 300 * (10_000 - 51 * 52),
    });
  });
});

describe("the thesis's heuristics", () => {
  it("look ahead to a sheet that greedy fills badly", async () => {
    const parts = [50, 40, 40, 30, 20, 20].map((width) => ({ width, height: 60, rotations: [0] }));
    const job = punchingJob({ sheets: [sheet], parts });
    expect((await solveWith("greedy", job, 1000)).layouts).toHaveLength(3);
    expect((await solveWith("bs", job, 1000)).layouts).toHaveLength(2);
    expect((await solveWith("bs-dse", job, 1000)).layouts).toHaveLength(2);
  });

  it("move a layout to the smallest sheet that holds it", async () => {
    const job = punchingJob({
      sheets: [sheet, { id: "small", width: 50, height: 50 }],
      parts: [{ width: 40, height: 40 }],
    });
    expect((await solveWith("greedy", job, 10)).layouts[0].stock).toBe("small");
  });
});

describe("the MILP methods", () => {
  it.each(["lexicographic", "iterative"] as const)("%s refuses a large job, and points to auto", (method) => {
    const job = punchingJob({ sheets: [sheet], parts: [{ width: 5, height: 5, quantity: 500 }] });
    expect(() => punchingMethods[method].check(job, {})).toThrow(InputError);
    expect(() => punchingMethods[method].check(job, {})).toThrow(/500 copies.*auto/);
  });

  it("hand over both models as LP files", async () => {
    const parts = [1, 0].map((softPrecedence) => ({ width: 70, height: 60, softPrecedence }));
    const files = new Map();
    const settings = { options: { writeModels: true }, attach: (name, text) => files.set(name, text) };
    await solveWith("lexicographic", punchingJob({ sheets: [sheet], parts }), 1000, settings);
    expect([...files.keys()]).toEqual(["model-1.lp", "model-2.lp"]);
    expect(files.get("model-2.lp")).toMatch(/min\s+obj: \+1 q_2_1/);
  });
});
