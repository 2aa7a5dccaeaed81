import { repeatsOf, sumOf } from "@lamiera/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mixedJob, nest } from "./auto-support";

const ring = (...xy) => Array.from({ length: xy.length / 2 }, (_, i) => xy.slice(2 * i, 2 * i + 2));
const repeats = (plan) => repeatsOf(plan.layouts).map(({ numbers }) => numbers.length);
const count = (plan, isCounted) =>
  sumOf(plan.layouts, ({ placements }) => placements.filter(isCounted).length);
const stocks = (plan) => plan.layouts.map(({ stock }) => stock);

/** An angle, the block that fills its corner and two wedges: together 200 by 100. */
const SET = {
  angle: ring(0, 0, 120, 0, 120, 30, 40, 30, 40, 100, 0, 100),
  block: ring(0, 0, 80, 0, 80, 70, 0, 70),
  wedge: ring(0, 0, 55, 0, 25, 100, 0, 100),
};
const sets = (angles, blocks, wedges, more = {}) =>
  Object.entries({ angle: angles, block: blocks, wedge: wedges }).map(([id, quantity]) => ({
    id,
    outline: SET[id],
    quantity,
    ...more[id],
  }));
const sheet = { id: "new", width: 206, height: 104 };

describe("an order of many sheets", () => {
  it("cuts one layout many times if it is a multiple of a kit", async () => {
    const plan = await nest({ spacing: 1, sheets: [sheet], parts: sets(30, 30, 60) });
    expect(repeats(plan)).toEqual([30]);
  });

  it("takes few layouts if its quantities have no common factor", async () => {
    const plan = await nest({ spacing: 1, sheets: [sheet], parts: sets(41, 37, 79) });
    expect(plan.layouts.length).toBeLessThanOrEqual(41);
    expect(repeats(plan).length).toBeLessThanOrEqual(4);
  });

  it("takes no more than a hundred times the sheets when it is a hundred times as large", async () => {
    const sheets = [{ width: 420, height: 230 }];
    const small = await nest({ spacing: 1, sheets, parts: sets(17, 11, 23) });
    const large = await nest({ spacing: 1, sheets, parts: sets(1700, 1100, 2300) }, 20_000, {
      report: undefined,
    });
    expect(large.layouts.length).toBeLessThanOrEqual(100 * small.layouts.length);
    expect(repeats(large).length).toBeLessThanOrEqual(10);
  });

  it("repeats within each hard level", async () => {
    const parts = [1, 2].flatMap((hardPrecedence) =>
      sets(12, 12, 24).map((part) => ({ ...part, id: part.id + hardPrecedence, hardPrecedence })),
    );
    const plan = await nest({ spacing: 1, sheets: [sheet], parts }, 40_000);
    expect(plan.layouts).toHaveLength(24);
    expect(repeats(plan).length).toBeLessThanOrEqual(4);
  });

  it("repeats a length of coil, and a stretch of an endless one", async () => {
    const parts = sets(150, 150, 300);
    const lengths = await nest({ spacing: 1, coils: [{ width: 104, maxLength: 420 }], parts });
    expect(sumOf(lengths.layouts, ({ width }) => width)).toBeLessThan(150 * 210);
    expect(repeats(lengths).length).toBeLessThanOrEqual(5);
    const endless = await nest({ spacing: 1, coils: [{ width: 104 }], parts }, 20_000, { report: undefined });
    expect(endless.layouts).toHaveLength(1);
    expect(endless.layouts[0].width).toBeLessThan(150 * 215);
  });

  it.each([
    [0.02, 20, 1],
    [0, 27, 3],
  ])("with a setup share of %s takes %i of 27 optional copies", async (setupShare, optional, distinct) => {
    const parts = [
      { outline: ring(0, 0, 100, 0, 100, 60, 60, 100, 0, 100), quantity: 20 },
      { width: 48, height: 48, quantity: 0, optionalQuantity: 27 },
    ];
    const plan = await nest({ setupShare, sheets: [{ width: 149, height: 100 }], parts }, 3000);
    expect(count(plan, (placement) => placement.optional)).toBe(optional);
    expect(repeats(plan)).toHaveLength(distinct);
  });

  it("is valid and whole, whatever it mixes", async () => {
    const price = fc.constantFrom(undefined, 0, 3, 10);
    const property = fc.asyncProperty(
      mixedJob,
      fc.integer({ min: 3, max: 25 }),
      price,
      async (input, times, first) => {
        const parts = input.parts.map((part, i) => ({ ...part, quantity: times * part.quantity + i }));
        const sheets = input.sheets?.map((own, i) => ({
          ...own,
          quantity: own.quantity && own.quantity * 4,
          price: first === undefined ? first : first + 4 * i,
        }));
        const plan = await nest({ ...input, sheets, parts }, 2500);
        const missing = sumOf(plan.unplaced, ({ quantity }) => quantity);
        expect(count(plan, ({ optional }) => !optional) + missing).toBe(
          sumOf(parts, ({ quantity }) => quantity),
        );
      },
    );
    await fc.assert(property, { numRuns: 12 });
  });
});

