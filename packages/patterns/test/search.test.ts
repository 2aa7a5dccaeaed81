import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CoveringLp, patternOf } from "../src";
import { costOf, countOf, plansFor } from "./bars";

const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const maybe = (arbitrary) => fc.oneof(fc.constant(undefined), arbitrary);
const bar = (size, cost = size, quantity = Infinity) => ({ size, cost, quantity });
const partsOf = (...pairs) => pairs.map(([size, count]) => ({ size, count }));

const orders = fc.record({
  parts: fc.array(
    fc.oneof(
      {
        weight: 3,
        arbitrary: fc.record({
          size: whole(2, 22),
          count: whole(1, 60),
          hardLevel: maybe(whole(0, 2)),
          softLevel: maybe(whole(0, 2)),
        }),
      },
      {
        weight: 1,
        arbitrary: fc.record({ size: whole(1, 9), count: whole(1, 30), worth: fc.constantFrom(0, 1) }),
      },
    ),
    { minLength: 1, maxLength: 7 },
  ),
  stocks: fc.array(
    fc.record({
      size: whole(15, 30),
      cost: whole(0, 30),
      quantity: fc.oneof(fc.constant(Infinity), whole(1, 40)),
    }),
    { minLength: 1, maxLength: 3 },
  ),
});

/** Whether no two sheets each hold a level above one of the other's. */
function canBeOrdered(plan, levelOf) {
  const sheets = plan.flatMap(({ pattern, times }) =>
    new Array(Math.min(times, 2)).fill(pattern.parts.flatMap((part) => levelOf(part) ?? [])),
  );
  const mayPrecede = (a, b) => Math.max(...a) <= Math.min(...b);
  return sheets.every((a, i) => sheets.slice(0, i).every((b) => mayPrecede(a, b) || mayPrecede(b, a)));
}

describe("the pattern search", () => {
  it("reports only plans that keep every rule, and places all that unlimited stock can take", () => {
    const property = fc.property(orders, ({ parts, stocks }) => {
      const plans = plansFor({ parts, stocks }, 300);
      for (const plan of plans) {
        for (const { pattern, times } of plan) {
          expect(Number.isInteger(times) && times > 0).toBe(true);
          expect(pattern.parts.some((part) => parts[part].worth === undefined)).toBe(true);
          const held = pattern.parts.map((part) => pattern.layout.filter((other) => other === part).length);
          expect(pattern.counts.every((count, entry) => count <= held[entry])).toBe(true);
        }
        expect(parts.filter(({ count }, part) => countOf(plan, part) > count)).toEqual([]);
        const used = (stock) =>
          plan.reduce((sum, { pattern, times }) => sum + (pattern.stock === stock ? times : 0), 0);
        expect(stocks.filter(({ quantity }, stock) => used(stock) > quantity)).toEqual([]);
        expect(canBeOrdered(plan, (part) => parts[part].hardLevel)).toBe(true);
      }
      const owed = parts.filter(({ worth }) => worth === undefined);
      const longest = Math.max(...stocks.map(({ size, quantity }) => (quantity === Infinity ? size : 0)));
      if (owed.every(({ size }) => size <= longest))
        expect(owed.map((part) => countOf(plans.at(-1), parts.indexOf(part)))).toEqual(
          owed.map(({ count }) => count),
        );
    });
    fc.assert(property, { numRuns: 50 });
  });

  it("finds the cost of an order that was made of full bars, at any scale", () => {
    const cuts = fc.tuple(whole(5, 13), whole(5, 13), whole(1, 30));
    const property = fc.property(
      fc.array(cuts, { minLength: 2, maxLength: 3 }),
      fc.constantFrom(1, 10, 1000),
      (bars, scale) => {
        const parts = bars.flatMap(([a, b, times]) =>
          partsOf(...[a, b, 37 - a - b].map((size) => [size, times * scale])),
        );
        const least = 37 * scale * bars.reduce((sum, [, , times]) => sum + times, 0);
        expect(costOf(plansFor({ parts, stocks: [bar(37)] }, 1200).at(-1))).toBe(least);
      },
    );
    fc.assert(property, { numRuns: 12 });
  });

  it("cuts a kit as one layout", () => {
    const plan = plansFor({ parts: partsOf([12, 80], [8, 120], [4, 120]), stocks: [bar(60)] }, 1500).at(-1);
    expect(plan).toMatchObject([{ times: 40, pattern: { counts: [2, 3, 3] } }]);
  });

  it("uses up the cheap stock, and buys the rest at the best rate", () => {
    const stocks = [bar(30, 30), bar(20, 5, 7), bar(10, 11)];
    expect(costOf(plansFor({ parts: partsOf([10, 44]), stocks }, 300).at(-1))).toBe(7 * 5 + 10 * 30);
  });

  it("lets hard levels meet on one sheet", () => {
    const parts = [0, 1].map((hardLevel) => ({ size: 10, count: 25, hardLevel }));
    expect(costOf(plansFor({ parts, stocks: [bar(20, 1)] }, 100).at(-1))).toBe(25);
  });

  it("keeps the soft order where that costs nothing", () => {
    const parts = [6, 4].map((size, softLevel) => ({ size, count: 30, softLevel }));
    const plan = plansFor({ parts, stocks: [bar(12, 1)] }, 1500).at(-1);
    expect([costOf(plan), canBeOrdered(plan, (part) => part)]).toEqual([25, true]);
  });
});

describe("the covering programme", () => {
  const pattern = (stock, cost, counts) => patternOf(stock, cost, [...counts.entries()], undefined);

  it("has duals that prove its cost least", () => {
    const counts = fc.array(whole(0, 4), { minLength: 4, maxLength: 4 });
    const patterns = fc.array(fc.tuple(whole(0, 1), whole(0, 9), counts), { maxLength: 12 });
    const property = fc.property(patterns, counts, whole(1, 3), (given, copies, limited) => {
      const lp = new CoveringLp({ copies, sheets: [Infinity, limited], penalties: copies.map(() => 50) }, 9);
      const all = given.map((entry) => pattern(...entry));
      lp.solve(all);
      const uses = lp.uses();
      const covered = (part) =>
        uses.reduce((sum, use) => sum + Math.min(use.times * copies[part], countOf([use], part)), 0);
      const short = copies.reduce((sum, count, part) => sum + Math.max(0, count - covered(part)), 0);
      expect(costOf(uses) + 50 * short).toBeCloseTo(lp.cost, 2);
      expect(
        copies.reduce((sum, count, part) => sum + count * lp.values[part], -limited * lp.rents[1]),
      ).toBeCloseTo(lp.cost, 6);
      expect(all.filter((one) => lp.gains(one))).toEqual([]);
    });
    fc.assert(property, { numRuns: 200 });
  });

  it("leaves out optional copies that are worth less than they cost", () => {
    const costAt = (worth) => {
      const lp = new CoveringLp(
        { copies: [10], sheets: [Infinity], penalties: [50], optional: [{ count: 4, worth }] },
        6,
      );
      lp.solve([pattern(0, 6, [2])]);
      return lp.cost;
    };
    expect([costAt(1), costAt(5)]).toEqual([expect.closeTo(18 + 4), expect.closeTo(30)]);
  });
});
