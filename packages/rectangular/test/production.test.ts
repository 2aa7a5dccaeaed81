import { repeatsOf } from "@lamiera/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { packBoxes } from "../src";
import { expectValid, mixedJobs, punchingJob, solveWith } from "./support";

const panels = (...rows) => rows.map(([width, height, quantity]) => ({ width, height, quantity }));
const solved = async (job, iterations) => {
  const solution = await solveWith("auto", job, iterations, { report: undefined });
  expectValid(job, solution);
  return solution;
};

describe("production quantities", () => {
  it("cuts a kit as one layout, which is one object", async () => {
    const parts = panels([990, 590, 60], [490, 390, 90], [240, 190, 120]);
    const job = punchingJob({ spacing: 10, sheets: [{ width: 2000, height: 1000 }], parts });
    const { layouts } = await solved(job, 3000);
    expect([layouts.length, new Set(layouts).size]).toEqual([30, 1]);
  });

  it("needs few layouts for quantities with no common factor", async () => {
    // Rows that fill 17 sheets one way and 11 another.
    const parts = panels([700, 610, 34], [600, 610, 17], [500, 390, 68], [400, 450, 55], [1000, 550, 22]);
    const { layouts } = await solved(punchingJob({ sheets: [{ width: 2000, height: 1000 }], parts }), 8000);
    expect(layouts).toHaveLength(28);
    expect(repeatsOf(layouts).length).toBeLessThanOrEqual(3);
  });

  it("does no worse on a multiple of an order than by repeating its plan", async () => {
    const sheetsFor = async (times) => {
      const rows = [
        [830, 410, 7],
        [615, 380, 11],
        [450, 445, 5],
        [1210, 300, 3],
        [333, 270, 13],
      ];
      const parts = panels(...rows.map(([width, height, quantity]) => [width, height, quantity * times]));
      return (await solved(punchingJob({ sheets: [{ width: 2000, height: 1000 }], parts }), 15_000)).layouts
        .length;
    };
    const [one, ten, hundred] = [await sheetsFor(1), await sheetsFor(10), await sheetsFor(100)];
    expect(ten).toBeLessThanOrEqual(10 * one);
    expect(hundred).toBeLessThanOrEqual(10 * ten);
  });
});

describe("stock with fixed copies", () => {
  it("keeps every gap to them, and costs nothing", async () => {
    const property = fc.asyncProperty(
      mixedJobs({ side: 40, parts: 5, quantity: 12, partSide: 14 }),
      async (mixed) => {
        const job = { ...mixed, parts: mixed.parts.map((part) => ({ ...part, hardPrecedence: undefined })) };
        const {
          layouts: [first],
        } = await solveWith("auto", job, 1, { report: undefined });
        fc.pre(first !== undefined);
        const placements = first.placements.filter(({ optional }, index) => !optional && index % 2 === 0);
        fc.pre(placements.length > 0);
        const sheet = job.sheets.find(({ id }) => id === first.stock);
        const rest = {
          ...job,
          sheets: [
            { ...sheet, id: "kept", fixed: { placements, length: sheet.width } },
            ...job.sheets.map((one) =>
              one === sheet && one.quantity ? { ...one, quantity: one.quantity - 1 } : one,
            ),
          ],
          parts: job.parts.map((part) => ({
            ...part,
            quantity: part.quantity - placements.filter((copy) => copy.part === part.id).length,
          })),
        };
        const { layouts, unplaced } = await solveWith("auto", rest, 400, { report: undefined });
        const added = layouts.filter(({ stock }) => stock === "kept").flatMap((layout) => layout.placements);
        const joined = { ...first, placements: [...placements, ...added] };
        expectValid(job, { layouts: [joined, ...layouts.filter(({ stock }) => stock !== "kept")], unplaced });
      },
    );
    await fc.assert(property, { numRuns: 30 });
  });
});

describe("packBoxes", () => {
  const overlap = (a, b) =>
    Math.min(a.x + a.width - b.x, b.x + b.width - a.x, a.y + a.height - b.y, b.y + b.height - a.y) > 1e-7;
  const one = (width, height) => [{ width, height, turns: true, limit: Infinity, value: 1 }];

  it("finds layouts of one box that no guillotine can cut", () => {
    expect(packBoxes({ width: 5, height: 5, boxes: one(3, 2), effort: 2, seed: 1 })).toHaveLength(4);
    expect(packBoxes({ width: 22, height: 16, boxes: one(5, 3), effort: 2, seed: 1 })).toHaveLength(23);
  });

  it("keeps to the limits, inside the border and off what is blocked", () => {
    const length = (min, max) => fc.double({ min, max, noNaN: true });
    const box = fc.record({
      width: length(3, 40),
      height: length(3, 40),
      turns: fc.boolean(),
      limit: fc.nat(30),
      value: fc.nat(9),
    });
    const zone = fc.record({
      x: length(0, 60),
      y: length(0, 60),
      width: length(1, 30),
      height: length(1, 30),
    });
    const packings = fc.record({
      width: length(20, 100),
      height: length(20, 100),
      boxes: fc.array(box, { maxLength: 4 }),
      blocked: fc.array(zone, { maxLength: 2 }),
    });
    const property = fc.property(packings, (packing) => {
      const { width, height, boxes, blocked } = packing;
      const packed = packBoxes({ ...packing, effort: 10, seed: 1 });
      const rects = packed.map(({ box, x, y, turned }) => {
        const { width, height, turns } = boxes[box];
        expect(turns || !turned).toBe(true);
        return turned ? { x, y, width: height, height: width } : { x, y, width, height };
      });
      expect(
        boxes.filter(({ limit }, index) => packed.filter(({ box }) => box === index).length > limit),
      ).toEqual([]);
      expect(
        rects.filter((r) => Math.min(r.x, r.y, width - r.x - r.width, height - r.y - r.height) < -1e-7),
      ).toEqual([]);
      expect(rects.filter((a, i) => [...blocked, ...rects.slice(0, i)].some((b) => overlap(a, b)))).toEqual(
        [],
      );
    });
    fc.assert(property, { numRuns: 60 });
  });
});