describe("cost", () => {
  it("takes the sheet whose metal is cheapest, as far as it lasts", async () => {
    const sheets = [
      { ...sheet, id: "dear", price: 10 },
      { ...sheet, id: "cheap", price: 6, quantity: 8 },
      { id: "large", width: 412, height: 104, price: 30 },
    ];
    const plan = await nest({ spacing: 1, sheets, parts: sets(20, 20, 40) }, 40_000);
    expect(stocks(plan).sort()).toEqual([...Array(8).fill("cheap"), ...Array(12).fill("dear")]);
    expect(plan.costLowerBound).toBeLessThanOrEqual(8 * 6 + 12 * 10);
    expect(plan.costLowerBound).toBeGreaterThan(150);
  });

  it("fills free stock first, and leaves the emptiest sheet last", async () => {
    const sheets = [
      { id: "new", width: 400, height: 200, price: 10 },
      { id: "free", width: 110, height: 100, price: 0, remnant: true, quantity: 1 },
    ];
    const plan = await nest({ sheets, parts: [{ width: 100, height: 100, quantity: 11 }] }, 5000);
    expect(stocks(plan)).toContain("free");
    expect(plan.layouts.map(({ placements }) => placements.length).at(-1)).toBe(2);
  });

  it("is bounded by whole sheets, and a proof gives the plan's own", async () => {
    const job = {
      sheets: [{ width: 100, height: 100, price: 7 }],
      parts: [{ width: 50, height: 100, quantity: 5 }],
    };
    expect(await nest(job, 100)).toMatchObject({ optimal: true, costLowerBound: 21 });
    const loose = await nest(
      { sheets: [{ width: 100, height: 100 }], parts: [{ width: 60, height: 60, quantity: 3 }] },
      100,
    );
    expect(loose).toMatchObject({ optimal: false, wasteLowerBound: 20_000 - 3 * 3600 });
  });

  it("has a bound that no mix of sheets with the area for the order is below", async () => {
    const type = fc.record({
      width: fc.integer({ min: 1, max: 6 }),
      price: fc.nat(20),
      quantity: fc.integer({ min: 1, max: 4 }),
    });
    const property = fc.asyncProperty(
      fc.array(type, { minLength: 1, maxLength: 3 }),
      fc.integer({ min: 1, max: 12 }),
      async (types, quantity) => {
        const mixes = types.reduce(
          (all, { width, price, quantity: most }) =>
            all.flatMap(([room, cost]) =>
              Array.from({ length: most + 1 }, (_, n) => [room + n * width, cost + n * price]),
            ),
          [[0, 0]],
        );
        const least = Math.min(...mixes.filter(([room]) => room >= quantity).map(([, cost]) => cost));
        fc.pre(least < Infinity);
        const sheets = types.map((own, id) => ({
          ...own,
          id: String(id),
          width: 10 * own.width,
          height: 10,
        }));
        const plan = await nest({ sheets, parts: [{ width: 10, height: 10, quantity }] }, 1500);
        expect(plan.costLowerBound).toBe(least);
        expect(sumOf(stocks(plan), (id) => types[id].price)).toBe(least);
      },
    );
    await fc.assert(property, { numRuns: 20 });
  });
});

it("tiles a jigsaw of several sheets, and proves it", async () => {
  // Each sheet is cut in four from a point inside it.
  const parts = [
    [45, 40, 70, 65, 30, 55],
    [62, 57, 21, 38, 74, 81],
    [33, 66, 52, 17, 44, 28],
  ].flatMap(([x, y, bottom, right, top, left]) =>
    [
      ring(0, 0, bottom, 0, x, y, 0, left),
      ring(bottom, 0, 100, 0, 100, right, x, y),
      ring(100, right, 100, 100, top, 100, x, y),
      ring(top, 100, 0, 100, 0, left, x, y),
    ].map((outline) => ({ outline })),
  );
  const plan = await nest({ sheets: [{ width: 100, height: 100 }], parts }, 3000);
  expect(plan).toMatchObject({ optimal: true, wasteLowerBound: 0 });
  expect(plan.layouts).toHaveLength(3);
});
