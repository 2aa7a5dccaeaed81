import { describe, expect, it } from "vitest";
import { verify } from "../src";
import { at, broken, planOf } from "./plans";

const sheets = [{ id: "S", width: 60, height: 40 }];
const partsOf = (quantity, more = {}) => [{ id: "a", width: 20, height: 20, quantity, ...more }];
const warned = (plan) => verify(plan).warnings?.map(({ rule }) => rule);

describe("a plan that is called optimal", () => {
  const optimal = (wasteLowerBound) => {
    const plan = planOf({ sheets, parts: partsOf(1) }, [[at("a", 0, 0)]]);
    return { ...plan, status: "optimal", metrics: { ...plan.metrics, wasteLowerBound } };
  };

  it("has a bound that meets its waste", () => {
    expect(verify(optimal(2000))).toEqual({ valid: true, violations: [] });
    expect(broken(optimal(1999))).toEqual(["status"]);
    expect(broken(optimal(0))).toEqual(["status"]);
    expect(broken({ ...optimal(1999), status: "feasible" })).toEqual([]);
  });

  it("is valid without a bound, with a warning", () => {
    expect(verify(optimal(undefined))).toMatchObject({ valid: true, warnings: [{ rule: "proof" }] });
  });
});

it.each([
  ["punching", [0]],
  ["laser", [0]],
  ["laser", "any"],
])("refuses an angle too large to be exact: %s, %s", (process, rotations) => {
  const turned = (rotation) =>
    planOf({ process, sheets, parts: partsOf(1, { rotations }) }, [[at("a", 0, 0, { rotation })]]);
  expect(broken(turned(-720))).toEqual([]);
  expect(broken(turned(360 * 2 ** 60))).toEqual(["rotation"]);
});

it.each([
  [
    undefined,
    [
      [0, 0],
      [20, 0],
      [0, 20],
      [20, 20],
    ],
  ],
  [
    undefined,
    [
      [0, 20],
      [20, 0],
    ],
  ],
  [
    ["shear-order"],
    [
      [20, 0],
      [0, 0],
    ],
  ],
  [
    ["shear-order"],
    [
      [0, 20],
      [40, 0],
      [0, 0],
    ],
  ],
  [
    ["shear-order"],
    [
      [20, 0],
      [0, 10],
    ],
  ],
])("warns %j of the punching order %j", (expected, corners) => {
  const plan = planOf({ sheets, parts: partsOf(corners.length) }, [corners.map(([x, y]) => at("a", x, y))]);
  expect([broken(plan), warned(plan)]).toEqual([[], expected]);
});

it("warns when the stock that is used differs in thickness", () => {
  const stock = [2, 3].map((thickness) => ({ ...sheets[0], id: `t${thickness}`, thickness }));
  const plan = planOf({ sheets: stock, parts: partsOf(2) }, [[at("a", 0, 0)], [at("a", 0, 0)]]);
  expect(warned(plan)).toBeUndefined();
  plan.layouts[1].stock = "t3";
  expect(verify(plan).warnings[0].message).toContain('2 mm ("t2") and 3 mm ("t3")');
});
